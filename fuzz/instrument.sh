#!/usr/bin/env bash
# Wraps rustc: our own crates get libFuzzer's coverage counters, and checks for overflow.
if [[ ${CARGO_CRATE_NAME:-} =~ ^(diskoct|read)$ ]]; then
    exec "$@" --cfg fuzzing -Copt-level=1 -Cdebug-assertions -Cpasses=sancov-module \
        -Cllvm-args=-sanitizer-coverage-{level=4,inline-8bit-counters,pc-table,trace-compares}
fi
exec "$@"
