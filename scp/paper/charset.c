#include "scp/paper/charset.h"

#include <iconv.h>
#include <stddef.h>

#include "sos/bytes.h"

const char *code_page_name(charset set) {
    return set == CHARSET_CP437 ? "CP437" : set == CHARSET_CP850 ? "CP850" : NULL;
}

void read_code_page(charset set, uint32_t upper[128]) {
    iconv_t converter = iconv_open("UTF-16LE", code_page_name(set));
    const bool opened = (intptr_t)converter != -1;
    for (size_t i = 0; i < 128; i++) {
        uint8_t byte = (uint8_t)(0x80 + i), unit[2] = {0};
        char *from = (char *)&byte, *to = (char *)unit;
        size_t left = 1, room = sizeof unit;
        upper[i] = opened && iconv(converter, &from, &left, &to, &room) == 0 ? a3_word(unit) : '?';
    }
    if (opened)
        iconv_close(converter);
}
