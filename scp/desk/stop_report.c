#include "scp/desk/stop_report.h"

static json_t *json_registers(const a3_host_state *state) {
    const a3_registers *r = &state->registers;
    return json_pack("{si si si si si si si si si ss? ss?}", "pc", r->pc, "a", r->a, "x", r->x, "y",
                     r->y, "s", r->s, "p", r->p, "bank", state->map.bank, "zero_page",
                     state->map.zero_page, "environment", state->map.environment, "driver",
                     state->driver, "request", state->doing);
}

void say_registers(output *out, const computer *host) {
    const a3_host_state state = a3_host_look(host->processor);
    const a3_registers *r = &state.registers;
    char flags[9] = {0};
    for (int bit = 0; bit < 8; bit++)
        flags[bit] = (r->p << bit & 0x80 ? "NV-BDIZC" : "nv-bdizc")[bit];
    if (out->json)
        say_json(out, json_registers(&state));
    else
        say(out, "PC=%04X A=%02X X=%02X Y=%02X S=%02X P=%02X %s bank=%X zp=%02X env=%02X\n", r->pc,
            r->a, r->x, r->y, r->s, r->p, flags, state.map.bank, state.map.zero_page,
            state.map.environment);
}

void say_stop(output *out, const computer *host) {
    const debugger *debug = &host->profile.debug;
    const a3_host_state state = a3_host_look(host->processor);
    const uint16_t pc = state.registers.pc;
    const symbol_table *table = booted_symbols(debug, state.driver);
    const source_line *line = table ? line_at(table, (uint16_t)(pc - state.place.address)) : NULL;
    uint8_t bytes[3] = {0};
    for (uint16_t i = 0; i < 3; i++)
        a3_host_read_memory(host->processor, (uint16_t)(pc + i), &bytes[i]);
    const phrase text = a3_host_symbol(pc)
                            ? phrase_format("%04X  %s, in SOS", pc, a3_host_symbol(pc))
                            : instruction_text(pc, bytes, table, state.place.address);
    if (out->json) {
        json_t *object = json_registers(&state);
        json_put(object, "stopped", json_text(debug->reason.text));
        json_put(object, "instruction", json_text(text.text));
        json_put(object, "line", line ? json_text(line->place) : json_null());
        say_json(out, object);
        return;
    }
    say(out, "%s stopped in %s: %s\n", state.driver, state.doing, debug->reason.text);
    if (line && line->text[0])
        say(out, "%s: %s\n", line->place, line->text);
    say(out, "%s\n", text.text);
    say_registers(out, host);
}
