; .RAM: a block device of eight blocks, kept inside the driver.

        .include "sos.inc"

BLOCKS  = 8
PLACE   = $D0                   ; our own pointer; $C0-$FF are the driver's

        comment "Example RAM disk"
        dib ".RAM", entry, 0, $F1, $01, BLOCKS, 0
disk_at: .word disk

last:   .byte 9                 ; the latest read or write, for a repeat

entry:  lda REQUEST
        cmp #9
        bne :+
        lda last
        sta REQUEST
:       cmp #2
        bcc move
        cmp #4
        bcc code
        cmp #8
        beq :+
        fail $20
code:   lda CODE                ; status and control 0 have nothing to do
        beq :+
        fail $21
:       rts

move:   sta last
        lda COUNT+1
        lsr
        bcs odd
        ldx COUNT
        bne odd
        adc BLOCK
        bcs far
        cmp #BLOCKS+1
        bcs far
        ldx BLOCK+1
        bne far

        stx EXTEND+PLACE        ; 0: an ordinary address, in our own bank
        lda disk_at
        sta PLACE
        lda BLOCK
        asl
        adc disk_at+1
        sta PLACE+1
        ldy #0
        ldx COUNT+1
        beq moved
byte:   lda REQUEST
        bne :+
        lda (PLACE),y
        sta (BUFFER),y
:       lda (BUFFER),y
        sta (PLACE),y
        iny
        bne byte
        inc PLACE+1
        next_page
        dex
        bne byte

moved:  lda REQUEST
        bne done
        sta (COUNTED),y
        iny
        lda COUNT+1
        sta (COUNTED),y
done:   rts

odd:    fail $2C                ; not a whole number of blocks
far:    fail $2D                ; no such block

disk:   .res BLOCKS * 512
