# shellcheck shell=bash
# Sourced by the checks in this folder. Each prints rows of
# case, error, tolerance, observed order and required order, with "-" for no order.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

cases=$(dirname "${BASH_SOURCE[0]}")/../../data/cases

# element_test EXAMPLE [KEY=YAML]...: the table of an example of data/cases/point.
element_test() {
    local example=$1
    shift
    ppm-point path "$cases/point/$example.yaml" "${@/#/--set=}"
}

# error PROGRAM: the largest |e| that an awk program sets on the rows of the table on standard
# input, where c["NAME"] is a column. It fails if the program never sets e.
error() {
    awk -F'\t' '
        NR == 1 { split($0, names); next }
        { for (i in names) c[names[i]] = $i + 0; e = "" }
        '"$1"'
        e != "" { compared++; e = e < 0 ? -e : e; if (e > worst || e "" ~ /nan/) worst = e }
        END { if (!compared) exit 1; printf "%.6g\n", worst }'
}

last_row() { sed -n '1p;$p'; }

# row CASE ERROR TOLERANCE [ERROR_AT_TWICE_THE_STEP REQUIRED_ORDER]
row() {
    awk -v name="$1" -v error="${2:?}" -v tolerance="$3" -v coarse="${4:-}" -v required="${5:--}" '
        BEGIN {
            order = required == "-" ? "-" : sprintf("%.2f", log(coarse / error) / log(2))
            printf "%s\t%.2g\t%s\t%s\t%s\n", name, error, tolerance, order, required
        }'
}
