#!/usr/bin/env bash
# Installs the Debian packages that are missing. Arguments add groups: test, lint, bench.
# The groups core and root install only what core.sh and clean-root.sh need.
set -euo pipefail

core=(g++ cmake ninja-build libcgal-dev libboost-dev libeigen3-dev libfftw3-dev libhwy-dev
  libgtest-dev)
# paraview-dev does not pull in the libraries that its CMake files look for.
packages=("${core[@]}" paraview paraview-dev python3-paraview python3-dev python3-numpy
  python3-xarray python3-netcdf4 python3-pandas python3-nibabel libopenmpi-dev openmpi-bin
  libavcodec-dev libavformat-dev libavutil-dev libswscale-dev libexpat1-dev
  libfreetype-dev libgdal-dev libgl2ps-dev libglew-dev libhdf5-openmpi-dev libjpeg-dev liblz4-dev
  liblzma-dev libxml2-dev libnetcdf-dev libpng-dev libtheora-dev libtiff-dev
  libdouble-conversion-dev libxcursor-dev libxt-dev libgl-dev qtbase5-dev qttools5-dev
  qtxmlpatterns5-dev-tools libqt5sql5-sqlite libqt5svg5-dev xvfb libgl1-mesa-dri libutfcpp-dev)
for group in "$@"; do
  case $group in
    test) packages+=(python3-scipy python3-mpi4py python3-pil python3-matplotlib dpkg-dev file git) ;;
    lint) packages+=(clang-format clang-tidy flake8 mypy) ;;
    bench) packages+=(python3-scipy python3-mpi4py python3-yt python3-pil gmic) ;;
    core) packages=("${core[@]}" clang) ;;
    root) packages=(debootstrap) ;;
    *) echo "Unknown group: $group" >&2; exit 2 ;;
  esac
done

missing=()
for package in "${packages[@]}"; do
  [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
    missing+=("$package")
done

as_root=()
((EUID == 0)) || as_root=(sudo)
if ((${#missing[@]})); then
  echo "Installing: ${missing[*]}"
  "${as_root[@]}" apt-get update -q
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -q -y --no-install-recommends "${missing[@]}"
fi

# Debian 13's CMake files for ParaView insist on NAME.so where its packages hold NAME.cpython-*.so.
for module in /usr/lib/python3/dist-packages/{vtkmodules,paraview/{modules,incubator}}/*.cpython-*.so; do
  if [[ -e $module && ! -e ${module%.cpython-*}.so ]]; then
    "${as_root[@]}" ln -s "${module##*/}" "${module%.cpython-*}.so"
  fi
done
