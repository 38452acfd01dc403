#!/bin/bash
# doctor and tune.
. "$(dirname "$0")/lib.sh"

for printer in $(query '.[].name' presets kind=printer); do
    ok "$printer is clean" a3scp -c "use .PRINTER $printer; attach 1 $printer; doctor"
done

# mends SETUP CHECK: doctor finds that first, and nothing once its commands have been run
mends() {
    exits "$1" 1 '' a3scp --json -c "$1; doctor $device"
    is "is $2" "$2" "$(jq -r '.findings[0].check' <<<"$out")"
    ok "and is mended" a3scp -c "$1; $(jq -r '[.findings[] | select(.level == "fault").fix] | join("; ")' <<<"$out"); doctor $device"
}
device=.PRINTER
mends 'set .PRINTER errmask F8' false-fault
mends 'set .PRINTER errstat 48' false-fault
mends 'use .PRINTER ti-810' other-printer
mends 'set .PRINTER errmask C8' missed-fault
mends 'set .PRINTER errmask E9 errstat C9' unwired-line
mends 'attach 1 mx80 --cable apple2' apple2-cable
mends 'set .PRINTER autolf on' linefeeds
mends 'attach 1 mx80 own-lf=on' linefeeds
mends 'set .PRINTER strobe positive' strobe-polarity
mends 'set .PRINTER ack positive' ack-polarity
mends 'attach 1 mx80 min-strobe=8us' strobe-width
mends 'set .PRINTER timeout 01' timeout
mends 'set .PRINTER timeout FF' timeout
mends 'slot .PRINTER 3' slot
mends 'fault offline on' printer
mends 'attach 1 ids-440 strobe=positive ack=positive min-strobe=12us own-lf=on' unwired-line
prints "a seven-bit cable is a note" 'true note attach 1 epson-mx80 --cable 8bit' query '"\(.ok) \(.findings[0] | "\(.level) \(.fix)")"' doctor
fails "some printers cannot be tuned for" 'no DCB will do.*15us' a3scp -c 'attach 1 mx80 min-strobe=20us; tune'
prints "tune finds Table 4-2's row for the Epson" 'E8 C8 00 00 0A' query .dcb tune

seq -f 'Line %g, long enough to look like a line of text' 30 >page.txt
RANDOM=6
pick() { local choices=("$@"); figures+=" $key=${choices[RANDOM % $#]}"; }
for _ in {1..25}; do
    figures="ack-delay=$((RANDOM % 2200))us ack-width=$((1 + RANDOM % 20))us min-strobe=$((RANDOM % 16))us print-time=$((200 + RANDOM % 4800))ms"
    for key in {power,online,paper,ribbon,check}-line; do pick high low none; done
    for key in strobe-pulse ack-pulse; do pick positive negative; done
    key=own-lf && pick on off
    ok "$figures" a3scp -c "attach 1 ti-810 $figures; tune --apply; print page.txt -o got.txt; expect stat interrupts == 30; doctor"
    ok "prints without loss" cmp page.txt got.txt
done

make -s -f "$root/examples/driver/Makefile" lp.o65 >&2
device=.LP
mends 'add lp.o65; set .LP errstat 00' false-fault

need_samples
for device in .EPSON .PARALLEL; do
    disk="load $samples/access-3270.dsk; activate $device; use $device epson-mx80"
    ok "Apple's $device is clean" a3scp -c "$disk; doctor $device"
    mends "$disk; set $device errstat 48" false-fault
    mends "$disk; set $device autolf 80" linefeeds
    mends "$disk; use $device 779; attach 1 779; set $device autolf off timeout 0B" linefeeds
    mends "$disk; attach 1 mx80 ack-delay=300us" timeout
done
mends "$disk; attach 1 mx80 ack-delay=50us; set $device timeout 90" timeout
finish
