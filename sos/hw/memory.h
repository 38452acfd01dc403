/* A 256K Apple III's memory, as its three registers map it.
 *
 *   $0000-$00FF  the page in the zero page register      $FFD0  zero page register
 *   $0100-$01FF  the stack, or the zero page's neighbour $FFDF  environment register
 *   $2000-$9FFF  the bank in the bank register           $FFEF  bank register
 *   $C000-$CFFF  I/O, if enabled; $C500-$C7FF stays RAM
 *
 * An address with an extend byte in bits 16-23 reaches a pair of banks as one 64K, and $8F is the
 * usual map with bank 0 and no I/O.
 */
#ifndef A3_SOS_HW_MEMORY_H
#define A3_SOS_HW_MEMORY_H

#include "sos/hw/cpu.h"

A3_BEGIN_C

enum { A3_BANKS = 7, A3_BANK_SIZE = 0x8000 };
enum {
    A3_ZERO_PAGE_REGISTER = 0xFFD0,
    A3_VIA_FLAGS = 0xFFDD,
    A3_ENVIRONMENT_REGISTER = 0xFFDF,
    A3_BANK_REGISTER = 0xFFEF
};
enum {
    A3_ENV_ONE_MHZ = 0x80,
    A3_ENV_IO = 0x40,
    A3_ENV_PROTECT = 0x08,
    A3_ENV_TRUE_STACK = 0x04,
    A3_ENV_ROM = 0x01
};

typedef struct {
    uint8_t environment, zero_page, bank;
} a3_memory_map;

typedef struct {
    a3_memory_map map;
    uint8_t ram[(A3_BANKS + 1) * A3_BANK_SIZE]; /* the banks, then the system bank */
} a3_memory;

enum { A3_NOT_RAM = -1 };

/* The index in `ram` of an address that the processor puts out, or A3_NOT_RAM. */
int32_t a3_memory_locate(const a3_memory *memory, uint32_t address);
/* True where a read gets the ROM and not the RAM beneath. */
bool a3_memory_is_rom(const a3_memory *memory, uint32_t address);
/* Changes the map, and points the processor's read pages and extend bytes accordingly. Reads of the
 * ROM, and of the program's $A000-$B7FF, are left to its callback. */
void a3_memory_remap(a3_memory *memory, a3_memory_map map, a3_cpu *cpu);

/* For $0000-$1FFF and $A000-$FFFF. */
static inline int32_t a3_system_index(uint32_t address) {
    return A3_BANKS * A3_BANK_SIZE + (int32_t)(address & 0x7FFF);
}

/* For $2000-$9FFF. */
static inline int32_t a3_bank_index(uint32_t bank, uint32_t address) {
    return (int32_t)(bank * A3_BANK_SIZE + address - 0x2000);
}

A3_END_C

#endif
