/* The 6502's 151 documented opcodes, for the processor and the disassembler. Not installed. */
#ifndef A3_SOS_HW_OPCODES_H
#define A3_SOS_HW_OPCODES_H

typedef enum { IMP, ACC, IMM, ZP, ZPX, ZPY, ABS, ABX, ABY, IND, IZX, IZY, REL } a3_address_mode;

/* clang-format off */
#define A3_OPCODES(X) \
    X(0x69, ADC, IMM) X(0x65, ADC, ZP)  X(0x75, ADC, ZPX) X(0x6D, ADC, ABS) X(0x7D, ADC, ABX) \
    X(0x79, ADC, ABY) X(0x61, ADC, IZX) X(0x71, ADC, IZY) X(0x29, AND, IMM) X(0x25, AND, ZP)  \
    X(0x35, AND, ZPX) X(0x2D, AND, ABS) X(0x3D, AND, ABX) X(0x39, AND, ABY) X(0x21, AND, IZX) \
    X(0x31, AND, IZY) X(0x0A, ASL, ACC) X(0x06, ASL, ZP)  X(0x16, ASL, ZPX) X(0x0E, ASL, ABS) \
    X(0x1E, ASL, ABX) X(0x90, BCC, REL) X(0xB0, BCS, REL) X(0xF0, BEQ, REL) X(0x24, BIT, ZP)  \
    X(0x2C, BIT, ABS) X(0x30, BMI, REL) X(0xD0, BNE, REL) X(0x10, BPL, REL) X(0x00, BRK, IMP) \
    X(0x50, BVC, REL) X(0x70, BVS, REL) X(0x18, CLC, IMP) X(0xD8, CLD, IMP) X(0x58, CLI, IMP) \
    X(0xB8, CLV, IMP) X(0xC9, CMP, IMM) X(0xC5, CMP, ZP)  X(0xD5, CMP, ZPX) X(0xCD, CMP, ABS) \
    X(0xDD, CMP, ABX) X(0xD9, CMP, ABY) X(0xC1, CMP, IZX) X(0xD1, CMP, IZY) X(0xE0, CPX, IMM) \
    X(0xE4, CPX, ZP)  X(0xEC, CPX, ABS) X(0xC0, CPY, IMM) X(0xC4, CPY, ZP)  X(0xCC, CPY, ABS) \
    X(0xC6, DEC, ZP)  X(0xD6, DEC, ZPX) X(0xCE, DEC, ABS) X(0xDE, DEC, ABX) X(0xCA, DEX, IMP) \
    X(0x88, DEY, IMP) X(0x49, EOR, IMM) X(0x45, EOR, ZP)  X(0x55, EOR, ZPX) X(0x4D, EOR, ABS) \
    X(0x5D, EOR, ABX) X(0x59, EOR, ABY) X(0x41, EOR, IZX) X(0x51, EOR, IZY) X(0xE6, INC, ZP)  \
    X(0xF6, INC, ZPX) X(0xEE, INC, ABS) X(0xFE, INC, ABX) X(0xE8, INX, IMP) X(0xC8, INY, IMP) \
    X(0x4C, JMP, ABS) X(0x6C, JMP, IND) X(0x20, JSR, ABS) X(0xA9, LDA, IMM) X(0xA5, LDA, ZP)  \
    X(0xB5, LDA, ZPX) X(0xAD, LDA, ABS) X(0xBD, LDA, ABX) X(0xB9, LDA, ABY) X(0xA1, LDA, IZX) \
    X(0xB1, LDA, IZY) X(0xA2, LDX, IMM) X(0xA6, LDX, ZP)  X(0xB6, LDX, ZPY) X(0xAE, LDX, ABS) \
    X(0xBE, LDX, ABY) X(0xA0, LDY, IMM) X(0xA4, LDY, ZP)  X(0xB4, LDY, ZPX) X(0xAC, LDY, ABS) \
    X(0xBC, LDY, ABX) X(0x4A, LSR, ACC) X(0x46, LSR, ZP)  X(0x56, LSR, ZPX) X(0x4E, LSR, ABS) \
    X(0x5E, LSR, ABX) X(0xEA, NOP, IMP) X(0x09, ORA, IMM) X(0x05, ORA, ZP)  X(0x15, ORA, ZPX) \
    X(0x0D, ORA, ABS) X(0x1D, ORA, ABX) X(0x19, ORA, ABY) X(0x01, ORA, IZX) X(0x11, ORA, IZY) \
    X(0x48, PHA, IMP) X(0x08, PHP, IMP) X(0x68, PLA, IMP) X(0x28, PLP, IMP) X(0x2A, ROL, ACC) \
    X(0x26, ROL, ZP)  X(0x36, ROL, ZPX) X(0x2E, ROL, ABS) X(0x3E, ROL, ABX) X(0x6A, ROR, ACC) \
    X(0x66, ROR, ZP)  X(0x76, ROR, ZPX) X(0x6E, ROR, ABS) X(0x7E, ROR, ABX) X(0x40, RTI, IMP) \
    X(0x60, RTS, IMP) X(0xE9, SBC, IMM) X(0xE5, SBC, ZP)  X(0xF5, SBC, ZPX) X(0xED, SBC, ABS) \
    X(0xFD, SBC, ABX) X(0xF9, SBC, ABY) X(0xE1, SBC, IZX) X(0xF1, SBC, IZY) X(0x38, SEC, IMP) \
    X(0xF8, SED, IMP) X(0x78, SEI, IMP) X(0x85, STA, ZP)  X(0x95, STA, ZPX) X(0x8D, STA, ABS) \
    X(0x9D, STA, ABX) X(0x99, STA, ABY) X(0x81, STA, IZX) X(0x91, STA, IZY) X(0x86, STX, ZP)  \
    X(0x96, STX, ZPY) X(0x8E, STX, ABS) X(0x84, STY, ZP)  X(0x94, STY, ZPX) X(0x8C, STY, ABS) \
    X(0xAA, TAX, IMP) X(0xA8, TAY, IMP) X(0xBA, TSX, IMP) X(0x8A, TXA, IMP) X(0x9A, TXS, IMP) \
    X(0x98, TYA, IMP)
/* clang-format on */

#endif
