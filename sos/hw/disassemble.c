#include "sos/hw/cpu.h"

#include <stdio.h>

#include "sos/hw/opcodes.h"

typedef struct {
    char name[4];
    a3_address_mode mode;
} opcode;

typedef struct {
    char before[4], after[4];
    uint8_t length;
} notation;

#define ENTRY(code, name, mode) [code] = {#name, mode},
static const opcode opcodes[256] = {A3_OPCODES(ENTRY)};

static const notation notations[] = {
    [IMP] = {"", "", 1},     [ACC] = {" A", "", 1},     [IMM] = {" #$", "", 2},
    [ZP] = {" $", "", 2},    [ZPX] = {" $", ",X", 2},   [ZPY] = {" $", ",Y", 2},
    [ABS] = {" $", "", 3},   [ABX] = {" $", ",X", 3},   [ABY] = {" $", ",Y", 3},
    [IND] = {" ($", ")", 3}, [IZX] = {" ($", ",X)", 2}, [IZY] = {" ($", "),Y", 2},
    [REL] = {" $", "", 2},
};

a3_instruction a3_disassemble(uint16_t address, const uint8_t bytes[3]) {
    const opcode *op = &opcodes[bytes[0]];
    const notation *form = &notations[op->mode];
    a3_instruction result = {.length = form->length, .target = -1};
    char hex[9] = {0}, operand[5] = {0};
    if (form->length == 3 || op->mode == REL) {
        result.target =
            op->mode == REL ? (uint16_t)(address + 2 + (int8_t)bytes[1]) : bytes[1] | bytes[2] << 8;
        snprintf(operand, sizeof operand, "%04X", (uint16_t)result.target);
    } else if (form->length == 2) {
        snprintf(operand, sizeof operand, "%02X", bytes[1]);
    }
    snprintf(hex, sizeof hex, "%02X %02X %02X", bytes[0], bytes[1], bytes[2]);
    snprintf(result.text, sizeof result.text, "%-8.*s  %.3s%.3s%s%.3s", 3 * form->length - 1, hex,
             op->name[0] ? op->name : "???", form->before, operand, form->after);
    return result;
}
