# shellcheck shell=bash
# Sourced by the studies in this folder, which print rows for verdicts.awk.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

# sizes FULL COARSE: one of the two lists, as VERIFY asks.
sizes() { if [[ ${VERIFY:-} == coarse ]]; then echo "$2"; else echo "$1"; fi; }

evaluate() { awk "BEGIN { pi = atan2(0, -1); printf \"%.17g\n\", $1 }"; }

# solve CASE CELLS_PER_METRE SPACINGS_PER_HORIZON [KEY=YAML]...: the stream of a case of this folder.
solve() {
    local arguments=("$here/$1.yaml" "--set=grid.spacing=$(evaluate "1 / $2")"
        "--set=grid.horizon=$(evaluate "$3 / $2")")
    shift 3
    arguments+=("${@/#/--set=}")
    ppm-grid "${arguments[@]}" | ppm-run --quiet "${arguments[@]}"
}

# misfit PROGRAM: the relative root-mean-square error of the table on standard input. For each row
# the awk program calls is("COLUMN", EXACT_VALUE); it may use x, y, z and t.
misfit() {
    awk -F'\t' '
        function is(name, exact) {
            if (!(name in column)) { size = 0; exit }
            miss += ($column[name] - exact)^2; size += exact^2
        }
        function given(name) { return name in column ? $column[name] + 0 : 0 }
        NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; pi = atan2(0, -1); next }
        { x = given("x"); y = given("y"); z = given("z"); t = given("time") }
        { '"$1"' }
        END { if (!size) exit 1; printf "%.6g\n", sqrt(miss / size) }'
}

# pick COLUMN: that column of the table on standard input.
pick() {
    awk -F'\t' -v name="$1" 'NR == 1 { while ($++c != name) if (c > NF) exit 1; next } { print $c }'
}

# row CASE ERROR TOLERANCE [ORDER REQUIRED_ORDER]
row() { printf '%s\t%.2g\t%s\t%s\t%s\n' "$1" "${2:?}" "$3" "${4:--}" "${5:--}"; }

# note SERIES STEP ERROR: adds a line to the table SERIES.tsv.
note() {
    [[ -e $1.tsv ]] || printf 'step\terror\n' >"$1.tsv"
    printf '%s\t%s\n' "$(evaluate "$2")" "${3:?}" >>"$1.tsv"
}

# converges CASE SERIES TOLERANCE REQUIRED_ORDER: the row of a series, with its last error and the
# order between its first and last.
converges() {
    local order
    order=$(sed -n '1,2p;$p' "$2.tsv" | ppm-post order --x step --y error --exact 0 | pick order)
    row "$1" "$(pick error <"$2.tsv" | tail -n 1)" "$3" "$(printf %.2f "${order:?}")" "$4"
}
