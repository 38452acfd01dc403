; .PRINTER: chapter 4's parallel printer driver, the twin of drivers/printer.c.
;
; It needs no zero page of its own. The values that the inner loop reads live in its operands, which
; keeps a character within 58 cycles.

        .include "base.inc"

DCB_SIZE = 5

        header "Parallel printer (a3scp)", ".PRINTER", 1, $41, $03, DCB_SIZE
dcb:    .byte $E8, $C8, $00, $00, $0A

live:   .byte DCB_SIZE          ; the reply to status 1
errmask: .byte 0
errstat: .byte 0
autolf: .byte 0
ctrlwrd: .byte 0
timeout: .byte 0

; Whether an acknowledge is due: 0 no, $FF yes. After control 0 it may be on its way or lost; then
; bit 7 is clear, and the other bits count off the time left to wait for it.
owed:   .byte 0
last:   .byte 0                 ; the byte before, while AUTOLF is on

start:  ldy #DCB_SIZE
:       lda dcb-1,y
        sta live,y
        dey
        bne :-
        sty last
        jsr kick
        sta CLEAR,x
        rts

        base_code

serve:  lda #BAD_OPERATION
        dey
        bmi return              ; D_READ
        bne others

write:  ldx head
more:   cpy COUNT
        bne :+
        lda COUNT+1
        beq written
:       inx
        cpx tail
        beq full
        lda (BUFFER),y
        sta ring,x
        bit autolf
        bvc stored
        pha
        cmp #LF
        bne :+
        lda last
        cmp #CR
        bne :+
        dex
:       pla
        sta last
stored: iny
        bne more
        next_page more

written:
        stx head
        jmp kick

full:   tya
        pha
        txa
        pha
        dex
        stx head
        jsr kick
        pla
        cmp tail
        bne :+
        jsr await
:       pla
        tay
        jmp write

others: dey
        beq status
        dey
        beq control
        lda #BAD_REQUEST
        cpy #D_CLOSE - D_CONTROL
        bne refuse

close:  jsr kick
        ldx tail
        cpx head
        bne :+
        bit owed
        bmi :+
        jmp release
:       jsr await
        jmp close

control:
        ldy CODE
        cpy #3
        bcs bad_code
        jsr disarm
        dey
        bmi reset
        bne :++
        ldy #DCB_SIZE
:       lda (LIST),y
        sta live,y
        dey
        bne :-
:       jmp kick                ; a new mask may free the bytes that wait

reset:  lda tail
        sta head
        asl owed
        lsr owed
done:   lda #0
refuse: rts

bad_code:
        lda #BAD_CODE
        rts

status: lda CODE
        beq refuse
        cmp #3
        beq levels
        bcs bad_code
        lsr
        tya
        bcc reply               ; status 2: there is no NEWLINE
:       lda live,y
        jsr reply
        cpy #DCB_SIZE + 1
        bne :-
        rts

levels: jsr errors
        jsr reply
        lda #RING_SIZE
        jsr reply_word
        lda head
        sec
        sbc tail
reply_word:
        jsr reply
reply:  sta (LIST),y
        iny
        bne done

; Waits for the handler to run. An acknowledge in doubt gets seven turns of 0.85 s, which outlast the
; 5 s that the slowest line takes.
await:  bit woken
        bmi :+
        lda owed
        bmi await
        beq await
        pha
        pla
        dex
        bne await
        dey
        bne await
        lsr owed
:       rts

errors: lda READB,x
        and errmask
        eor errstat
        rts

; Sends until the buffer is empty, the printer is slow, or it has a fault.
pump:   lda errmask
        sta mask
        lda errstat
        sta good
        lda timeout
        sta polls
        lda ctrlwrd
        and #<~(ACK_IRQ | DATA_IRQ)
        sta ctrlwrd
        ldy owed
        beq :+
        ldy STATUS,x
        bpl arm
        ldy #0
        sty owed
:       sta ctrlreg
        sta CTRLREG,x

next:   ldy #0
tail = * - 1
        cpy #0
head = * - 1
        beq idle
        iny
        sty tail
        lda ring,y
        sta PORTA,x
        lda READB,x
        and #0
mask = * - 1
        cmp #0
good = * - 1
        bne fault
        sta STROBE,x
        eor READB,x             ; a fault since the first look may have made the printer ignore it
        and errmask
        bne fault
        ldy #0
polls = * - 1
:       lda STATUS,x            ; 11 cycles a turn
        bmi next
        dey
        bne :-
        dec owed
arm:    lda ctrlreg
        ora #ACK_IRQ
        sta CTRLREG,x
idle:   rts

; The byte goes back, and the acknowledge of recovery is the cue to go on. That may have come just
; before the CLEAR, hence the second look.
fault:  dec tail
        sta CLEAR,x
        jsr errors
        beq next
        bne arm

ring:   .res 256
