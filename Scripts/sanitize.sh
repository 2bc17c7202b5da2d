#!/usr/bin/env bash
# Builds and tests under sanitizers: asan (the default; Core and the filters) or tsan (Core).
set -euo pipefail
cd "$(dirname "$0")/.."
preset=${1:-asan}
Scripts/setup.sh test
cmake --preset "$preset"
cmake --build --preset "$preset" --parallel "$(nproc)"
ctest --preset "$preset" --parallel "$(nproc)"
