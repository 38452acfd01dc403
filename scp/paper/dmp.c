/* The Apple Dot Matrix Printer's language. Its numbers are written as decimal digits. */
#include "scp/paper/language.h"

#include <string.h>

enum { SO = 0x0E, SI = 0x0F, CELL_DOTS = 8, PICA_DOTS_PER_INCH = 80 };

/* The pitch also sets the density of graphics. The proportional ones are drawn at a fixed width. */
static const struct {
    uint8_t command;
    int32_t dots_per_inch, cell_dots;
} pitches[] = {{'n', 72, 8},  {'N', 80, 8},  {'E', 96, 8},   {'e', 107, 8},
               {'q', 120, 8}, {'Q', 136, 8}, {'p', 144, 14}, {'P', 160, 14}};

static size_t parameter_count(uint8_t command) {
    static const char *const by_count[] = {"lsaK", "TDZ", "Lgu", "GSFHR", "V"};
    for (size_t i = 0; command && i < COUNT_OF(by_count); i++)
        if (strchr(by_count[i], command))
            return i + 1;
    return 0;
}

/* A space counts as a zero. */
static int32_t number(const language *reader, size_t digits) {
    int32_t value = 0;
    for (size_t i = 0; i < digits; i++)
        value = value * 10 + (reader->parameters[i] & 15) % 10;
    return value;
}

static int32_t density(const language *reader) {
    return reader->dots_per_inch ? reader->dots_per_inch : PICA_DOTS_PER_INCH;
}

static bool set_pitch(language *reader, carriage *head) {
    for (size_t i = 0; i < COUNT_OF(pitches); i++) {
        if (pitches[i].command != reader->command)
            continue;
        reader->dots_per_inch = pitches[i].dots_per_inch;
        head->pitch = pitches[i].cell_dots * INCH / pitches[i].dots_per_inch;
        return true;
    }
    return false;
}

static void begin_graphics(language *reader, carriage *head, int32_t columns) {
    reader->mask = reader->parameters[0] & 0x80 ? 0x7F : 0xFF;
    head->dots_per_inch = density(reader);
    reader->left = (uint32_t)columns;
    reader->state = columns ? IN_GRAPHICS : IN_TEXT;
}

static void graphics_byte(language *reader, carriage *head, uint8_t byte) {
    carriage_add_column(head, byte & reader->mask); /* bit 0 is the top */
    if (--reader->left)
        return;
    carriage_print_band(head);
    reader->state = IN_TEXT;
}

static bool draw(language *reader, carriage *head) {
    switch (reader->command) {
    case 'G':
    case 'S': begin_graphics(reader, head, number(reader, 4)); break;
    case 'g': begin_graphics(reader, head, CELL_DOTS * number(reader, 3)); break;
    case 'V':
        for (begin_graphics(reader, head, number(reader, 4)); reader->left;)
            graphics_byte(reader, head, reader->parameters[4]);
        break;
    case 'R':
        for (int32_t i = number(reader, 3); i > 0 && (reader->parameters[3] & 0x60); i--)
            carriage_print(head, reader->parameters[3] & 0x7F);
        break;
    default: return false;
    }
    return true;
}

static void set_spacing(carriage *head, int32_t spacing, bool reverse) {
    spacing = spacing < 0 ? -spacing : spacing;
    head->spacing = reverse ? -spacing : spacing;
}

static void set_left_margin(carriage *head, int32_t left) {
    if (left + PICA > head->right)
        return;
    if (head->x == head->left || head->x < left)
        carriage_move_to(head, left);
    head->left = left;
}

static void obey(language *reader, carriage *head) {
    const uint8_t command = reader->command;
    if (set_pitch(reader, head) || draw(reader, head))
        return;
    switch (command) {
    case '!':
    case '"': carriage_set_style(head, STYLE_EMPHASIZED, command == '!'); break;
    case 'X':
    case 'Y': carriage_set_style(head, STYLE_UNDERLINE, command == 'X'); break;
    case 'A':
    case 'B': set_spacing(head, command == 'A' ? INCH / 6 : INCH / 8, head->spacing < 0); break;
    case 'T': set_spacing(head, number(reader, 2) * INCH / 144, head->spacing < 0); break;
    case 'f':
    case 'r': set_spacing(head, head->spacing, command == 'r'); break;
    case 'F':
        carriage_move_to(head, head->left + number(reader, 4) * INCH / density(reader));
        break;
    case 'L': set_left_margin(head, number(reader, 3) * head->pitch); break;
    case 'v': head->form_y = 0; break;
    case '0': head->tabs.count = 0; break;
    case 'u': stops_add(&head->tabs, (number(reader, 3) - 1) * head->pitch); break;
    case '(':
        head->tabs.count = 0;
        reader->number = 0;
        reader->state = IN_LIST;
        break;
    case 'c':
        *reader = (language){0};
        carriage_reset(head);
        break;
    case '<':
    case '>':
    case 'O':
    case 'o': break; /* print direction and the paper sensor leave no mark */
    default: carriage_unknown(head, command); reader->state = command == ')' ? IN_LIST : IN_TEXT;
    }
}

/* Columns counted from 1, with commas between and a full stop at the end. */
static void list_byte(language *reader, carriage *head, uint8_t code) {
    if (code == ' ' || (code >= '0' && code <= '9')) {
        reader->number = reader->number % 100 * 10 + (code & 15);
        return;
    }
    if (reader->command == '(')
        stops_add(&head->tabs, (reader->number - 1) * head->pitch);
    reader->number = 0;
    reader->state = code == ',' ? IN_LIST : IN_TEXT;
}

void dmp_put(language *reader, carriage *head, uint8_t byte) {
    const uint8_t code = byte & 0x7F;
    if (reader->state == IN_GRAPHICS) {
        graphics_byte(reader, head, byte);
    } else if (reader->state == IN_LIST) {
        list_byte(reader, head, code);
    } else if (reader->state != IN_TEXT) {
        if (reader->state == AFTER_ESC)
            reader->command = code;
        else
            reader->parameters[reader->count++] = byte;
        if (has_parameters(reader, parameter_count(reader->command)))
            obey(reader, head);
    } else if (code == SO || code == SI) {
        carriage_set_style(head, STYLE_WIDE, code == SO);
    } else {
        plain_put(reader, head, byte);
    }
}
