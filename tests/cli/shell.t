#!/bin/bash
# What a new user types: folders, help, guesses, and the manuals' own tables and spellings.
. "$(dirname "$0")/lib.sh"

mkdir -p "$HOME/old disks"
fixture drivers "$epson" "$console" >drivers
fixture disk do 280 SOS.DRIVER=drivers SOS.KERNEL=drivers SOS.INTERP=drivers >"$HOME/a.dsk"
cp "$HOME/a.dsk" a.dsk
cp a.dsk "$HOME/old disks/b.dsk"
echo Hello >hello.txt

prints "~ is the home folder" 'E8 C8 00 00 0A' a3scp -c 'load ~/a.dsk; dcb .EPSON'
prints "also in quotes" 'E8 C8 00 00 0A' a3scp -c 'load "~/old disks/b.dsk"; dcb .EPSON'
prints "but not in a string" '~/x' a3scp -c 'echo ~/x'
# shellcheck disable=SC2088
prints "~ is completed" '~/a.dsk' a3scp complete 'load ~/a.'
prints "cd goes home, and ls lists it" $'a.dsk\nold disks/' a3scp -q -c 'cd; ls'
says "ls lists a disk" 'SOS.DRIVER' a3scp ls a.dsk
fails "cd names what is missing" 'nowhere: No such file' a3scp cd nowhere
ok "a load, then a cd" a3scp -c 'load a.dsk; cd ~; set .EPSON timeout 14; generate'
prints "writes the disk that was loaded" $'E8 C8 00 00 14\nE8 C8 00 00 0A' a3scp -c 'load a.dsk; dcb .EPSON; load ~/a.dsk; dcb .EPSON'
cp a.dsk "$HOME/t.vcd"
ok "a trace across a cd minds its own file, not a namesake" a3scp -c 'trace t.vcd; cd; wait 1ms; trace off'
ok "and is written there" grep -q a1_strobe t.vcd
fails "where the guard still holds" 'hello.txt is a file that this run has read' a3scp -c 'trace hello.txt; print hello.txt; cd'

says "unsaved edits of a disk are told" 'a.dsk is unchanged.*generate' a3scp -c 'load a.dsk; use .EPSON 779'
says "and a lone set" 'not saved' a3scp set .PRINTER timeout 05
run a3scp -c 'load a.dsk; set .EPSON timeout 0A; generate'
is "but not saved ones" 0 "$(grep -c 'not saved' <<<"$err")"
run a3scp -c 'set .PRINTER autolf on; print hello.txt'
is "print does not repeat what set said" 1 "$(grep -c overprint <<<"$err")"
printf x >one
says "one byte is singular" ' 1 byte ' a3scp transfer one -o two

is "help opens with install" 1 "$(a3scp help | head -3 | grep -c 'install boot.dsk')"
is "? is help" "$(a3scp help set)" "$(a3scp '?' set)"
says "help set lists the fields" 'errmask errstat autolf.*lfrem.*baud' a3scp help set
says "help status lists the requests" '3 +gives the error bits' a3scp help status
says "help control too" '0 +empties the buffer' a3scp help control
for field in $(a3scp help set | sed -n 's/^  //p'); do
    says "help explains $field" "(^|"$'\n'")$field, " a3scp help "$field"
done
is "show lists a disk" "$(a3scp drivers a.dsk)" "$(a3scp show a.dsk)"
fails "or says that it is missing" 'b.dsk: No such file' a3scp show b.dsk
touch .PRINTER
says "a dot is a device, whatever files there are" 'ERRMASK' a3scp show .PRINTER
says "show explains a disk's device" 'ERRMASK +E8' a3scp show a.dsk .EPSON

says "doctor tries a link" 'correctly, both ways' a3scp -c 'link; doctor .PARALLEL'
fails "and finds polarities that differ" 'fix: set .PARALLEL inputs positive' a3scp -c 'link; set .PARALLEL inputs negative; doctor .PARALLEL'
fails "and a wrong slot" 'fix: slot .PARALLEL 2' a3scp -c 'link; card 3 upic; slot .PARALLEL 3; doctor .PARALLEL'

# UPIC manual, Table 5-2.
is "the link's cable" "1=13 2=14 3=15 4=16 5=17 6=19 7=28 8=29 11=11 12=33 13=1 14=2 15=3 16=4 17=5 19=6 20=38 28=7 29=8 \
30=30 33=12 34=34 35=35 36=36 37=37 38=20 39=39 40=40" "$(a3scp wiring parallel-binary | awk '$1 + 0 { print $1 "=" $2 }' | xargs)"
# Table 4-2, with an Apple II cable.
prints "the 779 on an Apple II cable" '00 00 40 00 0A' a3scp dcb 779 --cable apple2
prints "and the IDS" '00 00 00 00 5A' a3scp dcb ids-440 --cable apple2
# PIC manual, Table 1-4.
for row in 779:a 737:b ids-440:c mx80:d p300:d; do
    says "the PIC's cable for ${row%:*}" "Remove pin 7.*\(${row#*:}\) " a3scp wiring "${row%:*}" --card pic
done
says "the 779's switch 6 has its reason" 'sw6=on.*Switch 6 is on because' a3scp wiring 779 --card pic

prints "the manual's name for the 810" 'E8 C0 00 00 0A' a3scp dcb 'Texas Instruments Model 810'
ok "PR#1" a3scp -c 'PR#1; cout "A\r"; expect received "A\r\n"'
# Appendix A: 43 is positive handshaking with a strobe of 5 us.
is "POKE 49302,43" '[1,5000]' "$(query '[.[0].changes[:2] | .[0].strobe, .[1].time_ns - .[0].time_ns] | tojson' \
    -c 'POKE 49302,43; wait 1ms; poke 49298, 0; wait 1ms; wave 1')"
finish
