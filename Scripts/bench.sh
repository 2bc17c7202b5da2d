#!/usr/bin/env bash
# Measures each technique beside its peer. Arguments name benchmarks, such as lic; the default is all.
set -euo pipefail
cd "$(dirname "$0")/.."
Scripts/setup.sh bench
Scripts/build.sh product
# Debian lacks this peer.
[[ -d build/peers/rlic ]] || /usr/bin/python3 -m pip install --quiet --no-deps --target build/peers rlic
export PYTHONPATH=$PWD/build/peers
names=("$@")
((${#names[@]})) || mapfile -t names < <(basename -s .py Testing/Benchmarks/bench_*.py | cut -c7-)
for name in "${names[@]}"; do
  [[ $name != wheel ]] || Scripts/wheel.sh >&2
  Scripts/headless.sh python3 "Testing/Benchmarks/bench_$name.py"
done
