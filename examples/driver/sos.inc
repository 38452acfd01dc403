; What SOS gives a driver, and a macro for its DIB.

ALLOCSIR = $1913
DEALCSIR = $1916
SYSERR   = $1928

ENVIRON  = $FFDF
BANK     = $FFEF

REQUEST  = $C0
BUFFER   = $C2          ; read and write
COUNT    = $C4
BLOCK    = $C6
COUNTED  = $C8
CODE     = $C2          ; status and control
LIST     = $C3
EXTEND   = $1401        ; plus a pointer's address

.macro comment text
        .segment "TEXT"
        .word $FFFF, .strlen(text)
        .byte text
        .data
.endmacro

; The DCB follows it.
.macro dib name, entry, slot_number, type, subtype, blocks, dcb_size
        .word 0, entry
        .byte .strlen(name), name
        .res 15 - .strlen(name), ' '
        .byte $80
slot:   .byte slot_number, 0, type, subtype, 0
        .word blocks, 0, $1000, dcb_size
.endmacro

; SYSERR returns past its caller, so use this only at the top level.
.macro fail code
        lda #code
        jsr SYSERR
.endmacro

; Steps BUFFER on by a page. (BUFFER),y must not pass $FFFF, so page $FF becomes $7F, one bank up.
.macro next_page
        .local done
        inc BUFFER+1
        lda BUFFER+1
        cmp #$FF
        bne done
        lsr BUFFER+1
        inc EXTEND+BUFFER
done:
.endmacro
