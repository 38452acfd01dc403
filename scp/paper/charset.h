/* What a printer makes of the codes from $80 up. */
#ifndef A3_SCP_PAPER_CHARSET_H
#define A3_SCP_PAPER_CHARSET_H

#include <stdbool.h>
#include <stdint.h>

/* With none, bit 7 is ignored, as an Apple II's text needs. */
typedef enum { CHARSET_NONE, CHARSET_ITALIC, CHARSET_CP437, CHARSET_CP850 } charset;
#define CHARSET_NAMES "italic|cp437|cp850"

/* iconv's name for it; NULL unless it is a code page. */
const char *code_page_name(charset set);
/* The Unicode characters of a code page's upper half. One that cannot be had is a question mark. */
void read_code_page(charset set, uint32_t upper[128]);

#endif
