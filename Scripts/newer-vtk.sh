#!/usr/bin/env bash
# Builds the VTK module against PyPI's vtk-sdk, with deprecations as errors, and runs its tests.
set -euo pipefail
cd "$(dirname "$0")/.."
Scripts/setup.sh
version=9.5.0
sdk=$PWD/build-newer-vtk/sdk
install=(/usr/bin/python3 -m pip install --quiet --no-deps --no-compile --target "$sdk")
if [[ ! -d $sdk/vtk_sdk ]]; then
  "${install[@]}" "vtk==$version"
  # PyPI has the SDK only for macOS. Its headers also suit the libraries in the Linux wheel.
  "${install[@]}" --platform macosx_10_9_x86_64 --python-version 3.10 "vtk-sdk==$version"
fi
cmake -S . -B build-newer-vtk -G Ninja -DFIELDTEXTURES_VTK=OFF "-DFIELDTEXTURES_VTK_SDK=$sdk" \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-D_GLIBCXX_USE_CXX11_ABI=0
cmake --build build-newer-vtk --parallel "$(nproc)" --target TestNewerVtk
build-newer-vtk/bin/TestNewerVtk
