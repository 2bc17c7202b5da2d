#!/usr/bin/env bash
# Installs what is missing, builds, and writes PNGs to build/demo/.
#
#   Scripts/demo.sh                    the sample fields, and the real data if it is there
#   Scripts/demo.sh FILE [OPTION...]   your file; see `python3 -m fieldtextures lic --help`
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
pictures=$root/build/demo
"$root/Scripts/setup.sh"
"$root/Scripts/build.sh" product
mkdir -p "$pictures"
if (($#)); then
  name=$(basename "$1")
  "$root/Scripts/run.sh" python3 -m fieldtextures lic -o "$pictures/${name%.*}.png" "$@"
else
  "$root/Scripts/headless.sh" pvpython "$root/Scripts/demo.py" "$pictures"
fi
echo "The pictures are in $pictures"
