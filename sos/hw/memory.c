#include "sos/hw/memory.h"

static int32_t locate_in_bank(uint32_t address, uint32_t bank) {
    if (address < 0x2000 || address >= 0xA000)
        return a3_system_index(address);
    return bank < A3_BANKS ? a3_bank_index(bank, address) : A3_NOT_RAM;
}

static bool is_io(const a3_memory_map *map, uint32_t address) {
    if (address >= A3_ZERO_PAGE_REGISTER && address <= A3_BANK_REGISTER)
        return true;
    return (map->environment & A3_ENV_IO) && address >> 12 == 0xC &&
           (address < 0xC500 || address >= 0xC800);
}

int32_t a3_memory_locate(const a3_memory *memory, uint32_t address) {
    const a3_memory_map *map = &memory->map;
    const uint32_t extend = address >> 16, pair = extend & 15;
    address &= 0xFFFF;
    /* Page 0 is replaced even in an extended address, which is why drivers avoid $00xx there. */
    if (address < 0x100)
        return locate_in_bank((uint32_t)map->zero_page << 8 | address, map->bank);
    if (extend && pair == 15)
        return locate_in_bank(address, 0);
    if (extend)
        return pair * A3_BANK_SIZE + address < A3_BANKS * A3_BANK_SIZE
                   ? (int32_t)(pair * A3_BANK_SIZE + address)
                   : A3_NOT_RAM;
    if (address < 0x200 && !(map->environment & A3_ENV_TRUE_STACK))
        return locate_in_bank((map->zero_page ^ 1U) << 8 | (address & 0xFF), map->bank);
    return is_io(map, address) ? A3_NOT_RAM : locate_in_bank(address, map->bank);
}

bool a3_memory_is_rom(const a3_memory *memory, uint32_t address) {
    return (memory->map.environment & A3_ENV_ROM) && address >> 12 == 0xF &&
           (address < 0xFFC0 || address >= 0xFFF0);
}

void a3_memory_remap(a3_memory *memory, a3_memory_map map, a3_cpu *cpu) {
    const bool wholly = !cpu->read_pages[2] || map.bank != memory->map.bank ||
                        ((map.environment ^ memory->map.environment) & (A3_ENV_IO | A3_ENV_ROM));
    memory->map = map;
    for (uint32_t page = 0; page < (wholly ? 0xFFU : 2U); page++) { /* page $FF has the registers */
        const int32_t index = a3_memory_locate(memory, page << 8);
        const bool watched = a3_memory_is_rom(memory, page << 8) || (page >= 0xA0 && page < 0xB8);
        cpu->read_pages[page] = index == A3_NOT_RAM || watched ? NULL : memory->ram + index;
    }
    cpu->extend = map.zero_page >= 0x18 && map.zero_page <= 0x1F
                      ? memory->ram + a3_system_index((map.zero_page ^ 0x0CU) << 8)
                      : NULL;
}
