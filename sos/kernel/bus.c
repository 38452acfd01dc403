/* What a hosted driver's reads and writes reach, and which of them it may make. */
#include "sos/kernel/hosted.h"

enum { DRIVER_ZERO_PAGE = 0xC0, ROM_VERSION = 0xF1B9 };
enum { CARD_STATUS = 4 }; /* on every card here, and reading it changes nothing */

#define STALE "where it has no buffer; RELBUF moves the others, so ask GETBUFADR again"

a3_time a3_host_take_time(a3_host *host) {
    const a3_time cycle = host->memory.map.environment & A3_ENV_ONE_MHZ ? A3_US : A3_US / 2;
    const uint64_t cycles = host->cpu.cycles - host->timed_cycles;
    host->timed_cycles = host->cpu.cycles;
    return cycles * cycle;
}

/* NULL for the slots, which read $FF when empty, and for the switches that select their ROMs. */
static const char *absent_part(uint32_t address) {
    if (address > 0xFFFF || (address >= A3_BANK_START && address < A3_BANK_END))
        return "a bank that a 256K machine lacks";
    if (address >= 0xC0F0 && address <= 0xC0FF)
        return "the built-in serial port";
    if (address >= 0xC0D0 && address <= 0xC0EF)
        return "the built-in disk, screen and Silentype switches";
    if (address < 0xC090 && address >> 4 != 0xC02)
        return "the built-in keyboard, screen, sound and clock";
    return address >= A3_ZERO_PAGE_REGISTER ? "a VIA register" : NULL;
}

/* Brings the clock up to this access, which runs at 1 MHz whatever the speed. */
static bool reach_card(a3_host *host, uint32_t address) {
    if (absent_part(address)) {
        a3_host_crash(host, "it touched $%04X, in %s; that hardware is absent", address & 0xFFFF,
                      absent_part(address));
        return false;
    }
    a3_attempt *attempt = &host->attempt;
    a3_clock *clock = host->machine->clock;
    if (attempt->put_off)
        return false;
    attempt->reached +=
        a3_host_take_time(host) + (host->memory.map.environment & A3_ENV_ONE_MHZ ? 0 : A3_US / 2);
    if (attempt->accesses++ < attempt->made)
        return false;
    const a3_time time = attempt->reached - attempt->paid;
    attempt->put_off = clock->now + time > clock->limit;
    if (attempt->put_off)
        return false;
    if (!clock->first)
        a3_host_frame(host)->alone += time;
    if (!a3_clock_skip(clock, time))
        a3_clock_run(clock, time);
    attempt->paid = attempt->reached;
    attempt->made++;
    return true;
}

/* How far a request has come shows in how much of its buffer the driver has touched. */
static void note_progress(a3_frame *frame, int32_t index, bool writing) {
    a3_request *request = frame->request;
    if (!a3_within(index, frame->buffer, a3_buffer_size(request)) ||
        writing != (request->kind == A3_REQUEST_READ || request->kind == A3_REQUEST_STATUS) ||
        (size_t)(index - frame->buffer) < request->done)
        return;
    request->done = (size_t)(index - frame->buffer) + 1;
    frame->owner->card_writes = 0;
    frame->barren_cycles = 0;
    frame->alone = 0;
}

/* Drivers tell the ROM's revision by this one byte. */
static uint8_t read_rom(a3_host *host, uint32_t address) {
    if (address != ROM_VERSION)
        a3_host_crash(host, "it read $%04X with the ROM switched in, and Apple's ROM is absent",
                      address);
    return 0xA0;
}

static bool owns_buffer_at(const a3_host *host, const a3_hosted *owner, int32_t index) {
    for (size_t i = 0; i < A3_HOST_BUFFERS; i++)
        if (host->buffers[i].owner == owner &&
            a3_within(index, host->buffers[i].index, (size_t)host->buffers[i].size))
            return true;
    return false;
}

static bool in_pool(int32_t index) {
    return index >= A3_POOL_START && index < A3_POOL_END;
}

static void check_pool_read(a3_host *host, int32_t index) {
    a3_frame *frame = a3_host_frame(host);
    if (!in_pool(index) || frame->strayed || owns_buffer_at(host, frame->owner, index))
        return;
    frame->strayed = true;
    a3_host_violation(host, "it read $%02X:%04X, " STALE, 0x80 | index / A3_BANK_SIZE,
                      index % A3_BANK_SIZE);
}

uint8_t a3_host_read(void *context, uint32_t address) {
    a3_host *host = context;
    const a3_memory_map *map = &host->memory.map;
    const int32_t index = a3_memory_locate(&host->memory, address);
    if (a3_memory_is_rom(&host->memory, address))
        return read_rom(host, address);
    if (index != A3_NOT_RAM) {
        note_progress(a3_host_frame(host), index, false);
        check_pool_read(host, index);
        return host->memory.ram[index];
    }
    switch (address) {
    case A3_ZERO_PAGE_REGISTER: return map->zero_page;
    case A3_ENVIRONMENT_REGISTER: return map->environment;
    case A3_BANK_REGISTER: return 0xF0 | map->bank; /* the top four are idle interrupt lines */
    case A3_VIA_FLAGS: return 0;
    default:
        host->loop.read_card = true;
        {
            uint8_t *value =
                &host->attempt.values[host->attempt.accesses % sizeof host->attempt.values];
            if (reach_card(host, address))
                *value = a3_machine_read(host->machine, (uint16_t)address);
            return *value;
        }
    }
}

