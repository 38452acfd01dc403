#include "scp/io/table.h"

#include <stdlib.h>
#include <string.h>

enum { SHORTEST_CUT = 12 };

typedef struct {
    const table_column *columns;
    size_t count;
    size_t widths[COLUMNS_MAX];
    bool dropped[COLUMNS_MAX], fitted;
} table_plan;

void add_cell(text_table *table, const char *format, ...) {
    va_list args;
    va_start(args, format);
    char *text = format_list(format, args);
    va_end(args);
    append_bytes(&table->cells, text, strlen(text) + 1);
    free(text);
}

/* Without the last column. */
static size_t fixed_width(const table_plan *plan) {
    size_t total = 0;
    for (size_t i = 0; i + 1 < plan->count; i++)
        total += plan->dropped[i] ? 0 : plan->widths[i] + 1;
    return total;
}

static void fit(table_plan *plan, const a3_bytes *cells, size_t width) {
    const size_t last = plan->count - 1;
    for (size_t at = 0, i = 0; at < cells->size; i = (i + 1) % plan->count) {
        const char *cell = (const char *)cells->data + at;
        const size_t own = text_width(cell, strlen(cell));
        plan->widths[i] = own > plan->widths[i] ? own : plan->widths[i];
        at += strlen(cell) + 1;
    }
    const size_t least = plan->widths[last] < SHORTEST_CUT ? plan->widths[last] : SHORTEST_CUT;
    for (int need = 1; need <= COLUMNS_MAX; need++)
        for (size_t i = 0; i < plan->count; i++)
            if (plan->columns[i].need == need &&
                fixed_width(plan) + (plan->dropped[last]        ? 0
                                     : plan->columns[last].need ? least + 1
                                                                : plan->widths[last] + 1) >
                    width + 1)
                plan->dropped[i] = true;
    if (fixed_width(plan) + plan->widths[last] > width && plan->columns[last].need &&
        fixed_width(plan) + 3 < width)
        plan->widths[last] = width - fixed_width(plan);
}

/* Returns the next row. */
static const char *say_row(output *out, const table_plan *plan, const char *cell) {
    a3_bytes line = {0};
    size_t pending = 0; /* spaces, which only something behind them needs */
    for (size_t i = 0; i < plan->count; cell += strlen(cell) + 1, i++) {
        const size_t own = text_width(cell, strlen(cell)),
                     spare = own < plan->widths[i] ? plan->widths[i] - own : 0;
        const bool right = plan->columns[i].width > 0, cut = plan->fitted && own > plan->widths[i];
        if (plan->dropped[i])
            continue;
        for (pending += right ? spare : 0; cell[0] && pending; pending--)
            append_bytes(&line, " ", 1);
        append_bytes(&line, cell, cut ? fitting_size(cell, plan->widths[i] - 3) : strlen(cell));
        append_bytes(&line, "...", cut ? 3 : 0);
        pending += 1 + (right ? 0 : spare);
    }
    say(out, "%s\n", terminated(&line));
    a3_bytes_free(&line);
    return cell;
}

void say_table(output *out, text_table *table) {
    const size_t width = out->silent || out->diverted ? 0 : terminal_width(stdout);
    table_plan plan = {.columns = table->columns, .fitted = width};
    a3_bytes all = {0};
    for (; table->columns[plan.count].width; plan.count++) {
        const table_column *column = &table->columns[plan.count];
        plan.widths[plan.count] = width ? 0 : (size_t)abs(column->width);
        if (table->columns[0].heading)
            append_bytes(&all, column->heading, strlen(column->heading) + 1);
    }
    append_bytes(&all, table->cells.data, table->cells.size);
    if (width && plan.count)
        fit(&plan, &all, width);
    for (const char *row = (const char *)all.data;
         plan.count && all.size && row < (const char *)all.data + all.size;)
        row = say_row(out, &plan, row);
    a3_bytes_free(&all);
    a3_bytes_free(&table->cells);
}
