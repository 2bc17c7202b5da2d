#!/usr/bin/env bash
# Checks format, lint and types. Arguments name the C++ sources for clang-tidy; the default is all.
set -euo pipefail
cd "$(dirname "$0")/.."
Scripts/setup.sh lint
files() { git ls-files --cached --others --exclude-standard -- "$@"; }

files '*.h' '*.cxx' | xargs clang-format --dry-run --Werror
/usr/bin/python3 -m flake8
files '*.py' ':!Testing' | xargs /usr/bin/python3 -m mypy
files "${@:-*.cxx}" | xargs -P "$(nproc)" -n 1 clang-tidy --quiet -p build 2>&1 |
  sed '/ warnings\? generated\.$/d'
