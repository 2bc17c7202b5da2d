#!/usr/bin/env bash
# Installs the Debian packages that are missing. Arguments add groups: test, lint, bench, and
# for cross.sh windows and aarch64.
# The groups core, wheel and root install only what the scripts of those names need.
set -euo pipefail

if ! grep -qsE '^ID="?debian' /etc/os-release && ! command -v pvpython >/dev/null; then
  cat >&2 <<'TEXT'
This script builds against Debian's ParaView, and this system is not Debian. Install the Python
package instead, which also gives any ParaView the filters:

    pip install ".[files]"
    fieldtextures setup-paraview FOLDER_OF_PARAVIEW

docs/install.md lists the libraries that the first command needs.
TEXT
  exit 1
fi
# Another system with a ParaView of its own must have the libraries already.
command -v dpkg-query >/dev/null || exit 0

core=(g++ cmake ninja-build libcgal-dev libboost-dev libeigen3-dev libfftw3-dev libhwy-dev
  libgtest-dev)
# paraview-dev does not pull in the libraries that its CMake files look for.
packages=("${core[@]}" paraview paraview-dev python3-paraview python3-dev python3-pip python3-numpy
  python3-xarray python3-netcdf4 python3-pyproj python3-pint python3-pandas
  python3-charset-normalizer python3-nibabel python3-pil libopenmpi-dev openmpi-bin
  libavcodec-dev libavformat-dev libavutil-dev libswscale-dev libexpat1-dev
  libfreetype-dev libgdal-dev libgl2ps-dev libglew-dev libhdf5-openmpi-dev libjpeg-dev liblz4-dev
  liblzma-dev libxml2-dev libnetcdf-dev libpng-dev libtheora-dev libtiff-dev
  libdouble-conversion-dev libxcursor-dev libxt-dev libgl-dev xvfb libgl1-mesa-dri libutfcpp-dev
  qtbase5-dev qttools5-dev qtxmlpatterns5-dev-tools libqt5sql5-sqlite libqt5svg5-dev
  libqt5opengl5-dev)
# From Debian 13 on, the panels need Qt 6.
if grep -qsE '^(1[3-9]|[2-9][0-9]|forky)' /etc/debian_version; then
  packages+=(qt6-base-dev qt6-tools-dev qt6-svg-dev qt6-5compat-dev)
fi
for group in "$@"; do
  case $group in
    test) packages+=(python3-scipy python3-mpi4py python3-matplotlib python3-cartopy
      python3-h5py python3-cfgrib python3-zarr python3-rasterio python3-astropy python3-healpy
      python3-meshio mypy
      python3-venv dpkg-dev file git ccache assimp-utils ffmpeg) ;;
    lint) packages+=(clang-format clang-tidy flake8 mypy) ;;
    bench) packages+=(python3-scipy python3-mpi4py python3-yt python3-pip gmic) ;;
    core) packages=("${core[@]}" clang) ;;
    wheel) packages=("${core[@]}" python3-dev python3-venv git) ;;
    windows) packages+=(dpkg-dev g++-mingw-w64-x86-64-posix gcc-mingw-w64-x86-64-posix wine wine64) ;;
    aarch64) packages+=(dpkg-dev g++-aarch64-linux-gnu qemu-user) ;;
    root) packages=(debootstrap) ;;
    *) echo "Unknown group: $group" >&2; exit 2 ;;
  esac
done

# Debian 12 lacks it, and there the build fetches it with pip.
! apt-cache show nanobind-dev >/dev/null 2>&1 || packages+=(nanobind-dev)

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
