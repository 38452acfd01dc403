/* Tables. A pipe gets the columns at their set widths, and a terminal as many as fit. */
#ifndef A3_SCP_IO_TABLE_H
#define A3_SCP_IO_TABLE_H

#include "scp/io/output.h"

enum { COLUMNS_MAX = 10 };

typedef struct {
    const char *heading; /* the first column's is NULL if there are none */
    int width;           /* as in printf; the last column is not padded on the right */
    int need;            /* those of the least need are dropped first, and those of 0 never */
} table_column;

/* The list of columns ends with one that is all zero. */
typedef struct {
    const table_column *columns;
    a3_bytes cells; /* strings, row by row */
} text_table;

void add_cell(text_table *table, const char *format, ...) A3_PRINTF(2, 3);
/* Empties the table. On a terminal the last column is cut short if it must be. */
void say_table(output *out, text_table *table);

#endif
