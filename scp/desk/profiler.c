#include "scp/desk/profiler.h"

#include <string.h>

static void tell_violation(void *context, const char *driver, const char *message) {
    profiler *watch = context;
    if (watch->booting) {
        append_bytes(&watch->held, driver, strlen(driver) + 1);
        append_bytes(&watch->held, message, strlen(message) + 1);
        return;
    }
    watch->violations++;
    warn("%s: %s", driver, message);
}

void profiler_booted(profiler *watch, const a3_sos *sos) {
    watch->booting = false;
    for (size_t at = 0; sos && at < watch->held.size;) {
        const char *driver = (const char *)watch->held.data + at,
                   *message = driver + strlen(driver) + 1;
        uint8_t number = 0;
        a3_error unknown;
        if (!a3_sos_get_dev_num(sos, driver, &number, &unknown) ||
            !a3_sos_driver(sos, number)->failure.code)
            tell_violation(watch, driver, message);
        at += strlen(driver) + strlen(message) + 2;
    }
    a3_bytes_free(&watch->held);
}

static void count_cycles(void *context, const char *driver, const a3_request *request,
                         uint64_t cycles) {
    profiler *watch = context;
    const char *name = request ? a3_request_name(request->kind) : "interrupt";
    cycle_count count = {.request = name};
    size_t at = 0;
    for (; at < watch->counts.size; at += sizeof count) {
        memcpy(&count, watch->counts.data + at, sizeof count);
        if (strcmp(count.request, name) == 0 && strcmp(count.driver.text, driver) == 0)
            break;
    }
    if (at == watch->counts.size) {
        count = (cycle_count){.request = name};
        memcpy(count.driver.text, driver, strlen(driver));
        append_bytes(&watch->counts, NULL, sizeof count);
    }
    count.calls++;
    count.cycles += count.last = cycles;
    memcpy(watch->counts.data + at, &count, sizeof count);
    watch->last_cycles = request ? cycles : watch->last_cycles;
}

phrase instruction_text(uint16_t address, const uint8_t bytes[3]) {
    const a3_instruction instruction = a3_disassemble(address, bytes);
    const char *symbol =
        bytes[0] % 32 == 16 ? NULL : a3_host_symbol(instruction.target); /* not for a branch */
    return symbol ? phrase_format("%04X  %-22s ; %s", address, instruction.text, symbol)
                  : phrase_format("%04X  %s", address, instruction.text);
}

static void list_instruction(void *context, const char *driver, const a3_registers *r,
                             const uint8_t bytes[3]) {
    const profiler *watch = context;
    fprintf(watch->listing.stream, "%12.1f %s A=%02X X=%02X Y=%02X S=%02X P=%02X  %s\n",
            (double)watch->clock->now / A3_US, driver, r->a, r->x, r->y, r->s, r->p,
            instruction_text(r->pc, bytes).text);
}

void profiler_init(profiler *watch, const a3_clock *clock) {
    *watch = (profiler){
        .hooks = {.violation = tell_violation, .returned = count_cycles, .context = watch},
        .clock = clock};
}

void profiler_reset(profiler *watch) {
    watch->violations = watch->last_cycles = 0;
    a3_bytes_free(&watch->counts);
}

bool profiler_trace(profiler *watch, const destination *to, a3_error *error) {
    watch->hooks.instruction = NULL;
    if ((watch->listing.stream && !writer_close(&watch->listing, true, error)) ||
        (to && !writer_open(&watch->listing, to, error)))
        return false;
    watch->hooks.instruction = to ? list_instruction : NULL;
    return true;
}
