#include "scp/shell/arguments.h"

#include <string.h>

bool get_byte(session *s, const char *text, uint8_t *byte) {
    return checked(s, dcb_parse_byte(text, byte, &s->db_error));
}

bool get_count(session *s, const char *text, uint64_t min, uint64_t max, uint64_t *count) {
    return checked(s, dcb_parse_count(text, min, max, count, &s->db_error));
}

bool get_time(session *s, const char *text, a3_time *time) {
    return checked(s, dcb_parse_time(text, time, &s->db_error));
}

bool get_choice(session *s, const char *text, const char *choices, size_t *index) {
    return checked(s, dcb_parse_choice(text, choices, index, &s->db_error));
}

bool get_slot(session *s, const char *text, uint8_t most, uint8_t *slot) {
    uint64_t number = 0;
    if (!get_count(s, text, 1, most, &number))
        return fail(s, "there is no slot '%s' here; the slots are 1 to %u", text, most);
    *slot = (uint8_t)number;
    return true;
}

bool get_option_choice(session *s, const arguments *args, const char *name, const char *choices,
                       size_t *index) {
    return !option(args, name) || get_choice(s, option(args, name), choices, index) ||
           fail_usage(s, "%s: %s", name, s->error.message);
}

bool get_option_slot(session *s, const arguments *args, uint8_t *slot) {
    return !option(args, "--slot") || get_slot(s, option(args, "--slot"), A3_APPLE2_SLOTS, slot);
}

bool is_decimal(const char *text) {
    text += *text == '-';
    return *text && text[strspn(text, "0123456789")] == '\0';
}

bool get_address(session *s, const char *text, uint16_t *address) {
    uint64_t decimal = 0;
    uint32_t hex = 0;
    if (is_decimal(text) ? !get_count(s, text + (*text == '-'), 0, 0xFFFF, &decimal)
                         : !dcb_parse_hex(text, 0xFFFF, &hex, &s->db_error))
        return fail(s, "'%s' is not an address such as 49302, -16234 or $C096", text);
    *address = (uint16_t)(*text == '-' ? 0x10000 - decimal : decimal + hex);
    return true;
}

bool parse_bytes(session *s, const char *text, a3_bytes *bytes) {
    for (text += strspn(text, " ,\t"); *text; text += strspn(text, " ,\t")) {
        const size_t length = strcspn(text, " ,\t");
        uint8_t byte = 0;
        if (!get_byte(s, dcb_format("%.*s", (int)length, text).text, &byte))
            return false;
        append_bytes(bytes, &byte, 1);
        text += length;
    }
    return true;
}

bool get_bytes(session *s, const arguments *args, size_t first, a3_bytes *bytes) {
    bool ok = true;
    for (size_t i = first; ok && i < args->count; i++)
        ok = parse_bytes(s, arg(args, i), bytes);
    return ok;
}

bool get_string(session *s, const arguments *args, size_t first, a3_bytes *bytes) {
    bool ok = true;
    for (size_t i = first; ok && i < args->count; i++) {
        append_bytes(bytes, " ", i > first);
        ok = word_bytes(args->items[i], bytes, &s->error);
    }
    return ok;
}

bool find_printer(session *s, const char *name, dcb_profile *profile) {
    return find_profile(s, name, profile) &&
           (dcb_profile_layout(profile) == &dcb_printer_layout ||
            fail(s, "%s is a profile for .PARALLEL, not a printer", profile->name));
}

bool find_default_printer_driver(session *s, device *dev) {
    device best = {0};
    for (device each = {0}; next_device(&s->desk.current->config.file, &each);) {
        const bool better =
            !best.dib ||
            (a3_dib_active(each.dib) &&
             (!a3_dib_active(best.dib) || same_word(a3_dib_name(each.dib).text, ".PRINTER")));
        if (better && device_layout(&each) == &dcb_printer_layout)
            best = each;
    }
    *dev = best;
    return best.dib || fail(s, "the configuration has no parallel printer driver; name a device, "
                               "or 'add' a driver");
}

bool find_printer_driver(session *s, const char *name, device *dev) {
    if (name ? !find_device(s, name, dev) : !find_default_printer_driver(s, dev))
        return false;
    const a3_device_name own = a3_dib_name(dev->dib);
    if (!a3_dib_active(dev->dib))
        return fail(s, "%s is inactive; 'activate %s' first", own.text, own.text);
    if (device_layout(dev) && device_layout(dev) != &dcb_printer_layout)
        return fail(s, "%s is a %s driver, not a parallel printer's", own.text,
                    device_kind(dev).text);
    if (!device_card_slot(dev))
        return fail(s, "%s has no slot; give it one with 'slot %s N'", own.text, own.text);
    return true;
}

bay *printer_bay(session *s, const arguments *args) {
    computer *host = s->desk.current;
    uint8_t slot = host->last_slot;
    if (!get_option_slot(s, args, &slot))
        return NULL;
    for (uint8_t other = 1;
         !option(args, "--slot") && !host->bays[slot].setup.has_printer && other <= A3_APPLE2_SLOTS;
         other++)
        slot = host->bays[other].setup.has_printer ? other : slot;
    if (host->bays[slot].setup.has_printer)
        return &host->bays[slot];
    fail(s, "no printer is attached to slot %u; use 'attach %u PROFILE'", slot, slot);
    return NULL;
}

bool fit_profile(session *s, const device *dev, const dcb_profile *profile, cable_kind cable) {
    const dcb_layout *layout = dcb_profile_layout(profile);
    uint8_t dcb[DCB_PRINTER_SIZE];
    if (device_layout(dev) != layout)
        return fail(s,
                    "%s is a %s driver (type %02X, subtype %02X), and %s is for a %s driver, whose "
                    "DCB means other things",
                    a3_dib_name(dev->dib).text, device_kind(dev).text, dev->dib[A3_DIB_TYPE],
                    dev->dib[A3_DIB_SUBTYPE], profile->name,
                    layout == &dcb_printer_layout ? "parallel printer" : "parallel link");
    dcb_profile_dcb(profile, dcb);
    if (cable == CABLE_APPLE2 && layout == &dcb_printer_layout)
        dcb[DCB_ERRMASK] = dcb[DCB_ERRSTAT] = 0;
    memcpy(device_dcb(dev), dcb, layout->size);
    return true;
}

bool find_link_driver(session *s, const computer *host, device *dev) {
    for (*dev = (device){0}; next_device(&host->config.file, dev);)
        if (device_layout(dev) == &dcb_parallel_layout && a3_dib_active(dev->dib) &&
            device_card_slot(dev))
            return true;
    return fail(s, "machine %c has no active two-way .PARALLEL driver in a slot", host->name);
}
