#!/usr/bin/env bash
# The judge of `make verify`, and its study of the stiffness spectrum.
# shellcheck source=../support/tap.sh
source "$PPM_SOURCE/verification/tests/support/tap.sh"

judge() { awk -f "$PPM_SOURCE/verification/exact/verdicts.awk" "$@"; }

test_only_rigid_modes_are_free_and_the_step_is_just_stable() {
    bash "$PPM_SOURCE/verification/exact/spectrum.sh" >rows
    judge rows
}

test_rows_within_their_limits_pass_and_reported_ones_do_not_count() {
    printf '%s\n' 'a,1e-3,1e-3,-,-' 'b,5,-,2.01,1.8' 'c,7,-,-0.1,-' | tr , '\t' >rows
    judge rows >table
    [[ $(tail -n 1 table) == "2 passed, 0 failed" ]]
    grep -q '^  c .* reported$' table
}

test_a_miss_a_non_number_and_silence_each_fail() {
    printf 'good\t0\t0\t-\t-\n' >good
    for row in a,2e-3,1e-3,-,- a,-2,1,-,- a,10,9,-,- a,0,1,1.7,1.8 a,0,1,-,1.8 a,nan,1,-,- \
        a,-nan,-,-,- a,0,1,inf,2 a,,1,-,- a,0,1 'the study stopped with status 1' ''; do
        printf %s "$row" | tr , '\t' >bad
        if judge good bad >table; then fail "passed: $row"; fi
        [[ $(tail -n 1 table) == "1 passed, 1 failed" ]]
    done
}

run_tests
