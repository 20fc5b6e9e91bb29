# Completion for hmesh. Commands and options come from its own help, so they are never out of date.

_hmesh() {
    local -r program=$1 word=$2
    local words=
    if [[ $word == -* ]] && ((COMP_CWORD > 1)); then
        words=$("$program" help "${COMP_WORDS[1]}" 2>/dev/null |
            sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p')
    elif [[ $word == -* ]]; then
        words='--help --version'
    elif ((COMP_CWORD == 1)) || [[ ${COMP_WORDS[1]} == help ]]; then
        words=$("$program" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
    fi
    # With no match here, bash goes on to file names.
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _hmesh hmesh
