/* Drawn pages, written as they fill: one PDF, or a PNG or SVG file for each. */
#ifndef A3_SCP_PAPER_PAGES_H
#define A3_SCP_PAPER_PAGES_H

#include "scp/io/writer.h"
#include "scp/paper/sink.h"

#define PAPER_NAMES "letter|a4|wide"
typedef enum { PAPER_LETTER, PAPER_A4, PAPER_WIDE } paper_size;
typedef enum { PAGES_PDF, PAGES_PNG, PAGES_SVG } page_format;

enum { PDF_PAGE_LIMIT = 50000, PICTURE_PAGE_LIMIT = 1000 };

typedef struct {
    page_format format;
    paper_size size;
    uint32_t columns; /* the printer's, to centre its line on the sheet */
    uint32_t dpi;     /* for PNG */
} page_options;

/* Pages after the first of NAME.png or NAME.svg are NAME-2.png and so on. NULL on failure. */
sink *page_sink(const destination *to, page_options options, a3_error *error);

#endif
