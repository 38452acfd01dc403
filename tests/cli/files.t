#!/bin/bash
# The files and volumes of disk images, and what drivers' numbers mean.
. "$(dirname "$0")/lib.sh"

fixture drivers "$epson" "$console" >drivers
{ printf 'SOS KRNL\142\0\1\0'; seq 900; } >kernel
fixture disk po 1600 SOS.DRIVER=drivers SOS.KERNEL=kernel SUB/OLD=drivers >a.po
fixture disk do 280 SOS.DRIVER=drivers >b.dsk
entry() { query ".files[] | select(.path == \"$2\") | $3" catalog "$1"; }
free() { query .free catalog "$1"; }

room=$(free a.po)
for size in 0 1 512 513 131072 131073 400000 700 140000 0; do
    seq 99999 | head -c $size >data
    a3scp -q put data a.po:DATA
    ok "a file of $size bytes is put over the last" cmp data <(fixture cat a.po DATA || echo broken)
    ok "and comes back" cmp data <(a3scp get a.po:data -)
done
a3scp -q put <(seq 60000) a.po:DATA && a3scp -q rm a.po:DATA
is "rm frees every block" "$room" "$(free a.po)"
for i in {1..30}; do echo "$i" | a3scp -q put - "a.po:SUB/F$i"; done
prints "a subdirectory grows" 30 fixture cat a.po SUB/F30
is "by two blocks" '3 1536' "$(entry a.po SUB '"\(.blocks) \(.size)"')"
fails "a directory with files stays" 'SUB still holds' a3scp rm a.po:SUB
ok "an empty one goes" a3scp -q -c "$(printf 'rm a.po:SUB/%s; ' OLD F{1..30}) rm a.po:SUB"
ok "and leaves the volume sound" cmp kernel <(fixture cat a.po SOS.KERNEL)
fails "the volume directory does not grow" 'volume directory has no room' a3scp -q -c "$(printf 'put data a.po:N%s; ' {1..52})"
rm a.po.bak*

cp b.dsk before
a3scp -q put a.po:SOS.KERNEL b.dsk
is "a file keeps its type from disk to disk" sos "$(entry b.dsk SOS.KERNEL .type)"
ok "with a backup" cmp before b.dsk.bak
a3scp -q -c 'get a.po:SOS.KERNEL; rm b.dsk:SOS.KERNEL; put SOS.KERNEL b.dsk'
is "and by way of the host" sos "$(entry b.dsk SOS.KERNEL .type)"
echo mine >SOS.DRIVER
fails "get does not replace a file that was not named" 'exists' a3scp get b.dsk:SOS.DRIVER
cp kernel 'GAME#091234' && a3scp -q put GAME#091234 b.dsk
says "CiderPress's suffix gives the types" 'type basic --aux 1234' a3scp get b.dsk:GAME
seq 50000 >large
cp b.dsk before
fails "a full disk" "needs [0-9]+ more blocks.*'rm'" a3scp put large b.dsk
fails "a bad name" 'no SOS file name' a3scp put kernel b.dsk:1st
fails "junk in the kernel's place" 'not of its kind' a3scp put drivers b.dsk:SOS.KERNEL
fails "a missing file" 'no NOTHING' a3scp rm b.dsk:NOTHING
ok "change nothing" cmp before b.dsk
fixture disk po 280 SOS.DRIVER=drivers KEPT=kernel >c.po && fixture poke c.po $((1024 + 4 + 2 * 39 + 30)) 01
fails "a lock holds" 'KEPT is locked' a3scp rm c.po:KEPT
ok "rm makes room between load and generate" a3scp -c 'load c.po; activate .EPSON; rm c.po:KEPT --unlock; generate'
ok "and both changes stand" sh -c "! a3scp get c.po:KEPT && a3scp drivers c.po | grep 'EPSON.* active'"

