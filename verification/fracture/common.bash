# shellcheck shell=bash
# Sourced by the studies in this folder.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

cases=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../data/cases" && pwd)

is_coarse() { [[ ${VERIFY:-} == coarse ]]; }

# simulate CASE [KEY=YAML]...: the stream of a case of data/cases.
simulate() {
    local arguments=("$cases/$1.yaml")
    shift
    ppm-grid "${arguments[@]}" "${@/#/--set=}" | ppm-run --quiet "${arguments[@]}" "${@/#/--set=}"
}

# measure PROGRAM: runs awk on the rows of the table on standard input, where at("NAME") is a
# column. It fails if the program prints nothing.
measure() {
    awk -F'\t' -v OFMT=%.8g '
        function at(name) { if (!(name in column)) exit 1; return $column[name] + 0 }
        function abs(x) { return x < 0 ? -x : x }
        NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
        '"$1" | grep .
}

calculate() { awk -v OFMT=%.15g "BEGIN { pi = atan2(0, -1); print ($1) }"; }

# row CASE EXPRESSION TOLERANCE: a tolerance of "-" marks a figure that is only reported.
row() {
    local value
    value=$(calculate "$2")
    printf '%s\t%.3g\t%s\t-\t-\n' "$1" "${value#-}" "$3"
}

# The first steps of a sudden load move only the shortest waves, whose energy a step near the
# stable one cannot measure. So: energy_error_after TIME STREAM.
energy_error_after() {
    ppm-post curve --time "$1:" "$2" |
        measure 'at("energy_error") > most { most = at("energy_error") } END { print most }'
}
