/* Tables as spreadsheets save and open them. A row is a JSON object of strings. */
#ifndef A3_SCP_IO_CSV_H
#define A3_SCP_IO_CSV_H

#include "scp/io/output.h"

/* Appends the header, then the rows' values for those columns. A cell that a spreadsheet would
 * take for a formula gets an apostrophe in front, which csv_read removes. */
void csv_format(const json_t *columns, const json_t *rows, a3_bytes *text);

typedef struct {
    bool (*is_key)(const char *header);
    /* `cells` is {header: text}. It returns false, with `error` set, to stop. */
    bool (*take)(void *context, size_t row, json_t *cells);
    void *context;
} csv_handler;

/* Finds the delimiter and the header, which is the first row with a cell that `is_key` accepts, and
 * hands over the rows below it one at a time. */
bool csv_read(const char *text, size_t size, const csv_handler *handler, a3_error *error);

#endif
