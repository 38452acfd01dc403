; A driver that looks at SOS. Each status code is one question, and the reply is what it saw.
; It expects a UPIC with a printer in slot 1, and slot 3 empty.

        .include "sos.inc"

NMIDSBL   = $1919
NMIENBL   = $191C
QUEEVENT  = $191F
SELC800   = $1922
REQBUF    = $192B
GETBUFADR = $192E
RELBUF    = $1931
CLRBMASK  = $1934
SERR      = $1980
UNIT      = $C1
POINTER   = $D0

PORTA     = $C090
PORTB     = $C091
STROBE    = $C092
STATUS    = $C094
CTRLREG   = $C096

.macro unit link, name, number, type
        .word link, entry
        .byte .strlen(name), name
        .res 15 - .strlen(name), ' '
        .byte $80, 0, number, type, 0, 0
        .word 8, 0, $1000, 0
.endmacro

.macro sir_call routine, table
        .local at, over
        lda #5
        ldx at
        ldy at+1
        jsr routine
        jmp over
at:     .word table
over:
.endmacro

        comment "Probe"
        unit second, ".PROBE", 0, $60
second: unit third, ".lower", 1, $60
third:  unit 0, ".BLOCK", 2, $F1

inits:  .byte 0
seen:   .res 5                  ; the units in the order of their init, then P and the environment
opens:  .byte 0
length: .byte 0
noted:  .res 3
slot1:  .byte $11, 0
        .word handler
        .byte 0
any_slot: .byte $0A, 0, 0, 0, 0
spare:  .byte $17, 0, 0, 0, 0
forged: .byte $17, 1, 0, 0, 0
event:  .byte 0, 0, 0, 0, 0
event_at: .word event

entry:  php
        pla
        ldx REQUEST
        cpx #8
        beq init
        cpx #2
        beq status
        cpx #6
        beq open
        cpx #7
        beq close
        txa
        beq read
        rts

init:   and #4
        sta seen+3
        lda ENVIRON
        sta seen+4
        ldx inits
        lda UNIT
        sta seen,x
        inc inits
        rts

open:   inc opens
        rts

close:  fail $27

; A read of 1 gives 1; of 2, a count of 0 with a byte stored; of 3, no count. A block is zeros.
read:   ldy #0
        lda COUNT+1
        bne block
        lda #$55
        sta (BUFFER),y
        lda COUNT
        cmp #3
        beq :+
        and #1
        sta (COUNTED),y
        tya
        iny
        sta (COUNTED),y
:       rts
block:  tya
:       sta (BUFFER),y
        iny
        bpl :-
        ldy #1
        lda COUNT+1
        sta (COUNTED),y
        dey
        tya
        sta (COUNTED),y
        rts

status: lda #0
        sta length
        lda CODE
        asl
        tax
        lda questions,x
        sta jump+1
        lda questions+1,x
        sta jump+2
jump:   jmp $0000

questions:
        .word nothing, at_init, globals, in_handler, serr, sirs, routines, empty_slot, rom, buffers
        .word open_count, timed, backup_mask

carry:  lda #0
        rol
say:    ldy length
        sta (LIST),y
        inc length
nothing:
        rts

at_init:
        ldx #0
:       lda seen,x
        jsr say
        inx
        cpx #5
        bne :-
        rts

globals:
        ldx #0
:       lda $1900,x
        jsr say
        inx
        cpx #8
        bne :-
        rts

handler:
        stx noted
        lda $FF
        sta noted+1
        lda ENVIRON
        sta noted+2
        lda #0
        sta CTRLREG
        rts

; A NUL is printed, and its acknowledge interrupts between two marks on port B.
timed:  lda BANK
        sta slot1+4
        sir_call ALLOCSIR, slot1
        sei
        lda #0
        sta PORTA
        sta STROBE
:       lda STATUS
        bpl :-
        lda #$80
        sta CTRLREG
        ldx #0
        sta PORTB
        cli
        nop
        nop
        stx PORTB
        sir_call DEALCSIR, slot1
        rts

in_handler:
        jsr timed
        lda noted
        jsr say
        lda noted+1
        jsr say
        lda noted+2
        jmp say

serr:   lda #$2B
        sta SERR
        rts

sirs:   sir_call ALLOCSIR, any_slot
        jsr carry
        txa
        jsr say
        sir_call ALLOCSIR, spare
        jsr carry
        lda spare+1
        and #$80
        jsr say
        sir_call ALLOCSIR, spare
        jsr carry
        sir_call DEALCSIR, forged
        jsr carry
        sir_call DEALCSIR, spare
        jsr carry
        sir_call DEALCSIR, spare
        jmp carry

routines:
        lda #5
        jsr SELC800
        jsr carry
        lda #0
        jsr SELC800
        jsr carry
        jsr NMIDSBL
        lda ENVIRON
        jsr say
        jsr NMIENBL
        lda ENVIRON
        jsr say
        lda #9                  ; of priority 0, and so ignored
        sta POINTER
:       ldx event_at
        ldy event_at+1
        jsr QUEEVENT
        dec POINTER
        bne :-
        rts

empty_slot:
        bit $C020
        bit $CFFF
        lda $C0B0
        jsr say
        lda $C0BF
        jsr say
        lda $C300
        jsr say
        lda $C3FF
        jmp say

rom:    sei
        lda ENVIRON
        pha
        ora #3
        sta ENVIRON
        ldx $F1B9
        pla
        sta ENVIRON
        cli
        txa
        jmp say

; Two buffers' numbers, how many pages the second moves when the first goes, and its byte then.
buffers:
        lda #2
        jsr REQBUF
        sta noted
        jsr say
        lda #1
        jsr REQBUF
        sta noted+1
        jsr say
        jsr second_buffer
        jsr say
        lda #$5A
        ldy #7
        sta (POINTER),y
        lda POINTER+1
        sta noted+2
        lda noted
        jsr RELBUF
        jsr second_buffer
        lda POINTER+1
        sec
        sbc noted+2
        and #$7F
        jsr say
        ldy #7
        lda (POINTER),y
        jsr say
        lda noted+1
        jmp RELBUF
second_buffer:
        lda noted+1
        ldx #POINTER
        jmp GETBUFADR

open_count:
        lda opens
        jmp say

backup_mask:
        lda #$20
        jmp CLRBMASK
