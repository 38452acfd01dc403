; .LP: a small interrupt-driven printer driver for the UPIC. It takes an interrupt for every
; character, and so uses only the first four bytes of the usual DCB.

        .include "sos.inc"

PORTA   = $C080
STROBE  = $C082
READB   = $C083
CTRLREG = $C086
CLEAR   = $C087

        comment "Example printer driver"
        dib ".LP", entry, 1, $41, $03, 0, 5
errmask: .byte $E8
errstat: .byte $C8
        .byte 0
ctrlwrd: .byte 0, $0A

sir:    .byte 0, 0
        .word handler
        .byte 0
sir_at: .word sir               ; SOS relocates only whole words
offset: .byte 0                 ; slot * 16
opened: .byte 0
busy:   .byte 0                 ; an acknowledge is due
head:   .byte 0
tail:   .byte 0
ring:   .res 256

entry:  lda REQUEST
        cmp #8
        beq done
        cmp #6
        beq open
        bit opened
        bmi :+
        fail $23
:       cmp #7
        beq close
        cmp #2
        beq status
        cmp #1
        bne :+
        jmp write
:       fail $26
done:   rts

open:   lda slot
        ora #$10
        sta sir
        asl
        asl
        asl
        asl
        sta offset
        lda BANK
        sta sir+4
        jsr sir_args
        jsr ALLOCSIR
        bcc :+
        fail $25
:       dec opened
        ldy offset
        lda ctrlwrd
        sta CTRLREG,y
        sta CLEAR,y
        rts

close:  lda busy                ; the handler clears it when the ring is empty
        bne close
        inc opened
        jsr sir_args
        jmp DEALCSIR

status: lda CODE
        cmp #3
        beq :+
        fail $21
:       jsr errors
        ldy #0
        sta (LIST),y
        rts

sir_args:
        lda #5
        ldx sir_at
        ldy sir_at+1
        rts

errors: ldy offset
        lda READB,y
        and errmask
        eor errstat
        rts

write:  lda COUNT
        bne :+
        lda COUNT+1
        beq written
        dec COUNT+1
:       dec COUNT
        ldx head
        inx
full:   cpx tail
        beq full
        ldy #0
        lda (BUFFER),y
        sta ring,x
        sei
        stx head
        lda busy
        bne :+
        jsr handler
:       cli
        inc BUFFER
        bne write
        next_page
        jmp write
written: rts

; Sends one byte, or with a fault showing waits for the acknowledge that ends it.
handler: ldy offset
        sta CLEAR,y
        lda #0
        ldx tail
        cpx head
        beq arm
        inx
        lda ring,x
        sta PORTA,y
        jsr errors
        bne :+
        sta STROBE,y
        stx tail
:       lda #$80
arm:    sta busy
        ora ctrlwrd
        sta CTRLREG,y
        rts
