#!/usr/bin/env bash
# A user's own program, built against the installed header and pkg-config file.
# shellcheck source=../support/tap.sh
source "$PPM_SOURCE/verification/tests/support/tap.sh"

test_the_example_follows_the_normal_compression_line() {
    local compile
    MAKEFLAGS='' make -s -C "$PPM_BUILD" DESTDIR="$PWD/root" \
        install-libLIBRARIES install-includeHEADERS install-pkgconfigDATA >/dev/null
    # The compiler and flags of the build, since a sanitized library needs its run time.
    compile=$(sed -n 's/^CC = //p; s/^CFLAGS = //p' "$PPM_BUILD/Makefile" | xargs)
    # shellcheck disable=SC2046
    $compile -std=c99 -Wall -Wextra -Wpedantic -Werror "$PPM_SOURCE/data/examples/material-point.c" \
        $(PKG_CONFIG_SYSROOT_DIR=$PWD/root pkg-config --cflags --libs "$(find root -name ppm.pc)") -o example
    ./example >t
    near "$(last eps_v t)" -0.06 1e-12
    near "-($(last p t) - 1e5) / 83e6 - (0.11 - 0.03) * log($(last p t) / 1e5)" -0.06 1e-10
}

run_tests
