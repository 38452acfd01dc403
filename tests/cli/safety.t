#!/bin/bash
# No output destroys what it should not.
. "$(dirname "$0")/lib.sh"

fixture drivers "$epson" "$console" >drivers
fixture disk do 280 SOS.DRIVER=drivers >a.dsk
fixture codefile "$epson" >code
cp a.dsk image.txt
head -c 143360 /dev/zero >blank.dsk
echo hello >h.txt
a3scp --db p.txt presets >/dev/null

for victim in image.txt blank.dsk drivers code p.txt h.txt; do
    cp $victim before
    for command in 'extract .PRINTER' trace itrace export received 'transfer h.txt -o' 'transfer h.txt -o x --back'; do
        fails "$command $victim" 'left as it is.*--force' a3scp -c "print h.txt; $command $victim"
    done
    ok "$victim is whole" cmp $victim before
done
cp a.dsk page-2.png
fails "a later page is guarded too" 'page-2.png is a disk image' a3scp print - -o page.png <<<$'a\fb'
fails "so is a file that is read after the output began" 'has read' a3scp -c 'trace h.txt; print h.txt'
echo 'trace s.scp' >s.scp
fails "and the script itself" 'has read' a3scp run s.scp
ok "--force" a3scp extract .PRINTER image.txt --force
ok "a saved driver may replace its like" a3scp extract .PARALLEL image.txt
fails "but a SOS.DRIVER may not" 'saved driver; --force' a3scp -c 'load drivers; generate image.txt'
head -c 204800 /dev/zero | tr '\0' x >long.prn
ok "a printout of whole blocks is no disk" a3scp print h.txt -o long.prn

for name in /dev/stdout /dev/fd/1 /proc/self/fd/1 log.txt; do
    echo first >log.txt
    a3scp -c "print h.txt -o $name; print h.txt -o $name" >>log.txt
    is "$name is written to" $'first\nhello\nhello' "$(<log.txt)"
done
a3scp -q print h.txt -o /dev/fd/5 5>>log.txt
is "and so is any descriptor" $'first\nhello\nhello\nhello' "$(<log.txt)"
for command in 'extract .PRINTER -' 'load drivers; generate -' 'print h.txt; received /dev/stdout' 'transfer h.txt -o /dev/tty'; do
    fails "$command spares the terminal" 'upset the terminal' script -qec "a3scp -c '$command'" /dev/null </dev/null
done
for command in 'trace -' 'itrace /dev/stdout' 'extract .PRINTER -'; do
    fails "$command stays out of TAP" $'^not ok 1 [^\n]*taken by the test[^\n]*\n1..1' a3scp test - <<<"$command"
done

cp a.dsk many.dsk
for i in {1..12}; do a3scp -q -c "load drivers; generate many.dsk:X$i" & done
wait
prints "twelve at once all land" 13 query '.files | length' catalog many.dsk

cp a.dsk one.dsk && ln one.dsk two.dsk
says "a hard link that is split" 'other hard links' a3scp -c 'load one.dsk; slot .EPSON 2; generate'
ASAN_OPTIONS=detect_leaks=0 strace -o calls -e trace=rename,fsync a3scp -q print h.txt -o synced.txt
is "the folder is synced after the rename" 'fsync rename fsync' "$(grep -o '^[a-z]*(' calls | tr -d '(' | xargs)"

if [ "$(id -u)" = 0 ]; then
    chmod 755 . && mkdir -m 777 club && install -m 660 -o 1001 -g 2000 a.dsk club/a.dsk && cp "$program" club/
    member() { ASAN_OPTIONS=detect_leaks=0 setpriv --reuid 1002 --regid 1002 --groups 2000 club/a3scp "$@"; }
    says "another member of the group" 'now belongs to you' member -c 'load club/a.dsk; slot .EPSON 2; generate'
    is "keeps the group and the mode" '2000 660 2000 660' "$(stat -c '%g %a' club/a.dsk club/a.dsk.bak | xargs)"
    mkdir -m 700 private
    says "a database that cannot be reached" 'factory values' member --db private/p.db dcb mx80
fi
finish
