#!/bin/bash
# The 6502 host, with small drivers of our own.
. "$(dirname "$0")/lib.sh"

ok "the example drivers" make -f "$root/examples/driver/Makefile"
perl -e 'srand 5; print pack "C*", map { rand 256 } 1 .. 70000' >big.prn
ok "a write that crosses banks" a3scp -c 'add lp.o65; print big.prn --device .LP --profile ti-810 -o got.prn'
ok "arrives whole" cmp big.prn got.prn
ok "two drivers cannot share an interrupt" a3scp -c 'add lp.o65; open .PRINTER; open .LP; expect error 25'
says "disasm" '^01.. +A5 C0 +LDA \$C0.*JSR \$1928 +; SYSERR' a3scp -c 'add lp.o65; disasm .LP'

# driver CODE: .T, which runs this code, with | between its lines, for any request but init
driver() {
    printf '%s\n' '.include "sos.inc"' 'comment "Test"' "dib \".T\", entry, 3, \$41, 0, 0, 0" "${2:-}" \
        'entry: lda REQUEST' 'cmp #8' 'bne go' 'rts' 'go:' "${1//|/$'\n'}" >t.s
    ca65 -I "$root/examples/driver" t.s && ld65 -C "$root/examples/driver/driver.cfg" t.o -o t.o65
}
# stops NAME CODE REGEX: and the printer beside it still works
stops() {
    driver "$2"
    fails "$1" "stopped.*$3" a3scp -c 'add t.o65; card 3 upic; status .T 0; expect error crash
        open .PRINTER; write .PRINTER A; close .PRINTER; expect received A; open .T'
}
warns() {
    driver "$2"
    says "$1" "warning: .T: .*$3" a3scp -c 'add t.o65; open .T; close .T; expect stat violations >= 1'
}
replies() {
    driver "$2"
    ok "$1" a3scp -c "add t.o65; status .T 0; expect bytes $3; expect stat violations == 0"
}

stops "an endless loop" 'nop|jmp go' 'not returned after 45 s.*NOP.*JMP'
stops "one that counts" 'inc $D0|bne go|inc $D1|bne go|inc $D2|jmp go' 'not returned after 45 s.*INC'
stops "an undocumented opcode" '.byte 2' 'opcode \$02 at \$9FFF'
stops "another bank" 'lda #2|sta BANK|rts' 'switched to bank 2.*PC=.... A=02'
stops "the ROM left in" 'lda #$77|sta ENVIRON|rts' 'ROM switched in'
stops "seven events" 'lda #7|sta $D0|:ldx at|ldy at+1|jsr $191F|dec $D0|bne :-|rts|at: .word it|it: .byte 1, 0, 0, 0, 0' 'death \$05'
stops "a byte left on the stack" 'pha|rts' 'stack is unbalanced.*1 byte too many'
stops "system death" 'lda #7|jsr $1925' 'death \$07'
stops "endless strobing" 'sta $C0B2|jmp go' 'without taking another byte'
warns "a stray write" 'sta $0400|rts' 'wrote to \$0400'
warns "a write into SOS's zero page" 'sta $10|rts' 'wrote to \$0010'
warns "an interrupt left allocated" 'lda #5|ldx at|ldy at+1|jsr ALLOCSIR|rts|at: .word sir|sir: .byte $13, 0, 0, 0, 0' 'resource \$13'

