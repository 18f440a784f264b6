# shellcheck shell=bash
# The manual and the completion of bash follow --help.
# shellcheck source=../support/tap.sh
source "$PPM_SOURCE/verification/tests/support/tap.sh"
# shellcheck source=../../../scripts/completion.bash
source "$PPM_SOURCE/scripts/completion.bash"

# offered WORD...: what completes the last word.
offered() {
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    _ppm "$1" "${*: -1}"
    echo "${COMPREPLY[*]}"
}

test_commands_and_options_are_completed() {
    [[ $(offered ppm-post c) == 'curve contour crack' ]]
    [[ $(offered ppm-post contour --m) == --magnify && $(offered ppm-post curve --m) == '' ]]
    [[ $(offered ppm-sweep case.yaml --j) == --jobs && $(offered ppm-grid --o) == --output ]]
    [[ $(offered ppm-post curve ru) == '' && $(offered ppm-post pe) == peak ]]
}

test_the_manual_names_every_command_and_option_and_no_other() {
    local command
    for command in $(offered ppm-post ''); do
        grep -q "^\.SS \"$command " "$PPM_SOURCE/man/ppm-post.1" || fail "no section for $command"
        offered ppm-post "$command" -
    done >ppm-post.options
    offered ppm-sweep - >ppm-sweep.options
    for command in ppm-post ppm-sweep; do
        diff <(tr ' ' '\n' <$command.options | sort -u) \
            <(sed '/^\.SH EXAMPLES/q; s/\\-/-/g' "$PPM_SOURCE/man/$command.1" |
                grep -o -- '--[a-z][a-z-]*' | sort -u)
    done
}

run_tests
