; The program that sim65 and our 6502 both run: the sieve of Eratosthenes, 250 times over.

FLAGS   = $2000
PAGES   = $40
EXIT    = $FFF9                 ; where sim65 ends a program
place   = $10
prime   = $12
rounds  = $13

        lda #250
        sta rounds
round:  lda #>FLAGS
        sta place+1
        ldy #0
        sty place
        ldx #PAGES
        tya
clear:  sta (place),y
        iny
        bne clear
        inc place+1
        dex
        bne clear

        ldx #2
next:   lda FLAGS,x
        bne skip
        stx prime
        stx place
        lda #>FLAGS
        sta place+1
strike: clc
        lda place
        adc prime
        sta place
        lda place+1
        adc #0
        sta place+1
        cmp #>FLAGS+PAGES
        bcs skip
        sta (place),y
        bcc strike
skip:   inx
        bpl next
        dec rounds
        bne round
        lda #0
        jmp EXIT
