#!/usr/bin/env bash
# Checks format, folders, lint and types. Arguments name the C++ sources for clang-tidy; the default is all.
set -euo pipefail
cd "$(dirname "$0")/.."
Scripts/setup.sh lint
files() { git ls-files --cached --others --exclude-standard -- "$@"; }

files '*.h' '*.cxx' | xargs clang-format --dry-run --Werror
/usr/bin/python3 Scripts/layers.py
/usr/bin/python3 -m flake8
files '*.py' ':!Testing' | xargs /usr/bin/python3 -m mypy

# What the build compiles of the project's own: single sources, and those that it unites.
units() {
  sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/compile_commands.json |
    awk -v built="$PWD/build/" 'index($0, built) != 1 || /\/Unity\//'
}
holding() {
  units | grep -Ff <(files "$@") || true
  units | xargs grep -lFf <(files "$@") || true
}
if (($#)); then holding "$@"; else units; fi | xargs -r -P "$(nproc)" -n 1 clang-tidy --quiet -p build 2>&1 |
  sed '/ warnings\? generated\.$/d'