printf 'dcb .PRINTER\n' | a3scp -q put - b.dsk:SCRIPT --text
is "--text ends lines with CR" $'dcb .PRINTER\r' "$(fixture cat b.dsk SCRIPT)"
prints "run takes IMAGE:PATH" 'E8 C8 00 00 0A' a3scp run b.dsk:SCRIPT
prints "and print" 'dcb .PRINTER' a3scp print b.dsk:SCRIPT
prints "and transfer" $'dcb .PRINTER\r' a3scp -q transfer b.dsk:SCRIPT
a3scp -q -c 'export all.csv; put all.csv a.po:N1'
ok "and import" a3scp import a.po:N1
fails "a whole disk is not printed" "is a disk image.*catalog" a3scp print b.dsk
fails "nor a kernel" 'type sos' a3scp print b.dsk:SOS.KERNEL

perl -e 'print pack "(a1024)3", "\1\0\0\0junk\r", "BEGIN\r\x10\x24x := 1\r", "\x10\x20END.\r"' >pascal
for file in pascal b.dsk:P.TEXT; do
    a3scp -q put pascal b.dsk:P.TEXT
    prints "Pascal text in $file" $'BEGIN\n    x := 1\nEND.' a3scp print $file
done
is "has its type" ptext "$(entry b.dsk P.TEXT .type)"
prints "get --text converts it" $'BEGIN\n    x := 1\nEND.' a3scp get b.dsk:P.TEXT - --text
prints "zeros at the end are padding" $'one\ntwo' a3scp print <(printf 'one\rtwo\r\0')

printf 'MComprHD\0\0\0\174' >hard.chd
fails "a CHD is named" 'CHD.*chdman extractraw' a3scp catalog hard.chd
fixture disk po 32767 FIRST=kernel >first && fixture disk po 65535 SOS.DRIVER=drivers >second
fixture poke second 1029 4c415354
cat <(head -c 512 /dev/zero) first second >hard.hdv
prints "its volumes are listed" $'TEST 1\nLAST 32768' query '.[] | "\(.volume) \(.start)"' volumes hard.hdv
says "the first is taken, with a word" 'FIRST.*2 volumes \(/TEST, /LAST\)' a3scp catalog hard.hdv
ok "another is chosen by name" a3scp -c 'load hard.hdv:/last; activate .EPSON; generate'
says "or by number" 'EPSON.* active' a3scp drivers hard.hdv:/2/SOS.DRIVER
ok "and the first is untouched" cmp -i 512:0 -n $((32767 * 512)) hard.hdv first
rm hard.hdv* first second

fixture drivers "$console" .PROFILE+.PB2,80,FF,E1,02,,100,1000,524A .CFIDE1,80,FF,D1,10,050200,100,140A,444A \
    .SAM,80,00,61,01,,100,1000,5442 .HD,80,04,D1,01,FF,100 .ST,80,00,41,02,00000C00EA010106000A1B400A80020002,100 >hd
prints "only a driver that needs a slot's number is warned of" .CFIDE1 query '.[].device' validate hd
says "slot none on one that scans is warned of" "slot .PROFILE auto" a3scp -c 'load hd; slot .PROFILE none'
says "slot auto undoes it" 'no differences' a3scp -c 'load hd; slot .PROFILE none; slot .PROFILE auto; diff'
prints "makers" 'Rob Justice|Dale Jackson|Thorsten Brehm' query '[.[2,3,4].maker] | join("|")' drivers hd
prints "Apple's label is for Apple's driver" 'character device' query '.[4].kind' drivers hd
says "DCB fields have names" 'slave drive, partition map 1.*WRTVER.*right margin at dot 490' a3scp -c 'load hd; show .CFIDE1; show .HD; show .ST'
fixture drivers "$console" "$(echo .D{1..10} | tr ' ' +),80,01,D1,01,,900" >many && fixture poke many 10 04
fixture disk po 280 SOS.DRIVER=many SOS.KERNEL=kernel >d.po
fails "four drives and ten hard disks are too many" '14 with the 4 drives' a3scp validate d.po
fixture poke kernel 10 02 && fixture disk po 280 SOS.DRIVER=many SOS.KERNEL=kernel >d.po
ok "but soshdboot's kernel counts two" a3scp validate d.po
finish
