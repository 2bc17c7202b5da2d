#!/usr/bin/env bash
# Builds the wheel into build-wheel/dist, and tests it in a new environment.
# With `all`, it also installs from the checkout, from a source archive and from the git URL.
set -euo pipefail
cd "$(dirname "$0")/.."
Scripts/setup.sh wheel
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PATH="$work/tools/bin:/usr/bin:$PATH" CXX=${CXX:-c++} CMAKE_BUILD_PARALLEL_LEVEL=$(nproc)

python3 -m venv "$work/tools"
"$work/tools/bin/pip" install --quiet build auditwheel patchelf
rm -rf build-wheel
"$work/tools/bin/pip" wheel --quiet --no-deps --config-settings build-dir=build-wheel -w "$work" .
auditwheel repair --wheel-dir build-wheel/dist "$work"/*.whl
Testing/Wheel/test_wheel.sh build-wheel/dist/*.whl

if [[ ${1:-} == all ]]; then
  "$work/tools/bin/python" -m build --sdist --outdir build-wheel/dist .
  for source in "$PWD" "$PWD"/build-wheel/dist/*.tar.gz "git+file://$PWD"; do
    python3 -m venv --clear "$work/user"
    "$work/user/bin/pip" install --quiet "$source"
    "$work/user/bin/python" -I Testing/Wheel/test_alone.py
  done
fi
