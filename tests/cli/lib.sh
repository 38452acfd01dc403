# Sourced by each .t file: a scratch folder and home, and checks that print TAP.
set -u
root=$(cd "$(dirname "$0")/../.." && pwd)
program=${A3SCP:-$root/build/a3scp}
build=$(dirname "$program")
samples=$(realpath -m "${A3SCP_SAMPLES:-$root/../shared/samples}")
work=$(mktemp -d)
points=0
trap 'cd /; rm -rf "$work"' EXIT
cd "$work" || exit 1
export PATH=$build:$PATH HOME=$work/home LC_ALL=C.UTF-8
unset A3SCP_DB XDG_DATA_HOME XDG_STATE_HOME

# point NAME STATUS DETAIL
point() {
    points=$((points + 1))
    if [ "$2" = 0 ]; then
        echo "ok $points - ${1//#/}"
    else
        echo "not ok $points - ${1//#/}"
        printf '%s\n' "$1" "$3" | head -40 | sed 's/^/# /' >&2
    fi
}

# run COMMAND...: leaves $out, $err and $status
run() {
    out=$("$@" 2>"$work/.stderr")
    status=$?
    err=$(<"$work/.stderr")
}

# is NAME EXPECTED ACTUAL
is() {
    [ "$2" = "$3" ]
    point "$1" $? "expected: $2"$'\n'"actual:   $3"
}

# ok NAME COMMAND...: the command succeeds
ok() {
    run "${@:2}"
    point "$1" "$status" "status $status: $out"$'\n'"$err"
}

# prints NAME EXPECTED COMMAND...: it succeeds with exactly this on stdout
prints() {
    run "${@:3}"
    [ "$status" = 0 ] && [ "$out" = "$2" ]
    point "$1" $? "expected: $2"$'\n'"actual:   $out"$'\n'"status $status: $err"
}

# exits NAME STATUS REGEX COMMAND...: it ends so, and stdout or stderr matches
exits() {
    run "${@:4}"
    [ "$status" = "$2" ] && [[ $out$'\n'$err =~ $3 ]]
    point "$1" $? "expected status $2 and: $3"$'\n'"status $status: $out"$'\n'"$err"
}

says() { exits "$1" 0 "${@:2}"; }
fails() { exits "$1" 1 "${@:2}"; }

# query FILTER ARG...: a3scp's JSON through jq
query() { a3scp --json "${@:2}" | jq -r "$1"; }

fixture() { "$root/tests/support/fixture" "$@"; }
epson=.EPSON,00,01,41,03,E8C800000A,900
console=.CONSOLE,80,00,61,01,,500

# need_samples: the rest of the file needs them. In CI their absence is a failure.
need_samples() {
    [ -d "$samples" ] && return
    if [ -n "${CI:-}" ]; then
        point "samples at $samples" 1 "set A3SCP_SAMPLES"
    else
        echo "ok $((points += 1)) # SKIP no samples; set A3SCP_SAMPLES"
    fi
    finish
}

finish() {
    echo "1..$points"
    exit 0
}
