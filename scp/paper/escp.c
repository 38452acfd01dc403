/* Epson's ESC/P for nine pins. */
#include "scp/paper/language.h"

#include <string.h>
#include <uchar.h>

enum { SO = 0x0E, SI = 0x0F, DC2 = 0x12, DC4 = 0x14, ELITE = INCH / 12, LONGEST_FORM = 22 * INCH };

static bool among(const char *commands, uint8_t command) {
    return command && strchr(commands, command);
}

static uint32_t national(const language *reader, uint8_t code) {
    static const char replaced[] = "#$@[\\]^`{|}~";
    static const char32_t *const countries[] = {
        U"#$@[\\]^`{|}~", U"#$à°ç§^`éùè¨", U"#$§ÄÖÜ^`äöüß",  U"£$@[\\]^`{|}~",
        U"#$@ÆØÅ^`æøå~",  U"#¤ÉÄÖÅÜéäöåü", U"#$@°\\é^ùàòèì", U"₧$@¡Ñ¿^`¨ñ}~",
        U"#$@[¥]^`{|}~",  U"#¤ÉÆØÅÜéæøåü", U"#$ÉÆØÅÜéæøåü",
    };
    const char *place =
        reader->country && reader->country < COUNT_OF(countries) ? strchr(replaced, code) : NULL;
    return place ? countries[reader->country][place - replaced] : code;
}

static void set_pitch(language *reader, carriage *head, int32_t base, bool condensed) {
    reader->base_pitch = base;
    reader->condensed = condensed;
    base = base ? base : PICA;
    head->pitch = !condensed || base < ELITE ? base : base == ELITE ? INCH / 20 : INCH * 7 / 120;
}

static void control(language *reader, carriage *head, uint8_t code) {
    if (code == SO || code == DC4)
        head->wide_for_line = code == SO;
    else if (code == SI || code == DC2)
        set_pitch(reader, head, reader->base_pitch, code == SI);
    else
        carriage_control(head, code);
}

static void master_select(language *reader, carriage *head, uint8_t bits) {
    set_pitch(reader, head, bits & 0x01 ? ELITE : PICA, bits & 0x04);
    carriage_set_style(head, STYLE_EMPHASIZED, bits & 0x08);
    carriage_set_style(head, STYLE_DOUBLE_STRIKE, bits & 0x10);
    carriage_set_style(head, STYLE_WIDE, bits & 0x20);
    carriage_set_style(head, STYLE_ITALIC, bits & 0x40);
    carriage_set_style(head, STYLE_UNDERLINE, bits & 0x80);
}

/* A switch takes 0 and 1 or the digits, so its low bit tells. False if it is no command of type. */
static bool set_type(language *reader, carriage *head, uint8_t n) {
    const uint8_t command = reader->command;
    switch (command) {
    case 'E':
    case 'F': carriage_set_style(head, STYLE_EMPHASIZED, command == 'E'); break;
    case 'G':
    case 'H': carriage_set_style(head, STYLE_DOUBLE_STRIKE, command == 'G'); break;
    case '4':
    case '5': carriage_set_style(head, STYLE_ITALIC, command == '4'); break;
    case '-': carriage_set_style(head, STYLE_UNDERLINE, n & 1); break;
    case 'W':
        carriage_set_style(head, STYLE_WIDE, n & 1);
        head->wide_for_line = false;
        break;
    case 'S':
    case 'T':
        carriage_set_style(head, STYLE_SUPERSCRIPT, command == 'S' && !(n & 1));
        carriage_set_style(head, STYLE_SUBSCRIPT, command == 'S' && (n & 1));
        break;
    case 'P': set_pitch(reader, head, PICA, reader->condensed); break;
    case 'M': set_pitch(reader, head, ELITE, reader->condensed); break;
    case 'g': set_pitch(reader, head, INCH / 15, reader->condensed); break;
    case SO:
    case SI: control(reader, head, command); break;
    case '!': master_select(reader, head, n); break;
    case ' ': head->gap = n * INCH / 120; break;
    case 'R': reader->country = n; break;
    default: return false;
    }
    return true;
}

static void set_form_length(carriage *head, int32_t length) {
    if (length <= 0 || length > LONGEST_FORM)
        return;
    head->form_length = length;
    head->form_y = head->perforation = 0;
}

static void set_margins(carriage *head, int32_t left, int32_t right) {
    const int32_t widest = (int32_t)head->printer.columns * PICA;
    right = right < widest ? right : widest;
    if (left + 2 * PICA > right)
        return;
    const bool at_margin = head->x == head->left;
    head->left = left;
    head->right = right;
    if (at_margin || head->x < left)
        carriage_move_to(head, left);
}

static bool set_layout(language *reader, carriage *head, uint8_t n, int32_t word) {
    switch (reader->command) {
    case '0': head->spacing = INCH / 8; break;
    case '1': head->spacing = INCH * 7 / 72; break;
    case '2': head->spacing = INCH / 6; break;
    case '3': head->spacing = n * INCH / 216; break;
    case 'A': head->spacing = n * INCH / 72; break;
    case 'J': carriage_advance(head, n * INCH / 216); break;
    case 'j': carriage_advance(head, -n * INCH / 216); break;
    case 'l': set_margins(head, n * head->pitch, head->right); break;
    case 'Q': set_margins(head, head->left, n * head->pitch); break;
    case '$': carriage_move_to(head, head->left + word * INCH / 60); break;
    case '\\': carriage_move_to(head, head->x + (int16_t)word * INCH / 120); break;
    case 'N':
        head->perforation = n * head->spacing < head->form_length ? n * head->spacing : 0;
        break;
    case 'O': head->perforation = 0; break;
    case 'C':
        if (n || has_parameters(reader, 2))
            set_form_length(head,
                            n ? n * head->spacing : (reader->parameters[1] & reader->mask) * INCH);
        break;
    case 'D':
        head->tabs.count = 0;
        reader->state = IN_LIST;
        break;
    case 'B':
        head->vertical_tabs.count = 0;
        reader->state = IN_LIST;
        break;
    default: return false;
    }
    return true;
}

