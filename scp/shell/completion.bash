# Bash completion for a3scp. The program answers from its own command table.
_a3scp() {
    local line=${COMP_LINE:0:COMP_POINT} current=$2 options=()
    line=${line#*[[:space:]]}
    while [[ $line =~ ^[[:space:]]*(--db[[:space:]=]+([^[:space:]]+)|--json|--quiet|-q)[[:space:]]+(.*)$ ]]; do
        [[ ${BASH_REMATCH[2]} ]] && options=(--db "${BASH_REMATCH[2]/#\~/$HOME}")
        line=${BASH_REMATCH[3]}
    done
    if [[ $line =~ ^-[^[:space:]]*$ ]]; then
        mapfile -t COMPREPLY < <(compgen -W '-c --db --json --quiet --help --version' -- "$current")
        return
    fi
    mapfile -t COMPREPLY < <(a3scp "${options[@]}" complete -- "$line" 2>/dev/null)
    # Bash breaks words at '=', and replaces only what follows it.
    [[ ${line##*[[:space:]]} == *=* ]] && COMPREPLY=("${COMPREPLY[@]#*=}")
    if [[ ${COMPREPLY[0]-} == *= ]]; then
        compopt -o nospace
    elif [[ -e ${COMPREPLY[0]-} ]]; then
        compopt -o filenames
    fi
    return 0
}
complete -o default -F _a3scp a3scp
