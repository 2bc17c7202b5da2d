#!/usr/bin/env bash
# Builds and tests Core without VTK. Arguments name compilers; the default is g++ and clang++.
set -euo pipefail
cd "$(dirname "$0")/.."
Scripts/setup.sh core
(($#)) || set -- g++ clang++
for compiler in "$@"; do
  folder=build-core-${compiler##*/}
  cmake -S . -B "$folder" -G Ninja -DCMAKE_BUILD_TYPE=Release -DFIELDTEXTURES_VTK=OFF \
    -DCMAKE_CXX_COMPILER="$compiler"
  cmake --build "$folder" --parallel "$(nproc)"
  ctest --test-dir "$folder" --output-on-failure --parallel "$(nproc)"
done
