#!/usr/bin/env bash
# Measures each technique beside its peer. Arguments name benchmarks, such as lic; the default is all.
set -euo pipefail
cd "$(dirname "$0")/.."
Scripts/setup.sh bench
Scripts/build.sh product
names=("$@")
((${#names[@]})) || mapfile -t names < <(basename -s .py Testing/Benchmarks/bench_*.py | cut -c7-)
for name in "${names[@]}"; do
  Scripts/headless.sh python3 "Testing/Benchmarks/bench_$name.py"
done
