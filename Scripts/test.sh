#!/usr/bin/env bash
# Installs what is missing, builds, and runs every test. Arguments go to CTest.
set -euo pipefail
cd "$(dirname "$0")/.."
Scripts/setup.sh test
Scripts/build.sh
ctest --test-dir build --output-on-failure --parallel "$(nproc)" "$@"
