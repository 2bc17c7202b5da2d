#!/usr/bin/env bash
# Builds Release into build/. Arguments name targets; the default is everything.
set -euo pipefail
cd "$(dirname "$0")/.."
[[ -f build/build.ninja ]] || cmake --preset release
cmake --build build --parallel "$(nproc)" ${1:+--target "$@"}
