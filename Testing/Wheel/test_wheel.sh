#!/usr/bin/env bash
# Uses the wheel $1 outside the checkout: with NumPy alone, from ParaView, and with its extras.
set -euo pipefail
wheel=$(realpath "$1")
tests=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset PYTHONPATH PV_PLUGIN_PATH

(($(stat -c %s "$wheel") < 10000000)) || { echo "The wheel is over 10 MB." >&2; exit 1; }
/usr/bin/python3 -m venv user
user/bin/pip install --quiet "$wheel"
user/bin/python "$tests/test_alone.py"
if command -v pvpython >/dev/null; then
  /usr/bin/python3 "$tests/test_python_plugin.py" "$work/user/bin/fieldtextures"
fi
user/bin/pip install --quiet --no-compile "$wheel[all]" cartopy mypy
user/bin/python "$tests/test_extras.py"
user/bin/python "$tests/test_mesh_libraries.py"
user/bin/python "$tests/../Pipeline/test_cell_shapes.py"
