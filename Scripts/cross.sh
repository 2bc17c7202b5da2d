#!/usr/bin/env bash
# Cross-compiles Core, runs its tests, and says which techniques give this machine's bits.
#
#   Scripts/cross.sh windows    MinGW, under Wine
#   Scripts/cross.sh aarch64    GCC, under QEMU
#
# Further arguments go to CTest.
set -euo pipefail
cd "$(dirname "$0")/.."
target=${1:?Name windows or aarch64}
folder=$PWD/build-$target
Scripts/setup.sh "$target"
case $target in
  windows)
    tools=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64
      -DCMAKE_{C_COMPILER=x86_64-w64-mingw32-gcc,CXX_COMPILER=x86_64-w64-mingw32-g++}-posix)
    export WINEPREFIX=$folder/wine WINEDEBUG=-all
    emulator=wine ;;
  aarch64)
    tools=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64
      -DCMAKE_{C_COMPILER=aarch64-linux-gnu-gcc,CXX_COMPILER=aarch64-linux-gnu-g++})
    emulator=qemu-aarch64 ;;
esac
tools+=(-G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_EXE_LINKER_FLAGS=-static
  "-DCMAKE_INSTALL_PREFIX=$folder/libraries" -DCMAKE_INSTALL_LIBDIR=lib)

# Builds a library from its source in $1. Further arguments go to CMake.
library() {
  cmake -S "$1" -B "$folder/${1##*/}-build" "${tools[@]}" -DBUILD_SHARED_LIBS=OFF "${@:2}"
  cmake --build "$folder/${1##*/}-build" --parallel "$(nproc)" --target install
}

if [[ ! -e $folder/libraries/done ]]; then
  # Debian's sources of the libraries, through lists of this folder's own.
  mkdir -p "$folder"/sources/lists/partial
  apt-get indextargets --format 'deb-src $(REPO_URI) $(CODENAME) main' 'Label: Debian' |
    sed -n 1p >"$folder/sources/list"
  apt=(apt-get -q -o "Dir::Etc::SourceList=$folder/sources/list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$folder/sources/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=)
  (cd "$folder/sources" && "${apt[@]}" update && "${apt[@]}" source highway fftw3)
  library "$(echo "$folder"/sources/highway-*/. | xargs dirname)" -DBUILD_TESTING=OFF \
    -DHWY_ENABLE_{CONTRIB,EXAMPLES,TESTS}=OFF
  library "$(echo "$folder"/sources/fftw3-*/. | xargs dirname)" -DBUILD_TESTS=OFF \
    -DDISABLE_FORTRAN=ON -D{ENABLE_FLOAT,ENABLE_THREADS,WITH_COMBINED_THREADS}=ON \
    "-DCMAKE_C_FLAGS_RELEASE=-O1 -ffp-contract=off"
  library /usr/src/googletest -DBUILD_GMOCK=OFF
  # These are headers only, and the same on every system.
  ln -sf /usr/include/{CGAL,boost} "$folder/libraries/include/"
  touch "$folder/libraries/done"
fi

cmake -S . -B "$folder/core" "${tools[@]}" -DFIELDTEXTURES_VTK=OFF \
  "-DCMAKE_CROSSCOMPILING_EMULATOR=$emulator" "-DCMAKE_FIND_ROOT_PATH=$folder/libraries" \
  -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY}=ONLY "-DCMAKE_PREFIX_PATH=$folder/libraries" \
  -DEigen3_DIR=/usr/share/eigen3/cmake
cmake --build "$folder/core" --parallel "$(nproc)"

Scripts/build.sh Checksums
"$emulator" "$folder"/core/bin/Checksums* | tr -d '\r' | paste - <(build/bin/Checksums) |
  awk '{ print $1, $2 == $4 ? "has the same bits" : "differs" }'
ctest --test-dir "$folder/core" --output-on-failure --parallel "$(nproc)" "${@:2}"
