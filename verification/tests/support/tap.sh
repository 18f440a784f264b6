# shellcheck shell=bash
# Sourced by tool tests. A test file defines functions named test_*, then calls run_tests.
# Each runs in an empty folder under `set -e -o pipefail`, with the built tools on PATH.

export CASES=$PPM_SOURCE/data/cases
export SHARED=${PPM_SHARED:-$PPM_SOURCE/../shared}

fail() {
    echo "$*" >&2
    exit 1
}

skip() {
    echo "$*"
    exit 77
}

# refuses STATUS PATTERN COMMAND...: exits with STATUS and one line that matches PATTERN.
refuses() {
    local expected=$1 pattern=$2 status=0
    shift 2
    "$@" >refused.out 2>refused.err || status=$?
    [[ $status == "$expected" && $(wc -l <refused.err) == 1 ]] ||
        fail "$*: status $status, expected $expected and one line: $(cat refused.err)"
    grep -Eq -- "$pattern" refused.err || fail "$*: no '$pattern' in: $(cat refused.err)"
}

# column NAME [TABLE]: the values of one column, without the header.
column() {
    awk -F'\t' -v name="$1" '
        NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) c = i; if (!c) exit 1; next }
        { print $c }' "${2:--}" || fail "no column $1"
}

last() { column "$@" | tail -n 1; }

# largest NAME [TABLE]: the largest magnitude in a column.
largest() {
    column "$@" | awk '{ a = $1 < 0 ? -$1 : $1; if (a > m) m = a }
        END { if (NR) printf "%.17g\n", m }'
}

# holds CONDITION: an awk condition on numbers, such as "$peak > 2 * $final".
holds() {
    [[ ! $1 =~ nan|inf|^\ *[\<\>=] ]] || fail "not a number in: $1"
    awk "function abs(x) { return x < 0 ? -x : x } BEGIN { exit !($1) }" || fail "false: $1"
}

# near VALUE EXPECTED RELATIVE_TOLERANCE
near() { holds "abs(($1) - ($2)) <= ($3) * abs($2)"; }

run_tests() {
    local count=0 name folder output status
    for name in $(compgen -A function test_); do
        count=$((count + 1))
        folder=$(mktemp -d)
        output=$(
            exec 2>&1 </dev/null
            set -eE -o pipefail
            shopt -s inherit_errexit
            trap 'echo "line $LINENO failed: $BASH_COMMAND" >&2' ERR
            cd "$folder"
            "$name"
        )
        status=$?
        rm -rf "$folder"
        case $status in
        0) echo "ok $count $name" ;;
        77) echo "ok $count $name # SKIP ${output##*$'\n'}" ;;
        *) printf 'not ok %s %s\n# %s\n' "$count" "$name" "${output//$'\n'/$'\n# '}" ;;
        esac
    done
    echo "1..$count"
}
