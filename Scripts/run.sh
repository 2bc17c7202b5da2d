#!/usr/bin/env bash
# Runs a command, such as pvpython or paraview, with the built plugin and Python package in reach.
set -euo pipefail
build=${FIELDTEXTURES_BUILD:-$(cd "$(dirname "$0")/.." && pwd)/build}
export PYTHONPATH="$build/lib/python3/dist-packages${PYTHONPATH:+:$PYTHONPATH}"
export PV_PLUGIN_PATH="$build/lib/FieldTextures${PV_PLUGIN_PATH:+:$PV_PLUGIN_PATH}"
# ParaView takes its standard library from the first python3 on PATH.
export PATH="/usr/bin:$PATH"
exec "$@"
