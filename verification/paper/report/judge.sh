# shellcheck shell=bash
# Sourced by the scripts in claims/, which turn a study's files into a table of verdicts:
#
#   claim FIGURES 'What is claimed.' 'The rule, in words.'
#   ours 'A printf format' EXPRESSION...
#   because CONDITION 'Why it differs, as a printf format' EXPRESSION...
#   verdict CONDITION
#
# The last prints a row: figures, claim, rule, our number, verdict, why. A reason is optional, and
# is kept only while the claim differs and the reason's own condition holds.
#
# Expressions and conditions are awk's. A number that is missing stops the script.
set -euo pipefail
shopt -s inherit_errexit

VERDICTS=(differs agrees)

calculate() {
    if [[ $1 =~ (^|[^a-z])(nan|inf)([^a-z]|$) ]]; then
        echo "$0: not a number in: $1" >&2
        return 1
    fi
    awk 'function abs(x) { return x < 0 ? -x : x }
        function near(x, reference, share) { return abs(x - reference) <= share * abs(reference) }
        function rises(a, b, c) { return a < b && b < c && c - a > 0.02 * abs(a) }
        function falls(a, b, c) { return rises(-a, -b, -c) }
        BEGIN { printf "%.17g\n", ('"$1"') }'
}

claim() {
    row=("$1" "$2" "$3")
    number='' explanation=''
}

format() {
    local expression values=()
    for expression in "${@:2}"; do values+=("$(calculate "$expression")"); done
    # shellcheck disable=SC2059
    printf -- "$1" "${values[@]}"
}

ours() { number=$(format "$@"); }

because() {
    local applies
    applies=$(calculate "$1")
    [[ $applies == 0 ]] || explanation+=${explanation:+ }$(format "${@:2}")
}

verdict() {
    local holds IFS=$'\t'
    holds=$(calculate "($1) != 0")
    ((holds)) && explanation='' || explanation=${explanation:-Not explained.}
    row+=("$number" "${VERDICTS[holds]}" "$explanation")
    row=("${row[@]//[$'\t\r\n']/ }")
    printf '%s\n' "${row[*]}" | tr -s ' '
}

# pick first|last|min|max|mean|spread EXPRESSION [CONDITION] < TABLE
# Reduces the rows that meet CONDITION to one number; c("NAME") is a row's cell in that column.
pick() {
    awk -F'\t' -v how="$1" '
        function fail(why) { print "pick: " why >"/dev/stderr"; failed = 1; exit 1 }
        function abs(x) { return x < 0 ? -x : x }
        function c(name) {
            if (!(name in place)) fail("no column " name)
            if ($place[name] !~ /^-?[0-9]/) fail(name " is not a number in row " NR)
            return $place[name] + 0
        }
        NR == 1 { for (i = 1; i <= NF; i++) place[$i] = i; next }
        '"${3:-1}"' {
            r["last"] = x = '"$2"'
            if (!n++) r["first"] = r["min"] = r["max"] = x
            if (x < r["min"]) r["min"] = x
            if (x > r["max"]) r["max"] = x
            r["mean"] += (x - r["mean"]) / n
        }
        END {
            if (failed) exit 1
            if (!n) fail("no row meets the condition")
            printf "%.17g\n", how == "spread" ? r["max"] / r["min"] - 1 : r[how]
        }'
}

# where_greatest EXPRESSION WANTED < TABLE: WANTED, in the row where EXPRESSION is greatest.
where_greatest() {
    pick last "$2" "(key = $1) > best || NR == 2 ? (best = key) || 1 : 0"
}

# each ARRAY MEASURE FILE...: fills ARRAY with what the function MEASURE prints for each FILE.
each() {
    local -n results=$1
    local file
    results=()
    for file in "${@:3}"; do results+=("$("$2" "$file")"); done
}

# Joins its arguments with commas, for rises() and falls().
series() {
    local IFS=,
    echo "$*"
}

peak_load() { ppm-post peak "$1" | pick last 'c("force")'; }
final_load() { ppm-post peak "$1" | pick last 'c("final_force")'; }

# claim_time_step FIGURE SECONDS CASE GRID
claim_time_step() {
    local step
    step=$(ppm-run "$CASES/$3" --check <"$4" | pick last 'c("stable_step")')
    claim "$1" "$(format 'The test runs with a time step of %g µs.' "1e6 * $2")" \
        'The stable step is at least that.'
    ours '%.1f µs' "1e6 * $step"
    because "$step < $2" "The limit comes from the highest frequency of this grid with the paper's
        moduli and density, and ppm-run refuses a longer step. The paper does not state its
        stabilization, surface treatment or contact law, which all move that limit."
    verdict "$step >= $2"
}
