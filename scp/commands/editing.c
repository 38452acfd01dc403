/* Showing and changing the DCB of a device or a profile. */
#include "scp/commands/commands.h"

#include <stdlib.h>
#include <string.h>

#include "scp/commands/editing_fields.h"
#include "scp/config/dcb_listing.h"
#include "scp/config/driver_listing.h"

/* A device or a profile, whichever the name means. */
typedef struct {
    phrase name;
    device dev; /* its `dib` is NULL for a profile */
    dcb_profile profile;
    const dcb_layout *layout;
    const uint8_t *dcb;
    size_t size;
    uint8_t profile_dcb[DCB_PRINTER_SIZE];
} target;

static bool find_target(session *s, const char *name, target *found) {
    found->dev = (device){0};
    if (name[0] == '.') {
        if (!find_device(s, name, &found->dev))
            return false;
        found->name = phrase_of(a3_dib_name(found->dev.dib).text);
        found->layout = device_layout(&found->dev);
        found->dcb = device_dcb(&found->dev);
        found->size = device_dcb_size(&found->dev);
        return true;
    }
    if (!find_profile(s, name, &found->profile))
        return false;
    dcb_profile_dcb(&found->profile, found->profile_dcb);
    found->name = phrase_of(found->profile.name);
    found->layout = dcb_profile_layout(&found->profile);
    found->dcb = found->profile_dcb;
    found->size = found->layout->size;
    return true;
}

static void say_dcb_sources(output *out, const target *it) {
    const dcb_figure *first = &it->profile.figures[dcb_profile_key_at(&it->profile, 0)];
    say(out, "DCB (%s%s):\n", first->source.text, first->estimate ? "; derived, not found" : "");
    say_dcb_fields(out, it->layout, it->dcb, it->size);
    for (size_t i = 1; i < it->size; i++) {
        const dcb_figure *figure = &it->profile.figures[dcb_profile_key_at(&it->profile, i)];
        if (strcmp(figure->source.text, first->source.text) != 0)
            say(out, "  (%s: %s)\n", it->layout->fields[i].name, figure->source.text);
    }
}

static void say_profile(output *out, const target *it) {
    const dcb_figure *figures = it->profile.figures;
    say(out, "%s%s%s\n", it->name.text, figures[DCB_KEY_TITLE].value.text[0] ? ": " : "",
        figures[DCB_KEY_TITLE].value.text);
    if (figures[DCB_KEY_ALIASES].value.text[0])
        say(out, "Also called %s\n", figures[DCB_KEY_ALIASES].value.text);
    say_dcb_sources(out, it);
    if (it->layout == &dcb_printer_layout)
        say(out, "Printer (~ marks an estimate):\n");
    for (dcb_key key = DCB_KEY_LANGUAGE;
         it->layout == &dcb_printer_layout && key <= DCB_KEY_CHECK_LINE; key++)
        say(out, "  %-12s %c%-9s %s\n", dcb_key_name(key), figures[key].estimate ? '~' : ' ',
            figures[key].value.text, figures[key].source.text);
    if (figures[DCB_KEY_WIRING].value.text[0])
        say(out, "Its standard cable carries %d bits; 'wiring %s' shows the pins.\n",
            dcb_profile_printer(&it->profile).bit7_wired ? 8 : 7, it->name.text);
    if (figures[DCB_KEY_NOTES].value.text[0])
        say(out, "%s\n", figures[DCB_KEY_NOTES].value.text);
}

static bool run_show(session *s, const arguments *args) {
    target it;
    if (!find_target(s, joined_args(args, 0).text, &it))
        return false;
    if (s->out.json) {
        json_t *object = it.dev.dib ? json_device(&it.dev) : json_profile(&it.profile);
        json_put(object, "fields", json_dcb_fields(it.layout, it.dcb, it.size));
        say_json(&s->out, object);
    } else if (it.dev.dib) {
        say_device(&s->out, &it.dev);
    } else {
        say_profile(&s->out, &it);
    }
    return true;
}

