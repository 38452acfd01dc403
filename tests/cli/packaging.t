#!/bin/bash
# The tarball builds, and what it installs works with the source gone.
. "$(dirname "$0")/lib.sh"
unset CFLAGS BUILD

ok "make dist" make -C "$root" dist BUILD="$work/dist"
tar -xf dist/a3scp-*.tar.gz && mv a3scp-* source
ok "the tarball installs" make -C source -j2 CFLAGS=-O0 install DESTDIR="$work/stage" PREFIX=/opt/a3
fails "plain make only names a missing package" 'Missing Debian packages:.* libsqlite3-dev' \
    env CPPFLAGS=-nostdinc source/mk/packages name build
mv source hidden
prefix=$work/stage/opt/a3
ok "it prints its README" "$prefix/bin/a3scp" print "$root/README.md" --profile epson-mx80
is "from the first line on" "$(head -1 "$root/README.md")" "$(head -1 <<<"$out")"
ok "the man pages are there" ls "$prefix"/share/man/man{1/a3scp.1,3/a3sos.3,5/a3scp-script.5}

export PKG_CONFIG_PATH=$prefix/lib/pkgconfig PKG_CONFIG_SYSROOT_DIR=$work/stage
(cd "$prefix/include/a3sos" && find . -name '*.h') | sed 's/.*/#include <&>/' >all.c
# shellcheck disable=SC2046
ok "the headers need only each other" cc -std=c11 -fsyntax-only $(pkg-config --cflags a3sos) all.c
is "the library has no writable global, and neither prints nor exits" "" \
    "$(objdump -t "$prefix/lib/liba3sos.a" | grep -E ' O \.(bss|data|data\.rel(\.local)?)\s|UND.* (f?printf|f?puts|exit|abort)$')"

# shellcheck disable=SC2046
ok "the embedding example builds" cc -std=c11 "$root/examples/embed.c" $(pkg-config --cflags --libs a3sos) -o embed
says "and prints" '^Hello from an emulator' ./embed

# The address of every function in the library is taken, so one without C linkage fails to link.
cat all.c "$root/tests/support/embed.cpp" >embed.cpp
nm "$prefix/lib/liba3sos.a" | awk '$2 == "T" { print $3 }' | grep -Fwf <(grep -rhow 'a3_[a-z0-9_]*' "$prefix/include") |
    sed 's/.*/auto *use_& = \&&;/' >>embed.cpp
for standard in c++11 c++20; do
    # shellcheck disable=SC2046
    ok "the headers link from $standard" c++ -std=$standard -Wall -Wextra -Wpedantic -Werror embed.cpp \
        $(pkg-config --cflags --libs a3sos) -o embed++
done
prints "and the program runs" .PRINTER ./embed++

# completes LINE: what Bash would offer
completes() {
    PATH=$prefix/bin:$PATH COMP_LINE=$1 COMP_POINT=${#1} bash -c '. "$0"; _a3scp a3scp "$1"; echo "${COMPREPLY[*]}"' \
        "$prefix/share/bash-completion/completions/a3scp" "${1##*[ =]}"
}
prints "Bash completes commands" 'presets' completes 'a3scp --json pres'
prints "profiles" 'centronics-737 centronics-779' completes 'a3scp print x --profile cen'
prints "and values" 'positive' completes 'a3scp --db x.db attach 1 mx80 ack-pulse=p'

ok "make deb" make -C hidden CFLAGS=-O0 deb
says "the package names its libraries" 'libcairo2.*libsqlite3' dpkg-deb -f hidden/build/a3scp_*.deb Depends
ok "lintian finds no error" lintian --fail-on error hidden/build/a3scp_*.deb
dpkg-deb -x hidden/build/a3scp_*.deb unpacked
prints "and its program prints" hello unpacked/usr/bin/a3scp print - --profile centronics-779 <<<hello

ok "uninstall" make -C hidden uninstall DESTDIR="$work/stage" PREFIX=/opt/a3
is "leaves no file" "" "$(find stage -type f)"
finish
