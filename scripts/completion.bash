# shellcheck shell=bash
# Bash completion for the ppm tools. Commands and options are read from each tool's --help.

_ppm() {
    local tool=${1/#\~/$HOME} word=$2 help words=
    help=$("$tool" --help 2>/dev/null) || return
    if [[ $help == *$'\nCommands'* ]]; then
        if ((COMP_CWORD == 1)); then
            words=$(sed -n '/^Commands/,/^$/s/^  \([a-z][a-z-]*\) .*/\1/p' <<<"$help")
        else
            help=$("$tool" "${COMP_WORDS[1]}" --help 2>/dev/null)
        fi
    fi
    if [[ $word == -* ]]; then
        words=$(sed -n 's/^ \{2,6\}\(-., \)\{0,1\}\(--[a-z][a-z-]*\).*/\2/p' <<<"$help")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word" || true)
}

complete -o default -F _ppm ppm-grid ppm-point ppm-run ppm-post ppm-sweep
