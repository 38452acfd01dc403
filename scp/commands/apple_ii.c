/* Apple II mode: output through a card's firmware. */
#include "scp/commands/commands.h"

#include <string.h>

#include "scp/desk/stall.h"

static bool run_pr(session *s, const arguments *args) {
    computer *host = active_computer(s);
    uint64_t slot = 0;
    return get_count(s, arg(args, 0) + (arg(args, 0)[0] == '#'), 0, A3_APPLE2_SLOTS, &slot) &&
           computer_pr(host, (uint8_t)slot, &s->error);
}

static bool run_cout(session *s, const arguments *args) {
    computer *host = active_computer(s);
    a3_bytes text = {0};
    bool ok = get_string(s, args, 0, &text);
    for (size_t i = 0; ok && i < text.size; i++)
        ok = a3_apple2_cout(&host->apple, text.data[i] | 0x80, &s->error) ||
             explain_printer_stall(&host->bays[host->apple.slot], &s->error);
    a3_bytes_free(&text);
    return ok;
}

static void add_line(json_t *lines, char *line, size_t *length) {
    json_add(lines, json_bytes_as_text((const uint8_t *)line, *length));
    *length = 0;
}

static json_t *screen_lines(const a3_bytes *shown, size_t width) {
    json_t *lines = json_array();
    char line[A3_SCREEN_COLUMNS + 1];
    size_t length = 0;
    for (size_t i = 0; i < shown->size; i++) {
        const uint8_t code = shown->data[i];
        if (code >= ' ' && code < 0x7F)
            line[length++] = (char)code;
        if (code == '\b' && length)
            length--;
        if (code == '\r' || code == '\n' || length == width)
            add_line(lines, line, &length);
    }
    if (length)
        add_line(lines, line, &length);
    return lines;
}

static bool run_screen(session *s, const arguments *args) {
    const computer *host = s->desk.current;
    a3_bytes text = {0};
    const bool apple3 = computer_screen(host, &text);
    json_t *lines = screen_lines(&text, apple3 ? A3_SCREEN_COLUMNS + 1 : A3_SCREEN_WIDTH);
    (void)args;
    set_reply(s, text.data, text.size);
    if (s->out.json)
        say_json(&s->out, json_pack("{so sO si}", "text", json_bytes_as_text(text.data, text.size),
                                    "lines", lines, "cursor", host->apple.ram[A3_CH]));
    for (size_t i = 0; !s->out.json && i < json_array_size(lines); i++)
        say(&s->out, "%s\n", json_string_value(json_array_get(lines, i)));
    json_decref(lines);
    a3_bytes_free(&text);
    return true;
}

/* The card inverts address line 6, so a dump has each pair of 64-byte quarters swapped. */
static bool run_rom(session *s, const arguments *args) {
    computer *host = active_computer(s);
    a3_bytes dump = {0};
    uint8_t slot = 0;
    if (!get_slot(s, arg(args, 0), A3_APPLE2_SLOTS, &slot))
        return false;
    bay_setup setup = host->bays[slot].setup;
    if (setup.card != CARD_UPIC && setup.card != CARD_PIC)
        return fail(s, "slot %u holds no UPIC or PIC", slot);
    setup.has_rom = !same_word(arg(args, 1), "none");
    bool ok = !setup.has_rom || read_binary_file(arg(args, 1), 1 << 16, &dump, &s->error);
    if (ok && setup.has_rom && dump.size != 256 && dump.size != 512)
        ok = fail(s, "%s has %zu byte%s, and a PROM has 256 or 512", arg(args, 1), dump.size,
                  plural(dump.size));
    const bool listing = option(args, "--listing") ||
                         (dump.size >= 256 && memcmp(dump.data, "\x18\xB0\x38", 3) == 0);
    for (size_t i = 0; ok && dump.size && i < sizeof setup.rom; i++)
        setup.rom[i / 256][i % 256] = dump.data[(listing ? i : i ^ 0x40) % dump.size];
    a3_bytes_free(&dump);
    if (ok)
        bay_arrange(&host->bays[slot], &setup);
    return ok && (host->apple.slot != slot || computer_pr(host, slot, &s->error));
}

const command apple_ii_commands[] = {
    {"pr", "SLOT", "PR#: send output through a card's firmware, or with 0 to the screen", "pr 1",
     run_pr},
    {"cout", "STRING...", "PRINT a string, with bit 7 set", "pr 1; cout \"\\t80NHELLO\\r\"; paper",
     run_cout},
    {"screen", "", "Show what .CONSOLE has written, or the Apple II echoed",
     "pr 1; cout \"HELLO\\r\"; screen", run_screen},
    {"rom", "SLOT FILE [--listing]", "Run a PROM dump in place of the C firmware, or none",
     "rom 1 none", run_rom},
    {0},
};
