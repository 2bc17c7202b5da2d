#!/usr/bin/env bash
# Installs the build in $1, moves the tree, and uses it from C++, Python and ParaView.
set -euo pipefail
build=$1
source=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export PATH="/usr/bin:$PATH"

cmake --install "$build" --prefix first >/dev/null
mv first moved
prefix=$work/moved
if find moved -name '*.so' -type f -exec readelf -d {} + | grep -F "$source" ||
  find moved -type l -exec readlink -f {} + | grep -vF "$prefix"; then
  echo "The installed tree refers to the checkout." >&2
  exit 1
fi

cmake -S "$source/Testing/Install/Consumer" -B consumer -G Ninja -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build consumer
consumer/consumer

# Loads the plugin in the prefix $1 through the link that ParaView follows when it starts.
read_field() {
  env -u PYTHONPATH PV_PLUGIN_PATH="$1/bin/plugins" pvpython \
    "$source/Testing/Install/read_field.py" "$source/Testing/Pipeline/Files/vortex.nrrd"
}
read_field "$prefix"

export PYTHONPATH=$prefix/lib/python3/dist-packages
python3 -m fieldtextures lic "$source/Data/eddies.vti" --field velocity -o lic.png
test -s lic.png
pvpython -c '
import fieldtextures
from paraview import simple
fieldtextures.load()
assert simple.LineIntegralConvolution'

cpack --config "$build/CPackConfig.cmake" -B package >/dev/null
dpkg-deb --field package/*.deb Depends | grep 'paraview (>= .*libhwy'
dpkg-deb --extract package/*.deb unpacked
read_field "$work/unpacked/usr"
