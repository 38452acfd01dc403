/* The paper as lines of text. Where characters overprint, the last one that is ink wins. */
#include "scp/paper/sink.h"

#include <stdlib.h>

#include "scp/io/utf8.h"

enum { COLUMNS_MAX = 512 };

typedef struct {
    sink base;
    FILE *stream;
    size_t length;
    uint32_t cells[COLUMNS_MAX];
} text_page;

static void put_character(sink *self, const mark *what) {
    text_page *page = (text_page *)self;
    if (what->code == ' ' || what->column >= COLUMNS_MAX)
        return;
    while (page->length <= what->column)
        page->cells[page->length++] = ' ';
    if (what->code != '_' || page->cells[what->column] == ' ') /* underlining leaves the letter */
        page->cells[what->column] = what->code;
}

static void feed(sink *self, bool whole_line) {
    text_page *page = (text_page *)self;
    char line[4 * COLUMNS_MAX + 1];
    size_t size = 0;
    if (!whole_line && !page->length)
        return;
    for (size_t i = 0; i < page->length; i++) {
        if (page->cells[i] < 0x80)
            line[size++] = (char)page->cells[i];
        else
            size += utf8_encode(page->cells[i], line + size);
    }
    line[size++] = '\n';
    fwrite(line, 1, size, page->stream); /* the stream's owner checks for errors */
    page->length = 0;
}

static void form_feed(sink *self) {
    feed(self, false);
    fputc('\f', ((text_page *)self)->stream);
}

static bool close_page(sink *self, bool keep) {
    feed(self, false);
    free(self);
    return keep;
}

sink *text_sink(FILE *stream) {
    text_page *page = allocate(sizeof *page);
    page->base = (sink){.character = put_character,
                        .feed = feed,
                        .form_feed = form_feed,
                        .close = close_page,
                        .sheet_height = 11 * INCH};
    page->stream = stream;
    return &page->base;
}
