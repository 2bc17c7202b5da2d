#!/usr/bin/env bash
# Runs the examples and rewrites docs/gallery.md with its pictures. The originals stay in build/gallery/.
set -euo pipefail
cd "$(dirname "$0")/.."
Scripts/setup.sh test
Scripts/build.sh product
Scripts/headless.sh python3 Scripts/gallery.py
