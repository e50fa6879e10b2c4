# shellcheck shell=bash
# Completes gatewright, gwctl and gwstation from their own help, and otherwise file names.

# The words that may follow these in a gwctl command.
_gatewright_commands() {
    LC_ALL=C "$1" --help | sed -n "s/^  $2\([a-z][a-z]*\) .*/\1/p" | sort -u
}

_gatewright() {
    local word=${COMP_WORDS[COMP_CWORD]} command=("$1") choices=

    if [[ $1 == *gwctl ]]; then
        if ((COMP_CWORD == 1)); then
            choices=$(_gatewright_commands "$1" "")
        elif [[ ${COMP_WORDS[1]} != rt && ${COMP_WORDS[1]} != device ]]; then
            command+=("${COMP_WORDS[1]}")
        elif ((COMP_CWORD == 2)); then
            choices=$(_gatewright_commands "$1" "${COMP_WORDS[1]} ")
        else
            command+=("${COMP_WORDS[1]}" "${COMP_WORDS[2]}")
        fi
    fi
    if [[ ! $choices && $word == -* ]]; then
        choices=$(LC_ALL=C "${command[@]}" --help-all 2>/dev/null || LC_ALL=C "${command[@]}" --help 2>/dev/null)
        choices=$(sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p' <<<"$choices")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _gatewright gatewright gwctl gwstation