static bool run_dcb(session *s, const arguments *args) {
    target it;
    if (!find_target(s, joined_args(args, 0).text, &it))
        return false;
    set_reply(s, it.dcb, it.size);
    if (s->out.json)
        say_json(&s->out, json_pack("{so so}", "name", json_text(it.name.text), "dcb",
                                    json_hex(it.dcb, it.size)));
    else
        say_hex(&s->out, it.dcb, it.size);
    return true;
}

static bool run_set(session *s, const arguments *args) {
    device dev;
    if (arg(args, 0)[0] != '.')
        return set_profile(s, args);
    return find_device(s, arg(args, 0), &dev) && set_device(s, &dev, args);
}

typedef enum { NEXT_FIELD, SAME_FIELD, FINISHED, ABANDONED } edit_step;

static edit_step edit_field(session *s, const target *it, uint8_t *dcb, size_t position) {
    const dcb_field plain = {.name = "byte", .position = position};
    const dcb_field *field = it->layout ? &it->layout->fields[position] : &plain;
    const phrase meaning =
        it->layout ? phrase_format(" (%.120s)", field->explain(dcb, position).text) : (phrase){{0}};
    char *answer = ask(
        s, phrase_format("%zu %s%s [%02X]: ", position, field->name, meaning.text, dcb[position])
               .text);
    edit_step step = !answer ? ABANDONED : strcmp(answer, ".") == 0 ? FINISHED : NEXT_FIELD;
    if (step == NEXT_FIELD && answer[0] && !dcb_set_field(field, answer, dcb, &s->db_error)) {
        complain(s->db_error.message);
        step = s->interactive ? SAME_FIELD : ABANDONED; /* later answers from a pipe would slip */
    }
    free(answer);
    return step;
}

/* Only the changed bytes are set, so that another shell's changes to the rest survive. */
static bool apply_edit(session *s, const char *name, const target *it, const uint8_t *dcb) {
    words line = {0};
    add_word(&line, (word){.text = format_string("set")});
    add_word(&line, (word){.text = format_string("%s", name), .quoted = true});
    for (size_t i = 0; i < it->size; i++)
        if (dcb[i] != it->dcb[i])
            add_word(&line,
                     (word){.text = it->layout ? format_string("%s=%02X",
                                                               it->layout->fields[i].name, dcb[i])
                                               : format_string("%zu=%02X", i, dcb[i])});
    const bool ok = line.count == 2 || run_command(s, line.items, line.count);
    if (ok)
        note(&s->out, "%s: %s%s", it->name.text, dcb_bytes_text(dcb, it->size).text,
             line.count == 2 ? ", unchanged" : "");
    free_words(&line);
    return ok;
}

static bool run_edit(session *s, const arguments *args) {
    const phrase name = joined_args(args, 0);
    target it;
    if (!find_target(s, name.text, &it))
        return false;
    if (!it.size)
        return fail(s, "%s has no DCB; 'set' changes its name, slot and the rest", it.name.text);
    uint8_t *dcb = memcpy(allocate(it.size), it.dcb, it.size);
    note(&s->out, "Editing %s. Return keeps a value, '.' finishes, Ctrl-C drops the changes.",
         it.name.text);
    edit_step step = NEXT_FIELD;
    for (size_t position = 0; position < it.size && step < FINISHED; position += step == NEXT_FIELD)
        step = edit_field(s, &it, dcb, position);
    const bool ok = step == ABANDONED ? fail(s, "%s is unchanged", it.name.text)
                                      : apply_edit(s, name.text, &it, dcb);
    free(dcb);
    return ok;
}

static bool run_use(session *s, const arguments *args) {
    device dev;
    dcb_profile profile;
    size_t cable = CABLE_STANDARD;
    if (!find_device(s, arg(args, 0), &dev) ||
        !find_profile(s, joined_args(args, 1).text, &profile) ||
        !get_option_choice(s, args, "--cable", CABLE_NAMES, &cable) ||
        !fit_profile(&dev, &profile, (cable_kind)cable, &s->error))
        return false;
    const computer *host = s->desk.current;
    const bay_setup *setup = &host->bays[device_card_slot(&dev)].setup;
    if (s->interactive && setup->has_printer &&
        (!same_word(setup->profile.name, profile.name) || setup->cable != cable))
        note(&s->out, "slot %u still has the %s on its %s cable; 'attach %u %s' changes that",
             device_slot(&dev), dcb_profile_title(&setup->profile),
             dcb_choice(CABLE_NAMES, setup->cable).text, device_slot(&dev), profile.name);
    warn_of_driver(a3_dib_name(dev.dib).text, &dev, NULL);
    config_edited(s);
    return true;
}

/* A new profile describes the printer in the device's slot, or else one that suits the DCB. */
static void new_profile_for(const session *s, const device *dev, dcb_profile *profile) {
    const bay *slot = &s->desk.current->bays[device_card_slot(dev)];
    const bool attached = device_layout(dev) == &dcb_printer_layout && slot->setup.has_printer &&
                          dev->module->dib_only;
    if (attached)
        *profile = slot->setup.profile;
    else
        dcb_profile_init(profile, device_layout(dev));
    profile->figures[DCB_KEY_TITLE] = profile->figures[DCB_KEY_ALIASES] = (dcb_figure){0};
    dcb_profile_set_dcb(profile, device_dcb(dev), SET_BY_USER);
    if (!attached)
        dcb_profile_derive_printer(profile);
}

static bool save_profile(session *s, dcb_store *store, const void *context) {
    const arguments *args = context;
    device dev;
    dcb_profile profile;
    bool found = false;
    if (!find_device(s, arg(args, 0), &dev) ||
        !checked(s, dcb_store_get(store, arg(args, 1), &profile, &found, &s->db_error)))
        return false;
    const dcb_layout *layout = device_layout(&dev);
    if (layout != &dcb_printer_layout && layout != &dcb_parallel_layout)
        return fail(s, "%s is a %s driver, and profiles hold only parallel DCBs",
                    a3_dib_name(dev.dib).text, device_kind(&dev).text);
    if (found && dcb_profile_layout(&profile) != layout)
        return fail(s, "%s is a %s profile and %s has a %s DCB", profile.name,
                    dcb_profile_layout(&profile)->kind, a3_dib_name(dev.dib).text, layout->kind);
    if (!found)
        new_profile_for(s, &dev, &profile);
    dcb_profile_set_dcb(&profile, device_dcb(&dev), SET_BY_USER);
    return checked(s,
                   (found || dcb_profile_rename(&profile, arg(args, 1), &s->db_error)) &&
                       dcb_store_put(store, &profile,
                                     phrase_format("save from %s", a3_dib_name(dev.dib).text).text,
                                     &s->db_error));
}

static bool run_save(session *s, const arguments *args) {
    return transact(s, save_profile, args);
}

const command editing_commands[] = {
    {"show", "TARGET...", "Explain a device or a profile", "show epson-mx80", run_show},
    {"dcb", "TARGET...", "Print the DCB's bytes alone", "dcb .PRINTER", run_dcb},
    {"set", "TARGET FIELD [VALUE...]", "Change fields, by byte or by meaning",
     "set .PRINTER strobe 5us timeout 990us", run_set},
    {"edit", "TARGET...", "Walk through the DCB's fields, as SCP does", "edit .PRINTER", run_edit},
    {"use", ".DEV PROFILE... [--cable " CABLE_NAMES "]", "Give a device a profile's DCB",
     "use .PRINTER ti-810 --cable apple2", run_use},
    {"save", ".DEV PROFILE", "Keep a device's DCB as a profile", "save .PRINTER my-printer",
     run_save},
    {0},
};