# The example, with a handler that hangs unless X and $FF are $D8, and then stores twice.
for row in '$1F,x:0' '$20:1'; do
    sed "s/^handler:/handler: sta \$00,x\ncpx \$FF\nbne *\ncpx #\$D8\nbne *\nsta ${row%:*}\nsend:/; s/jsr handler/jsr send/" \
        "$root/examples/driver/lp.s" >t.s
    ca65 -I "$root/examples/driver" t.s && ld65 -C "$root/examples/driver/driver.cfg" t.o -o t.o65
    ok "a handler has the 32 bytes at \$D8, and writes to ${row%:*}" a3scp -c "add t.o65; open .LP; write .LP AB; close .LP
        expect stat violations == ${row#*:}"
done

two='lda #1|jsr $192B|pha|lda #1|jsr $192B|ldx #$D0|jsr $192E|pla|jsr $1931|ldy #0'
warns "a write through a stale buffer address" "$two|sta (\$D0),y|rts" 'RELBUF moves'
warns "and a read" "$two|lda (\$D0),y|rts" 'RELBUF moves'
warns "another zero page" 'lda #$1A|sta $FFD0|rts' 'zero page \$1A'
driver rts
says "a read without a count" 'stored no count' a3scp -c 'add t.o65; read .T 5; expect bytes; expect stat violations == 1'
driver 'ldx #0|ldy #0|:lda (BUFFER,x)|sta it,y|inc BUFFER|iny|cpy #3|bne :-|cmp #'"'C'"'|beq :+|fail $27|:rts|it: .res 3'
ok "a pointer without a carry fails, unless the buffer is put on a page" a3scp -c 'add t.o65; write .T ABC; expect error 27
    buffer $80:0200; write .T ABC; buffer $A000; write .T ABC; buffer auto; write .T ABC; expect error 27'
fails "SOS gives no address in page 0" 'no such address' a3scp buffer '$81:0080'
for place in '$A0FF' '$8F:20FF' '$80:FEFF' '$81:7F01' '$82:7000'; do
    ok "our .PRINTER with its caller at $place" a3scp -c "replace .PRINTER .PRINTER; buffer $place; open .PRINTER
        write .PRINTER $(seq -s, 300); close .PRINTER; expect received $(seq -s, 300)"
done

reply='ldy #0|sta (LIST),y|rts'
replies "the top bank is 6" "lda BANK|and #15|$reply" 06
replies "a call has zero page \$18" "lda #\$5A|sta \$D0|lda \$18D0|$reply" 5A
replies "buffers are reached by extended addresses" \
    "lda #2|jsr \$192B|ldx #\$D0|jsr \$192E|ldy #9|sta (\$D0),y|lda #0|lda (\$D0),y|$reply" 02
replies "extend byte \$86 is the driver's own bank" \
    "lda at|sta \$D0|lda at+1|sec|sbc #\$20|sta \$D1|lda #\$86|sta \$14D1|ldy #0|lda (\$D0),y|$reply|at: .word it|it: .byte \$77" 77
replies "an absent bank reads FF" "lda #\$20|sta \$D1|lda #\$8A|sta \$14D1|ldy #0|lda (\$D0),y|$reply" FF
replies "the idle ACIA has only TDRE" "lda \$C0F1|$reply" 10
# A 6522's timer runs out N + 2 cycles after it is loaded. SOS's call takes 640 us.
driver 'lda #$10|sta $FFE4|lda #$27|sta $FFE5|:bit $FFED|bvc :-|rts'
ok "a VIA's timer is polled" a3scp -c 'add t.o65; status .T 0; expect stat time > 11280us; expect stat time < 11320us'
driver 'lda BANK|sta sir+4|lda #5|ldx at|ldy at+1|jsr ALLOCSIR|lda #$40|sta $FFEB|lda #$E6|sta $FFE4|lda #3|sta $FFE5|lda #$C0|sta $FFEE|rts
    at: .word sir|sir: .byte 8, 0|.word tick|.byte 0|tick: lda $FFE4|rts'
ok "and runs free with interrupts" a3scp -c 'add t.o65; status .T 0; wait 100500us; expect stat interrupts == 100'
ok "which do not hide a stall" a3scp -c 'add t.o65; status .T 0; open .PARALLEL; read .PARALLEL 1; expect error stall'
driver "lda at|$reply|at: .word here" 'here:'
a3scp -c 'add t.o65; extract .T t.module' && fixture poke t.module $((2 + 4 + 2 + 0x14)) c0
ok "page alignment puts the byte after the DCB on a page" a3scp -c 'add t.module; status .T 0; expect bytes 00'

# 8 cycles to get here, 1,001 for the loop and 6 to return.
driver 'ldx #200|again: dex|bne again|rts'
ok "cycles are counted" a3scp -c 'add t.o65; status .T 0; expect stat cycles == 1015'
fast=$(query .time_us -c 'add t.o65; open .T; stats')
driver 'lda #$F4|sta ENVIRON|ldx #200|again: dex|bne again|rts'
is "1 MHz takes twice as long" 508 $(($(query .time_us -c 'add t.o65; open .T; stats') - fast))

printf '\x8d\x90\xc0\x60' | dd of=own.rom bs=256 conv=sync status=none
ok "a PROM of one's own" a3scp -c 'rom 1 own.rom --listing; pr 1; cout A; wait 1ms; expect received A'
fails "of the wrong size" '256 or 512' a3scp rom 1 t.s
finish
