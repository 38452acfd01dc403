#!/bin/bash
# Table 4-2 on Table 2-1's cables.
. "$(dirname "$0")/lib.sh"

seq -f 'Line %02g: the quick brown fox jumps over the lazy dog, 0123456789 ~{}|' 66 >page.txt
sed 's/$/\r/' page.txt >crlf.prn
tr '\n' '\r' <page.txt >cr.prn

while read -r name bits dcb; do
    prints "$name has its row of the table" "$dcb" a3scp dcb "$name"
    for cable in standard apple2; do
        prints "$name prints a page on the $cable cable" "$(<page.txt)" a3scp print page.txt --profile "$name" --cable $cable
        is "without a warning" "" "$err"
    done
    ok "$name takes one interrupt a line" a3scp -c "print page.txt --profile $name -o out.prn; expect stat interrupts == 66"
    ok "$name gets every byte" cmp out.prn "$([ "${dcb:6:2}" = 40 ] && echo cr.prn || echo crlf.prn)"
    for fault in power-off:80 offline:40 paper-out:20 ribbon-out:10 check:08; do
        ok "$name and ${fault%:*}" a3scp -c "use .PRINTER $name; attach 1 $name; open .PRINTER; fault ${fault%:*} on
            status .PRINTER 3; expect bytes $(printf %02X $((0x${fault#*:} & 0x${dcb:0:2}))) FF 00 00 00"
    done
    ok "$name's cable has $bits bits" a3scp -c "use .PRINTER $name; attach 1 $name; open .PRINTER
        write .PRINTER \"\\xC1\"; expect received \"$([ "$bits" = 8 ] && echo '\xC1' || echo A)\""
done <<'END'
centronics-779 8 E0 C0 40 00 0A
centronics-737 8 C0 C0 00 00 5A
anadex-dp8000 8 E0 C0 00 00 5A
printronix-p300 7 E0 C0 00 00 0A
ids-440 7 60 40 00 00 5A
epson-mx80 7 E8 C8 00 00 0A
ti-810 8 E8 C0 00 00 0A
apple-dmp 8 00 00 00 00 0A
END

for when in 'after=1000 for=1min' 'after 3s for 10s' '--after 70 --for 1ms'; do
    ok "paper out $when" a3scp -c "fault paper-out on $when; print page.txt -o out.prn; expect stat time > 66s"
    ok "and the job arrives whole, once" cmp out.prn crlf.prn
done
echo before >kept.txt
fails "a printer that stays off stalls" 'stalled.*switched off' a3scp -c 'fault power-off on; print page.txt -o kept.txt'
is "and the old output stays" before "$(<kept.txt)"

printf '\301\302\303' >high.prn
run a3scp print high.prn -o out.prn
is "a lost bit draws one warning that names the fix" 1 "$(grep -c -- '--cable 8bit' <<<"$err")"
ok "which works" sh -c 'a3scp print high.prn --cable 8bit -o out.prn && cmp high.prn out.prn'

prints "stdin prints" hello a3scp print - <<<hello
prints "a long line wraps at the printer's width" "$(printf '%080d\n0' 0)" a3scp print - < <(printf '%081d' 0)
prints "a missing AUTOLF double spaces" $'a\n\nb' a3scp -c 'attach 1 mx80 autolf=on; print -' <<<$'a\nb'
prints "a needless one overprints" 'xbc' a3scp -c 'set .PRINTER autolf on; print -' <<<$'abc\nx'
prints "--profile leaves the desk as it was" $'E8 C8 00 00 0A\na' \
    a3scp -c 'print page.txt --profile 779 -o x.txt; dcb .PRINTER; print -' <<<a
prints "stats has JSON" 2 query .characters -c 'open .PRINTER; write .PRINTER AB; stats'
finish
