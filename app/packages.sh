#!/usr/bin/env bash
# Shared by app/run, tests/run and .ci/run: what a build needs, and how to get it.

build_packages=(g++ cmake ninja-build qt6-base-dev qt6-svg-dev qt6-qpa-plugins libqcustomplot-dev libeigen3-dev
    libgsl-dev libtomlplusplus-dev libasmjit-dev fonts-dejavu-core)

# install_packages PACKAGE...: installs those Debian packages that are missing. It does nothing without apt.
install_packages() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        if [[ $(dpkg-query --show --showformat '${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    ((${#missing[@]})) || return 0

    echo "PhaseLab needs these packages, and will install them with apt: ${missing[*]}" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        echo "That takes administrator rights, so sudo may ask for your password." >&2
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq >&2 || echo "Not every package list could be updated; trying those at hand." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# build_project ROOT TARGET [CMAKE_OPTION...]: builds in ROOT/build. Standard output stays free for the program's own.
build_project() {
    local root=$1 target=$2 generator=() log
    shift 2
    install_packages "${build_packages[@]}"
    if ! command -v cmake >/dev/null; then
        echo "Missing: CMake 3.22 or newer. PhaseLab also needs a C++20 compiler, Qt 6.4, QCustomPlot 2.1 for Qt 6," \
            "Eigen 3.4, GSL and toml++." >&2
        return 1
    fi
    if [[ ! -f $root/build/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    # CMake's own message names the libraries that are missing.
    if ! log=$(cmake -S "$root" -B "$root/build" "${generator[@]}" -DCMAKE_BUILD_TYPE=Release "$@" 2>&1); then
        echo "$log" >&2
        return 1
    fi
    cmake --build "$root/build" --target "$target" --parallel "$(getconf _NPROCESSORS_ONLN)" >&2
}
