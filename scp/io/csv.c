#include "scp/io/csv.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CELLS = 16384, PIECE = 1 << 16 }; /* as many cells as a spreadsheet has */

static bool needs_guard(const char *cell) {
    cell += strspn(cell, "'"); /* so that a real apostrophe survives the trip */
    return cell[0] && strchr("=+-@\t\r\n", cell[0]);
}

static void append_cell(a3_bytes *text, const json_t *value, bool first) {
    char *dumped =
        value && !json_is_string(value) ? must_have(json_dumps(value, JSON_ENCODE_ANY)) : NULL;
    const char *plain = dumped ? dumped : value ? json_string_value(value) : "";
    char *cell = format_string("%s%s", needs_guard(plain) ? "'" : "", plain);
    const size_t size = strlen(cell);
    if (!first)
        append_bytes(text, ",", 1);
    if (strpbrk(cell, ",;\t\"\r\n ")) {
        const size_t quoted = csv_write(NULL, 0, cell, size);
        append_bytes(text, NULL, quoted);
        csv_write(text->data + text->size - quoted, quoted, cell, size);
    } else {
        append_bytes(text, cell, size);
    }
    free(cell);
    free(dumped);
}

void csv_format(const json_t *columns, const json_t *rows, a3_bytes *text) {
    for (size_t row = 0; row <= json_array_size(rows); row++) {
        for (size_t i = 0; i < json_array_size(columns); i++) {
            const json_t *column = json_array_get(columns, i);
            append_cell(
                text,
                row ? json_object_get(json_array_get(rows, row - 1), json_string_value(column))
                    : column,
                i == 0);
        }
        append_bytes(text, "\n", 1);
    }
}

typedef struct {
    const csv_handler *handler;
    json_t *cells, *header;
    size_t number;
    bool blank, has_key, failed;
    a3_error *error;
} parse;

static void end_cell(void *data, size_t size, void *context) {
    parse *state = context;
    const char *cell = data && size ? data : "";
    if (cell[0] == '\'' && needs_guard(cell))
        cell++;
    state->blank = state->blank && !cell[0];
    state->has_key = state->has_key || (!state->header && state->handler->is_key(cell));
    if (json_array_size(state->cells) < MOST_CELLS)
        json_add(state->cells, json_text(cell));
    else if (cell[0] && state->header && !state->failed)
        state->failed =
            !a3_fail(state->error, "row %zu has over %d cells", state->number + 1, MOST_CELLS);
}

static void add_row(parse *state) {
    json_t *cells = json_object();
    for (size_t i = 0; i < json_array_size(state->cells); i++) {
        json_t *cell = json_array_get(state->cells, i);
        const char *header = json_string_value(json_array_get(state->header, i));
        if (header && header[0] && json_object_get(cells, header))
            state->failed =
                !a3_fail(state->error, "the header has two columns called '%s'", header);
        else if (header && header[0])
            json_put(cells, header, json_incref(cell));
        else if (json_string_length(cell) && !header)
            state->failed = !a3_fail(state->error,
                                     "row %zu has more cells than the header; put quotes around a "
                                     "cell that holds the delimiter",
                                     state->number);
        else if (json_string_length(cell))
            json_put(cells, phrase_format("column %zu, which has no name", i + 1).text,
                     json_incref(cell));
    }
    state->failed =
        state->failed || !state->handler->take(state->handler->context, state->number, cells);
    json_decref(cells);
}

static void end_row(int terminator, void *context) {
    parse *state = context;
    (void)terminator;
    state->number++;
    if (!state->header && state->has_key && json_array_size(state->cells) > 1)
        state->header = json_incref(state->cells);
    else if (state->header && !state->blank && !state->failed)
        add_row(state);
    json_decref(state->cells);
    state->cells = json_array();
    state->blank = true;
    state->has_key = false;
}

/* libcsv trims spaces around a cell, and would take tabs for spaces. */
static int is_padding(unsigned char letter) {
    return letter == ' ';
}

static void parse_with(const char *text, size_t size, char delimiter, parse *state) {
    struct csv_parser parser;
    if (csv_init(&parser, CSV_APPEND_NULL | CSV_REPALL_NL | CSV_STRICT_FINI | CSV_STRICT) != 0)
        must_have(NULL);
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_set_space_func(&parser, is_padding);
    bool sound = true;
    for (size_t at = 0; sound && !state->failed && at < size; at += PIECE) {
        const size_t piece = size - at < PIECE ? size - at : PIECE;
        sound = csv_parse(&parser, text + at, piece, end_cell, end_row, state) == piece;
    }
    if (!state->failed && (!sound || csv_fini(&parser, end_cell, end_row, state) != 0) &&
        !state->failed)
        state->failed =
            !a3_fail(state->error, "row %zu has a stray or unclosed quote", state->number + 1);
    csv_free(&parser);
}

bool csv_read(const char *text, size_t size, const csv_handler *handler, a3_error *error) {
    for (const char *delimiter = ",;\t"; *delimiter; delimiter++) {
        parse state = {.handler = handler, .cells = json_array(), .blank = true, .error = error};
        parse_with(text, size, *delimiter, &state);
        const bool found = state.header;
        json_decref(state.cells);
        json_decref(state.header);
        if (found)
            return !state.failed;
    }
    return a3_fail(error, "no header row was found: it needs a column called name, and commas, "
                          "semicolons or tabs between the columns");
}
