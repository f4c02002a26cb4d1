#!/usr/bin/env bash
# fuzz.sh BUILD [TARGET|all] [SECONDS] [LIBFUZZER FLAGS] seeds and runs libFuzzer's targets, one after another.
# A target's corpus, its log and any input that it failed on stay in BUILD/fuzz/TARGET, or $FUZZ_FOLDER/TARGET.
set -euo pipefail

here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
program=$1/shadelab_fuzz
kept=$(realpath -m "${FUZZ_FOLDER:-$1/fuzz}")
names=${2:-all}
[[ $names != all ]] || names=$("$program" --list)

export LSAN_OPTIONS=suppressions=$here/../data/driver.lsan:print_suppressions=0 UBSAN_OPTIONS=print_stacktrace=1
TIMEFORMAT='%0R s, of which %0U + %0S on a processor'
status=0
for name in $names; do
    mkdir -p "$kept/$name"
    cd "$kept/$name"
    "$program" --target="$name" --seed
    # What Fontconfig holds looks lost until it is shut down, so the typesetter's target is checked at its end only.
    leaks_midway=1
    [[ $name != worker ]] || leaks_midway=0
    if { time "$program" --target="$name" -max_total_time="${3:-60}" -dict=dictionary -max_len=4096 -print_funcs=0 \
        -timeout=25 -malloc_limit_mb=256 -entropic_scale_per_exec_time=1 -detect_leaks=$leaks_midway \
        "${@:4}" corpus; } >log 2>&1; then
        echo "$name: $(sed -n 's/^#\([0-9]*\)\sDONE *cov: \([0-9]*\).*/\1 inputs reached \2 edges/p' log) in $(tail -n 1 log)"
    else
        sed '/^#[0-9]/d' log | tail -n 60 | cut -c 1-200
        echo "$name: FAILED. To see it again: $program --target=$name $PWD/$(sed -n 's/.*Test unit written to ..//p' log)"
        status=1
    fi
done
exit $status
