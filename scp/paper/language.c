#include "scp/paper/language.h"

#include <string.h>

bool begins_escape(language *reader, carriage *head, uint8_t byte) {
    if ((byte & 0x7F) != ESC)
        return false;
    reader->state = AFTER_ESC;
    reader->mask = byte == ESC ? 0xFF : 0x7F;
    reader->count = 0;
    head->escape_offset = head->offset;
    return true;
}

bool has_parameters(language *reader, size_t wanted) {
    reader->wanted = wanted;
    reader->state = reader->count < wanted ? IN_PARAMETERS : IN_TEXT;
    return reader->count >= wanted;
}

bool among(const char *commands, uint8_t command) {
    return command && strchr(commands, command);
}

void language_reset(language *reader, carriage *head) {
    *reader = (language){.setup = reader->setup};
    carriage_flush(head);
    carriage_reset(head);
}

charset upper_half(const language *reader) {
    return reader->table ? reader->table : reader->setup->upper_half;
}

bool print_from_code_page(language *reader, carriage *head, uint8_t byte) {
    uint32_t *letters = reader->setup->code_page;
    if (byte < 0x80 || upper_half(reader) < CHARSET_CP437 ||
        (byte < 0xA0 && reader->upper_controls))
        return false;
    if (!letters[0])
        read_code_page(upper_half(reader), letters);
    carriage_print(head, byte == 0xFF ? ' ' : letters[byte & 0x7F]);
    return true;
}

void print_letter(const language *reader, carriage *head, uint8_t byte, uint32_t code) {
    const uint8_t style = head->style;
    if (byte < 0x80)
        head->notes.lower_letters++;
    else if (upper_half(reader) == CHARSET_ITALIC)
        head->style |= STYLE_ITALIC;
    else
        head->notes.upper_letters++;
    carriage_print(head, code);
    head->style = style;
}

void plain_put(language *reader, carriage *head, uint8_t byte) {
    const uint8_t code = byte & 0x7F;
    if (reader->state == AFTER_ESC) {
        carriage_unknown(head, code);
        reader->state = IN_TEXT;
    } else if (print_from_code_page(reader, head, byte)) {
        return;
    } else if (code >= ' ' && code < 0x7F) {
        print_letter(reader, head, byte, code);
    } else if (!begins_escape(reader, head, byte)) {
        carriage_control(head, code);
    }
}
