; A SOS.INTERP that makes the calls in calls.inc, and prints each one's error code and reply in
; hexadecimal through the UPIC in slot 1.

ENVIRON = $FFDF
PORTA   = $C090
PORTB   = $C091
STROBE  = $C092
STATUS  = $C094

.macro sos number, list
        brk
        .byte number
        .word list
.endmacro

.macro name text, target
        .local over, at
        lda #<at
        sta target
        lda #>at
        sta target+1
        jmp over
at:     .byte .strlen(text), text
over:
.endmacro

.macro do_quiet_open text
        name text, open_list+1
        sos $C8, open_list
        jsr opened
.endmacro

.macro do_open text
        do_quiet_open text
        ldx #0
        jsr report
.endmacro

.macro do_close
        sos $CC, close_list
        ldx #0
        jsr report
.endmacro

; Reports the low byte of the count.
.macro do_read count
        lda #count
        sta read_list+4
        sos $CA, read_list
        ldx read_list+6
        stx reply
        ldx #1
        jsr report
.endmacro

.macro do_status code, length
        lda #code
        sta status_list+2
        sos $82, status_list
        ldx #length
        jsr report
.endmacro

; A write between two marks on port B.
.macro do_timed_write
        jsr io_on
        lda #1
        sta PORTB
        sos $CB, write_list
        lda #0
        sta PORTB
.endmacro

        .byte "SOS NTRP"
        .word 0, $A000, end - start
        .org $A000
start:  name ".PROBE", number_list+1
        sos $84, number_list
        lda number_list+3
        sta status_list+1
        .include "calls.inc"
        jmp *

opened: bne :+
        ldx open_list+3
        stx close_list+1
        stx read_list+1
        stx write_list+1
:       rts

; A is the error code, and X the length of the reply.
report: stx length
        jsr hex
        ldx #0
:       cpx length
        beq :+
        lda #' '
        jsr print
        lda reply,x
        jsr hex
        inx
        bne :-
:       lda #$0D
        jsr print
        lda #$0A
        bne print

hex:    pha
        lsr
        lsr
        lsr
        lsr
        jsr digit
        pla
        and #15
digit:  tay
        lda digits,y
print:  pha
        jsr io_on
        pla
        sta PORTA
        sta STROBE
:       lda STATUS
        bpl :-
        rts

io_on:  lda ENVIRON
        ora #$40
        sta ENVIRON
        rts

digits:      .byte "0123456789ABCDEF"
length:      .byte 0
number_list: .byte 2, 0, 0, 0
open_list:   .byte 4, 0, 0, 0, 0, 0, 0
close_list:  .byte 1, 0
status_list: .byte 3, 0, 0, <reply, >reply
read_list:   .byte 4, 0, <reply, >reply, 0, 0, 0, 0
write_list:  .byte 3, 0, <reply, >reply, 1, 0
reply:       .res 16
end:
