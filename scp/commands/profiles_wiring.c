/* The cable between a card and a printer, pin by pin. */
#include "scp/commands/commands.h"

#include <string.h>

typedef struct {
    unsigned pin;
    const char *signal;
    uint8_t status_bit;
} card_pin;

typedef struct {
    const char *name, *connector;
    dcb_key key;
    unsigned bit7_pin;
    card_pin pins[20];
} card_connector;

static const card_connector connectors[] = {
    {"upic",
     "UPIC, 20 pins",
     DCB_KEY_WIRING,
     17,
     {{1, "ground", 0},
      {2, "acknowledge", 0},
      {6, "in check", 0x08},
      {7, "ribbon out", 0x10},
      {8, "strobe", 0},
      {9, "out of paper", 0x20},
      {10, "data 0", 0},
      {11, "data 1", 0},
      {12, "data 2", 0},
      {13, "data 3", 0},
      {14, "data 4", 0},
      {15, "data 5", 0},
      {16, "data 6", 0},
      {17, "data 7", 0},
      {18, "on line", 0x40},
      {19, "power on", 0x80},
      {20, "ground", 0}}},
    {"pic",
     "PIC, DB-25",
     DCB_KEY_PIC_WIRING,
     13,
     {{2, "ground", 0},
      {5, "data 0", 0},
      {6, "data 1", 0},
      {8, "data 2", 0},
      {11, "data 5", 0},
      {12, "data 6", 0},
      {13, "data 7", 0},
      {14, "input 4", 0x10},
      {15, "strobe", 0},
      {16, "acknowledge", 0},
      {18, "input 7", 0x80},
      {19, "input 5", 0x20},
      {21, "input 6", 0x40},
      {22, "data 3", 0},
      {23, "data 4", 0},
      {24, "ground", 0},
      {25, "input 3", 0x08}}},
};

static phrase printer_pin(const dcb_profile *profile, const card_connector *card,
                          const card_pin *pin, cable_kind cable) {
    phrase found = phrase_of(dcb_profile_wire(profile, card->key, pin->pin).text);
    if (pin->status_bit && cable == CABLE_APPLE2)
        return (phrase){{0}};
    if (found.text[0])
        return found;
    if (pin->pin == card->bit7_pin && cable == CABLE_8BIT) {
        for (size_t i = 0; !found.text[0] && i < COUNT_OF(connectors); i++)
            found = phrase_of(
                dcb_profile_wire(profile, connectors[i].key, connectors[i].bit7_pin).text);
        return found.text[0] ? found : phrase_format("?");
    }
    return phrase_of(pin->status_bit & dcb_profile_printer(profile).lines ? "?" : "");
}

static void say_wiring(output *out, const dcb_profile *profile, const card_connector *card,
                       const json_t *wiring) {
    const dcb_figure *figure = &profile->figures[card->key];
    const json_t *pins = json_object_get(wiring, "pins");
    say(out, "%s to %s, %s cable\n%8s  %-13s %s\n", card->connector, dcb_profile_title(profile),
        json_member(wiring, "cable"), "CARD PIN", "SIGNAL", "PRINTER PIN");
    for (size_t i = 0; i < json_array_size(pins); i++) {
        const char *other_end = json_member(json_array_get(pins, i), "printer_pin");
        say(out, "%8u  %-13s %s\n", card->pins[i].pin, card->pins[i].signal,
            other_end[0] ? other_end : "-");
    }
    if (json_object_get(wiring, "switches"))
        say(out, "Switches: %s\n", json_member(wiring, "switches"));
    say(out, "Source: %s%s\n", figure->source.text, figure->estimate ? " (estimate)" : "");
    if (profile->figures[DCB_KEY_NOTES].value.text[0])
        say(out, "%s\n", profile->figures[DCB_KEY_NOTES].value.text);
}

/* As `card` takes them. */
static phrase switch_text(const dcb_profile *profile) {
    const dcb_printer printer = dcb_profile_printer(profile);
    phrase text = {{0}};
    for (int bit = 0; bit < 7; bit++)
        phrase_join(
            &text, " ",
            phrase_format("sw%d=%s", bit + 1, switches_for(&printer) >> bit & 1 ? "on" : "off")
                .text);
    return text;
}

static bool run_wiring(session *s, const arguments *args) {
    dcb_profile profile;
    size_t card_index = 0, cable = CABLE_STANDARD;
    if (!find_profile(s, joined_args(args, 0).text, &profile) ||
        !get_option_choice(s, args, "--card", "upic|pic", &card_index) ||
        !get_option_choice(s, args, "--cable", CABLE_NAMES, &cable))
        return false;
    const card_connector *card = &connectors[card_index];
    const dcb_figure *figure = &profile.figures[card->key];
    if (!figure->value.text[0])
        return fail(s, "%s has no %s on record", profile.name, dcb_key_name(card->key));
    json_t *pins = json_array();
    for (const card_pin *pin = card->pins; pin->pin; pin++) {
        const phrase other_end = printer_pin(&profile, card, pin, (cable_kind)cable);
        json_add(pins, json_pack("{si ss ss?}", "card_pin", (int)pin->pin, "signal", pin->signal,
                                 "printer_pin", other_end.text[0] ? other_end.text : NULL));
    }
    json_t *wiring =
        json_pack("{so ss ss so so sb}", "profile", json_text(profile.name), "card", card->name,
                  "cable", dcb_choice(CABLE_NAMES, cable).text, "pins", pins, "source",
                  json_text(figure->source.text), "estimate", figure->estimate);
    if (card->key == DCB_KEY_PIC_WIRING)
        json_put(wiring, "switches", json_string(switch_text(&profile).text));
    if (s->out.json)
        say_json(&s->out, json_incref(wiring));
    else
        say_wiring(&s->out, &profile, card, wiring);
    json_decref(wiring);
    return true;
}

const command wiring_commands[] = {
    {"wiring", "PROFILE... [--card upic|pic] [--cable " CABLE_NAMES "]",
     "Show a printer's cable, pin by pin", "wiring epson-mx80", run_wiring},
    {0},
};
