/* What Apple's two PROM programs do, quirks included. The names are those of the PIC manual. */
#include "drivers/firmware.h"

enum { VIDEO = 0x80, AUTO_LINEFEED = 0x01, IN_COMMAND = 0x80, CTRL_I = 0x89, NORMAL_ENTRY = 2 };
enum { MICROPRINTER_40_COLUMNS = 0x9E, MICROPRINTER_80_COLUMNS = 0x1D };

typedef struct {
    a3_apple2 *apple;
    uint8_t *ch, *pwdth, *mstrt, *mode, *eschar, *flags, *col;
    a3_error *error;
} firmware;

/* The variables lie in the slot's screen holes (Table A-5). */
static firmware variables(a3_apple2 *apple, a3_error *error) {
    uint8_t *holes = apple->ram + apple->slot;
    return (firmware){apple,         apple->ram + A3_CH, holes + 0x578,
                      holes + 0x5F8, holes + 0x678,      holes + 0x6F8,
                      holes + 0x778, holes + 0x7F8,      error};
}

static bool same_code(uint8_t a, uint8_t b) {
    return ((a ^ b) & 0x7F) == 0;
}

static bool is_control(uint8_t character) {
    return (character & 0x60) == 0;
}

/* True for the first character after PR#. */
static bool start_afresh(const firmware *f) {
    if (f->apple->ram[A3_CSWL] == NORMAL_ENTRY)
        return false;
    f->apple->ram[A3_CSWL] = NORMAL_ENTRY;
    *f->eschar = *f->flags = CTRL_I; /* as flags, its bits mean video and linefeed on */
    *f->pwdth = A3_SCREEN_WIDTH;
    *f->mode = 0;
    return true;
}

static bool begins_command(const firmware *f, uint8_t character) {
    const bool begins = same_code(character, *f->eschar);
    *f->mode = begins ? IN_COMMAND : 0;
    if (begins)
        *f->mstrt = 0;
    return begins;
}

/* Ten additions, with each carry going into the next, so a width past 255 wraps oddly. */
static bool takes_digit(const firmware *f, uint8_t character) {
    unsigned sum = (character & 0x7FU) - '0';
    if (sum > 9)
        return false;
    for (int i = 0; i < 10; i++)
        sum = (sum & 0xFF) + (sum >> 8) + *f->mstrt;
    *f->pwdth = *f->mstrt = (uint8_t)sum;
    return true;
}

/* With the screen off, BASIC's comma sets the cursor to 16 at most; that means the next stop. */
static void follow_comma(const firmware *f) {
    if (!(*f->flags & VIDEO) && *f->ch < *f->col && *f->ch <= 16)
        *f->ch = (uint8_t)(((*f->ch | 0xF0) & *f->col) + *f->ch);
}

static bool print(const firmware *f, uint8_t character) {
    if (!a3_apple2_send(f->apple, character, f->error))
        return false;
    *f->col = (uint8_t)(*f->col + !is_control(character));
    if (same_code(character, '\r'))
        *f->ch = *f->col = 0;
    return true;
}

/* Within 8 of the width, the cursor is put at 32-39 so that BASIC breaks a listing's line. */
static void hint_at_margin(const firmware *f) {
    const uint8_t left = (uint8_t)(*f->pwdth - *f->col);
    *f->ch = left < 8 ? (uint8_t)(A3_SCREEN_WIDTH - 1 - left) : 0;
}

static void obey_parallel_command(const firmware *f, uint8_t character) {
    const uint8_t others = *f->flags & 0x3C, linefeed = *f->flags & AUTO_LINEFEED;
    switch (character & 0x7F) {
    case 'H':
    case 'L': *f->flags = others; break;
    case 'I':
    case 'M': *f->flags = others | VIDEO | AUTO_LINEFEED; break;
    case 'J':
    case 'N': *f->flags = others | linefeed; break;
    case 'K':
    case 'O': *f->flags = others | VIDEO | (linefeed ^ AUTO_LINEFEED); break;
    default: *f->eschar = character & 0x9F; break; /* even a space, which is why "132 N" fails */
    }
    *f->mode = 0;
}

static bool print_at_cursor(const firmware *f, uint8_t character) {
    while (*f->col < *f->ch)
        if (!print(f, (character & 0x80) | ' '))
            return false;
    return print(f, character);
}

bool a3_parallel_firmware(a3_apple2 *apple, uint8_t character, a3_error *error) {
    const firmware f = variables(apple, error);
    start_afresh(&f);
    if (!(*f.mode & IN_COMMAND)) {
        follow_comma(&f);
    } else if (!same_code(character, '\r')) {
        if (!takes_digit(&f, character))
            obey_parallel_command(&f, character);
        return true;
    }
    if (begins_command(&f, character))
        return true;
    if (!print_at_cursor(&f, character))
        return false;
    if (same_code(character, '\r') && (*f.flags & AUTO_LINEFEED)) {
        const uint8_t linefeed = (character & 0x80) | '\n';
        if (begins_command(&f,
                           linefeed)) /* its own linefeed too, if Ctrl-J is the command character */
            return true;
        if (!print(&f, linefeed))
            return false;
    }
    if (!(*f.flags & VIDEO))
        hint_at_margin(&f);
    else if (*f.ch < A3_SCREEN_WIDTH)
        a3_apple2_cout1(apple, character);
    else
        *f.ch = 0;
    return true;
}

static bool print_centronics(const firmware *f, uint8_t character, uint8_t echo) {
    follow_comma(f);
    if (begins_command(f, character))
        return true;
    while (*f->col == *f->pwdth || *f->col < *f->ch) {
        if (*f->pwdth == 0 && *f->col == 0)
            return a3_fail_with(f->error, A3_CRASHED,
                                "with a line width of 0 the Centronics firmware sends returns for "
                                "ever; use 40 to 255");
        if (!print(f, *f->col == *f->pwdth ? 0x80 | '\r' : 0x80 | ' '))
            return false;
    }
    if (!print(f, character))
        return false;
    if (*f->flags & VIDEO)
        a3_apple2_cout1(f->apple, echo);
    else
        hint_at_margin(f);
    return true;
}

bool a3_centronics_firmware(a3_apple2 *apple, uint8_t character, a3_error *error) {
    const firmware f = variables(apple, error);
    if (start_afresh(&f) && !print_centronics(&f, MICROPRINTER_40_COLUMNS, MICROPRINTER_40_COLUMNS))
        return false;
    if (!(*f.mode & IN_COMMAND) || same_code(character, '\r'))
        return print_centronics(&f, character, character);
    if (takes_digit(&f, character))
        return true;
    *f.mode = 0;
    if (same_code(character, 'N')) {
        *f.flags &= (uint8_t)~VIDEO;
        return print_centronics(&f, MICROPRINTER_80_COLUMNS, character);
    }
    if (same_code(character, 'O'))
        *f.flags |= VIDEO;
    else if (is_control(character))
        *f.eschar = character;
    return true;
}
