#!/bin/bash
# Replays the fuzz corpus, which includes each input that once found a fault.
. "$(dirname "$0")/lib.sh"

for corpus in "$root"/tests/fuzz/corpus/*; do
    ok "${corpus##*/}" sh -c '"$@" >/dev/null' - "$build/tests/fuzz/targets/${corpus##*/}" "$corpus"/*
done
finish