static void skip(language *reader, carriage *head, uint32_t bytes) {
    carriage_unknown(head, reader->command);
    reader->left = bytes;
    reader->state = bytes ? SKIPPING : IN_TEXT;
}

/* A count's high byte never reaches $80. If it does not, the data came past the firmware, whole. */
static void begin_graphics(language *reader, carriage *head, uint8_t mode, const uint8_t *count) {
    static const int32_t densities[] = {60, 120, 120, 240, 80, 72, 90, 144};
    if (!(count[1] & 0x80))
        reader->mask = 0xFF;
    const uint32_t columns = (count[0] & reader->mask) | (uint32_t)(count[1] & reader->mask) << 8;
    const uint32_t bytes = columns * (reader->command == '^' ? 2 : mode >= 32 ? 3 : 1);
    if (mode >= COUNT_OF(densities)) {
        skip(reader, head, bytes);
        return;
    }
    head->dots_per_inch = densities[mode];
    reader->left = bytes;
    reader->state = bytes ? IN_GRAPHICS : IN_TEXT;
}

static void graphics_byte(language *reader, carriage *head, uint8_t byte) {
    const bool ninth_pin = reader->command == '^' && reader->left % 2;
    uint16_t pins = ninth_pin ? reader->pins : 0;
    for (int pin = 0; pin < (ninth_pin ? 1 : 8); pin++) /* bit 7 is the top */
        pins |= (uint16_t)((byte >> (7 - pin) & 1) << (ninth_pin ? 8 : pin));
    reader->pins = pins;
    if (reader->command != '^' || ninth_pin)
        carriage_add_column(head, pins);
    if (--reader->left)
        return;
    carriage_print_band(head);
    reader->state = IN_TEXT;
}

static void obey(language *reader, carriage *head) {
    static const char fixed_modes[] = "KLYZ";
    const uint8_t command = reader->command, *given = reader->parameters,
                  n = given[0] & reader->mask, second = given[1] & reader->mask;
    if (set_type(reader, head, n) || set_layout(reader, head, n, n | second << 8))
        return;
    if (command == '@') {
        *reader = (language){0};
        carriage_reset(head);
    } else if (among(fixed_modes, command)) {
        const size_t mode = (size_t)(strchr(fixed_modes, command) - fixed_modes);
        begin_graphics(reader, head,
                       (uint8_t)(reader->reassigned[mode] ? reader->reassigned[mode] - 1U : mode),
                       given);
    } else if (command == '*' || command == '^') {
        begin_graphics(reader, head, n & 0x7F, given + 1);
    } else if (command == '?' && among(fixed_modes, n)) {
        reader->reassigned[strchr(fixed_modes, n) - fixed_modes] = (uint8_t)(second + 1);
    } else if (command == '(') {
        skip(reader, head, second | (uint32_t)(given[2] & reader->mask) << 8);
    } else if (command == '&') { /* characters to download, 12 bytes each */
        skip(reader, head, given[2] >= given[1] ? 12U * (given[2] - given[1] + 1U) : 0);
    } else if (!among("6789<#UIisxkt", command) &&
               !(among("pawqr%", command) && !(n & 7))) { /* those leave no mark */
        skip(reader, head, 0);
        reader->state = command == 'b' ? IN_LIST : IN_TEXT;
    }
}

static size_t parameter_count(uint8_t command) {
    return among("*^(&:", command)                                ? 3
           : among("KLYZ$\\?ef", command)                         ? 2
           : among("!%-/3ACIJNQRSUWabijklmpqrstwx \x19", command) ? 1
                                                                  : 0;
}

static void list_byte(language *reader, carriage *head, uint8_t n) {
    if (!n)
        reader->state = IN_TEXT;
    else if (reader->command == 'D')
        stops_add(&head->tabs, n * head->pitch);
    else if (reader->command == 'B')
        stops_add(&head->vertical_tabs, n * head->spacing);
}

void escp_put(language *reader, carriage *head, uint8_t byte) {
    const uint8_t code = byte & 0x7F;
    switch (reader->state) {
    case IN_TEXT:
        if (code >= ' ' && code < 0x7F)
            carriage_print(head, national(reader, code));
        else if (!begins_escape(reader, head, byte))
            control(reader, head, code);
        break;
    case AFTER_ESC:
        reader->command = code;
        if (has_parameters(reader, parameter_count(code)))
            obey(reader, head);
        break;
    case IN_PARAMETERS:
        reader->parameters[reader->count++] = byte;
        if (has_parameters(reader, reader->wanted))
            obey(reader, head);
        break;
    case IN_LIST: list_byte(reader, head, byte & reader->mask); break;
    case IN_GRAPHICS: graphics_byte(reader, head, byte & reader->mask); break;
    case SKIPPING: reader->state = --reader->left ? SKIPPING : IN_TEXT; break;
    }
}
