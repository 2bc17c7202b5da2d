#!/usr/bin/env bash
# Feeds damaged files to the project's own parsers, under AddressSanitizer and UBSan.
# The argument is the seconds for each parser. Files that fail stay in build-asan/fuzz/.
set -euo pipefail
cd "$(dirname "$0")/.."
Scripts/setup.sh test
cmake --preset asan
cmake --build --preset asan --parallel "$(nproc)" --target product
export FIELDTEXTURES_BUILD=$PWD/build-asan PYTHONPATH=$PWD/Testing/Common
printf '%s\n' tables nrrd exif pnm tga | xargs -P "$(nproc)" -I PARSER Scripts/run.sh \
  env "LD_PRELOAD=$(g++ -print-file-name=libasan.so):libstdc++.so.6" ASAN_OPTIONS=detect_leaks=0 \
  python3 Testing/Robustness/fuzz.py PARSER "${1:-180}" build-asan/fuzz
