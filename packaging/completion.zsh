#compdef hmesh
# Commands and options come from hmesh's own help, so they are never out of date.

local -a choices
if ((CURRENT == 2)); then
    choices=(${(f)"$($words[1] --help | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z]*\)  */\1:/p')"})
    _describe command choices
elif [[ $PREFIX == -* ]]; then
    choices=(${(f)"$($words[1] help $words[2] 2>/dev/null |
        sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p')"})
    _describe option choices
fi
_files
