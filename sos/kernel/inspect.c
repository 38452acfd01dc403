/* The hosted machine from outside: its keyboard, screen, registers and memory. */
#include "sos/kernel/hosted.h"

#include <string.h>

enum { CHARACTER_SET_AT = 0x0C00, KEYBOARD_LAYOUT_AT = 0x1700, TEXT_PAGE = 0x0400 };

void a3_host_load_tables(a3_host *host, const a3_driver_file *file) {
    for (a3_system_table table = A3_CHARACTER_SET; table <= A3_KEYBOARD_LAYOUT; table++)
        if (a3_driver_file_has(file, table))
            memcpy(a3_host_system(host, table == A3_CHARACTER_SET ? CHARACTER_SET_AT
                                                                  : KEYBOARD_LAYOUT_AT),
                   a3_driver_file_table(file, table), a3_table_size(table));
}

bool a3_host_type(a3_host *host, uint8_t ascii) {
    return a3_motherboard_type(&host->board, ascii);
}

/* With 80 columns the two text pages take turns. Bit 7 is clear for inverse. */
bool a3_host_screen(const a3_host *host, a3_screen *screen) {
    const bool wide = host->board.video & A3_VIDEO_80;
    const uint32_t flipped = (host->board.video & A3_VIDEO_PAGE_2) != 0;
    *screen = (a3_screen){{{0}}};
    for (uint32_t row = 0; row < A3_SCREEN_ROWS; row++) {
        size_t length = 0;
        for (uint32_t column = 0; column < (wide ? 80U : 40U); column++) {
            const uint32_t page = (wide ? column & 1 : 0) ^ flipped,
                           address = TEXT_PAGE * (1 + page) + row % 8 * 0x80 + row / 8 * 40 +
                                     (column >> wide);
            const uint8_t code = host->memory.ram[a3_system_index(address)] & 0x7F;
            screen->rows[row][column] = (char)(code > ' ' && code < 0x7F ? code : ' ');
            length = screen->rows[row][column] == ' ' ? length : column + 1;
        }
        screen->rows[row][length] = '\0';
    }
    return host->screen_written;
}

a3_host_state a3_host_look(const a3_host *host) {
    a3_host_state state = {.registers = host->cpu.r, .map = host->memory.map};
    if (!host->depth)
        return state;
    const a3_frame *frame = &host->frames[host->depth - 1];
    state.driver = frame->owner->name.text;
    state.doing = frame->request ? a3_request_name(frame->request->kind) : "interrupt";
    state.place = frame->owner->place;
    return state;
}

bool a3_host_read_memory(const a3_host *host, uint32_t address, uint8_t *value) {
    const uint32_t pair = address >> 16 & 15, offset = address & 0xFFFF;
    /* The processor cannot reach a pair's page 0, but the memory is there. */
    const int32_t index = address >> 16 && pair < A3_BANKS && offset < 0x100
                              ? (int32_t)(pair * A3_BANK_SIZE + offset)
                              : a3_memory_locate(&host->memory, address);
    if (index != A3_NOT_RAM)
        *value = host->memory.ram[index];
    return index != A3_NOT_RAM;
}
