#!/usr/bin/env bash
# An installed copy, and the Debian package, work on their own; outside projects build against them.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

cmake --install "$build_dir" --prefix "$scratch/first" >/dev/null
mv first prefix
prefix=$scratch/prefix
lib=$(dirname "$(find "$prefix" -name libotbench.a)")
! grep -rlIF -e "$source_dir" -e "$build_dir" prefix || fail "installed files name the checkout"
[[ -z $(find prefix -type l -lname '/*') ]] || fail "installed links lead outside"
[[ -s prefix/share/man/man1/otbench.1 ]] || fail "no man page"

OTBENCH=$prefix/bin/otbench expect 0 run fig2.1 --scale smoke
has out/report.html "reference run"
mv prefix/share/otbench/data hidden
OTBENCH=$prefix/bin/otbench expect 4 generate mnist --out pair
mv hidden prefix/share/otbench/data

# Both libraries export exactly the functions that the headers declare.
cat prefix/include/otbench/*.h | tr '\n' ' ' | grep -oP 'OTB_API [^(;#]*?\Kotb_\w+(?=\()' | sort -u >declared
nm -D --defined-only --just-symbols "$lib/libotbench.so" | sort | diff declared - || fail "the shared library's exports differ"
nm -g --defined-only --just-symbols "$lib/libotbench.a" | sort | diff declared - || fail "the archive's exports differ"
for header in prefix/include/otbench/*.h; do
    g++ -fsyntax-only -Wall -Werror -I prefix/include -x c++ "$header"
done

cp "$source_dir/examples/transport.c" main.c
export PKG_CONFIG_PATH=$lib/pkgconfig
# shellcheck disable=SC2046
cc main.c $(pkg-config --cflags --libs otbench) -o by-pkg-config
LD_LIBRARY_PATH=$lib ./by-pkg-config
# shellcheck disable=SC2046
cc main.c "$lib/libotbench.a" -Wl,--as-needed $(pkg-config --cflags --libs --static otbench) -o by-archive
./by-archive

# outside NAME HOW_TO_FIND_IT [CMAKE OPTION...]
outside() {
    mkdir "$1"
    cat >"$1/CMakeLists.txt" <<END
cmake_minimum_required(VERSION 3.25)
project(outside C)
$2
add_executable(shared ../main.c)
target_link_libraries(shared otbench::otbench)
add_executable(static ../main.c)
target_link_libraries(static otbench::static)
END
    cmake -S "$1" -B "$1/build" "${@:3}" >/dev/null
    cmake --build "$1/build" --parallel "$(nproc)" >/dev/null
    "$1/build/shared"
    "$1/build/static"
}
outside found 'find_package(otbench 0.1 REQUIRED)' "-DCMAKE_PREFIX_PATH=$prefix"
if commit=$(git -C "$source_dir" rev-parse HEAD 2>/dev/null); then
    outside fetched "include(FetchContent)
FetchContent_Declare(otbench GIT_REPOSITORY file://$source_dir GIT_TAG $commit)
FetchContent_MakeAvailable(otbench)"
fi

cpack --config "$build_dir/CPackConfig.cmake" -B "$scratch/package" >/dev/null
dpkg-deb --field package/*.deb Depends >depends
for needed in libgsl libglpk libqhull libopenblas gnuplot-nox; do
    has depends $needed
done
dpkg-deb --extract package/*.deb unpacked
OTBENCH=$scratch/unpacked/usr/bin/otbench expect 0 run fig2.1 --scale smoke --out from-package
