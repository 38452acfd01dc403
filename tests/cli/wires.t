#!/bin/bash
# Transfers, the bridge, and what traces show.
. "$(dirname "$0")/lib.sh"

perl -e 'srand 4; print pack "C*", map { rand 256 } 1 .. 1 << 20' >random
ok "a megabyte crosses each way" a3scp transfer random -o there --back back
ok "intact" sh -c 'cmp random there && cmp random back'
head -c 3000 random >some
ok "an empty file crosses" sh -c 'a3scp transfer /dev/null -o there && test ! -s there'
ok "so does a pipe" sh -c 'cat some | a3scp transfer - | cmp - some'
prints "text loses the LF after a CR" $'a\rb\nc' a3scp transfer --text - < <(printf 'a\r\nb\nc')
fails "and cannot hold a Ctrl-C" 'Ctrl-C' a3scp transfer --text some -o there
for kind in '' --text; do
    fails "a pulled cable stalls $kind" 'no link cable' a3scp -c "link; detach 2; transfer $root/LICENSE -o there $kind"
done
ok "a host program can be the other computer" sh -c 'a3scp -c "bridge; terminal --echo" <some | cmp - some'

coproc a3scp -c 'bridge pty; open .PARALLEL; read .PARALLEL 4; write .PARALLEL "pong\n"; close .PARALLEL'
exec 4<&"${COPROC[0]}"
read -rt 20 terminal <&4
is "also on a pseudo-terminal" pong "$(perl -e 'open T, "+<", shift or die; syswrite T, "ping"; print scalar <T>' "$terminal")"
says "where the Apple read" ping cat <&4

# gaps FILE FROM=LEVEL TO=LEVEL: the distinct times, in us, from the one edge to the next other
gaps() {
    awk -v from="$2" -v to="$3" '$1 == "$timescale" { tick = $2 / 1000 } $1 == "$var" { name[$4] = $5 }
        /^#/ { now = substr($0, 2) * tick }
        /^[01]/ && now > 0 { edge = name[substr($0, 2)] "=" substr($0, 1, 1)
            if (edge == to && began) { print now - began; began = 0 } if (edge == from) began = now }' "$1" | sort -nu | xargs
}

for width in 1 3 5 7 9 11 13 15; do
    for polarity in negative:0:1 positive:1:0; do
        IFS=: read -r name on off <<<"$polarity"
        a3scp -c "attach 1 mx80 strobe=$name ack=$name; set .PRINTER strobe ${width}us strobe $name ack $name
            open .PRINTER; trace t.vcd; write .PRINTER 0101; close .PRINTER"
        is "a $name strobe of $width us, 5 us after the data" "$width 5" \
            "$(gaps t.vcd a1_strobe="$on" a1_strobe="$off") $(gaps t.vcd a1_d0=1 a1_strobe="$on")"
    done
    switches=$(for bit in 0 1 2; do echo "sw$((bit + 1))=$([ $((width >> bit + 1 & 1)) = 1 ] && echo on || echo off)"; done | xargs)
    a3scp -c "trace t.vcd; card 1 pic $switches; pr 1; cout AB"
    is "the PIC's $switches" "$width" "$(gaps t.vcd a1_strobe=0 a1_strobe=1)"
done

for polarity in 00:1:0 18:0:1; do
    IFS=: read -r ctrlwrd on off <<<"$polarity"
    ok "a link with CTRLWRD $ctrlwrd" a3scp -c "link; set .PARALLEL ctrlwrd $ctrlwrd; open .PARALLEL
        machine b; set .PARALLEL ctrlwrd $ctrlwrd; open .PARALLEL; trace t.vcd
        machine a; write .PARALLEL 01010101; machine b; read .PARALLEL 8; expect text 01010101"
    is "strobes for 8 us, 13 us after the data" '8 13' "$(gaps t.vcd a2_d0="$on" a2_d0="$off") $(gaps t.vcd a2_pb0=1 a2_d0="$on")"
    ok "at least 44 us after ready" test "$(gaps t.vcd a2_ack="$on" a2_pb0=1 | cut -d' ' -f1)" -ge 44
    ok "which is off for at least 43 us" test "$(gaps t.vcd b2_ready="$off" b2_ready="$on" | cut -d' ' -f1)" -ge 43
done

# The decoder reports a byte at the next clock edge, so it never shows the last.
decode() {
    sigrok-cli -I vcd:compress=100 -i "$1" -A parallel=items \
        -P "parallel:clk=$2:clock_edge=$3$(for i in {0..7}; do printf ":d$i=$4$i"; done)" 2>/dev/null | cut -d' ' -f2 | xargs
}
hex() { head -c -1 "$1" | od -An -v -tx1 | xargs; }
head -c 600 random >sent.prn
a3scp -q -c 'trace t.vcd; print sent.prn --profile ti-810 -o got.prn'
is "sigrok reads a job back" "$(hex sent.prn)" "$(decode t.vcd a1_strobe falling a1_d)"
a3scp -q -c 'trace t.vcd; transfer sent.prn -o there --back back'
is "and a transfer" "58 02 00 00 $(hex sent.prn)" "$(decode t.vcd a2_d0 rising a2_pb)"
is "whose directions overlap" b "$(grep -B9999 -m300 "^1$(awk '$5 == "a2_d0" { print $4 }' t.vcd)" t.vcd |
    grep -c "^1$(awk '$5 == "b2_d0" { print $4 }' t.vcd)" | sed 's/^[1-9][0-9][0-9]$/b/')"
says "GTKWave's reader takes it" 'b2_input_buffer' sh -c 'vcd2fst t.vcd t.fst && fst2vcd t.fst | grep var'
finish