static bool may_write(const a3_host *host, const a3_frame *frame, int32_t index) {
    const a3_hosted *owner = frame->owner;
    const a3_request *request = frame->request;
    if (a3_within(index, a3_bank_index((uint32_t)owner->place.bank, owner->place.address),
                  owner->size) ||
        a3_within(index, a3_system_index(0x100), 0x100) ||
        a3_within(index, a3_system_index(A3_GLOBALS), 0x100))
        return true;
    if (in_pool(index))
        return owns_buffer_at(host, owner, index);
    if (!request)
        return a3_within(index, a3_system_index(frame->workspace), A3_WORKSPACE_SIZE);
    return a3_within(index, a3_system_index(A3_CALL_ZERO_PAGE << 8 | DRIVER_ZERO_PAGE), 0x40) ||
           a3_within(index, a3_system_index(A3_EXTEND_PAGE | DRIVER_ZERO_PAGE), 0x40) ||
           (request->kind == A3_REQUEST_READ &&
            a3_within(index, a3_system_index(A3_COUNT_ADDRESS), 2)) ||
           (request->kind != A3_REQUEST_WRITE &&
            a3_within(index, frame->buffer, a3_buffer_size(request)));
}

/* The hash depends on what memory holds, not on how it got there. */
static void rehash(a3_host *host, uint32_t place, uint8_t old, uint8_t value) {
    for (int i = 0; i < 2; i++) {
        const uint64_t mixed =
            ((uint64_t)place << 8 | (i ? old : value)) * UINT64_C(0x9E3779B97F4A7C15);
        host->memory_hash ^= (mixed ^ mixed >> 29) * UINT64_C(0xBF58476D1CE4E5B9);
    }
}

static void write_ram(a3_host *host, uint32_t address, int32_t index, uint8_t value) {
    a3_frame *frame = a3_host_frame(host);
    const uint32_t at = frame->history[(frame->executed - 1) % A3_HISTORY];
    if (!may_write(host, frame, index) && frame->owner->last_stray != at) {
        frame->owner->last_stray = at;
        if (address > 0xFFFF)
            a3_host_violation(host, "the instruction at $%04X wrote to $%02X:%04X, %s", at,
                              address >> 16, address & 0xFFFF,
                              in_pool(index) ? STALE : "outside the driver's memory");
        else
            a3_host_violation(
                host, "the instruction at $%04X wrote to $%04X, outside the driver's memory", at,
                address);
    }
    if ((host->memory.map.environment & A3_ENV_PROTECT) && index >= a3_system_index(0xC000))
        return;
    note_progress(frame, index, true);
    if (a3_within(index, a3_system_index(A3_COUNT_ADDRESS), 2))
        frame->counted |= (uint8_t)(1 << (index & 1));
    rehash(host, (uint32_t)index, host->memory.ram[index], value);
    host->memory.ram[index] = value;
    if (frame->request && frame->request->kind == A3_REQUEST_READ &&
        a3_within(index, frame->buffer, frame->request->size))
        frame->request->data[index - frame->buffer] = value; /* for a read that stalls */
}

/* A write that changes no pin and no flip-flop is no news: Apple's driver 1.30 rewrites CTRLREG on
 * every turn of the loop in which it waits. */
static void write_card(a3_host *host, uint16_t address, uint8_t value) {
    a3_card *card = a3_machine_card_at(host->machine, address);
    if (!card)
        return;
    const a3_pins pins = card->port.driven;
    const uint8_t status = card->type->read(card, CARD_STATUS);
    a3_machine_write(host->machine, address, value);
    if (card->port.driven != pins || card->type->read(card, CARD_STATUS) != status) {
        host->card_writes++;
        a3_host_frame(host)->owner->card_writes++;
    }
}

void a3_host_write(void *context, uint32_t address, uint8_t value) {
    a3_host *host = context;
    const int32_t index = a3_memory_locate(&host->memory, address);
    a3_memory_map map = host->memory.map;
    uint8_t *reg = address == A3_ZERO_PAGE_REGISTER     ? &map.zero_page
                   : address == A3_ENVIRONMENT_REGISTER ? &map.environment
                   : address == A3_BANK_REGISTER        ? &map.bank
                                                        : NULL;
    if (index != A3_NOT_RAM) {
        write_ram(host, address, index, value);
    } else if (reg) {
        value = reg == &map.bank ? value & 15 : value;
        rehash(host, 0x100000 | address, *reg, value);
        *reg = value;
        a3_memory_remap(&host->memory, map, &host->cpu);
    } else if (address != A3_VIA_FLAGS && reach_card(host, address)) {
        write_card(host, (uint16_t)address, value);
    }
}
