#include "scp/paper/paper.h"

#include <stdlib.h>

enum { TAB_COLUMNS = 8 };

struct paper {
    dcb_printer printer;
    sink *target;
    uint32_t column;
};

paper *paper_open(const dcb_printer *printer, sink *target) {
    paper *sheet = allocate(sizeof *sheet);
    *sheet = (paper){.printer = *printer, .target = target};
    return sheet;
}

static void new_line(paper *sheet) {
    sheet->target->feed(sheet->target, true);
    sheet->column = 0;
}

void paper_put(paper *sheet, uint8_t byte) {
    byte &= 0x7F;
    if (byte >= ' ' && byte < 0x7F) {
        if (sheet->column >= sheet->printer.columns)
            new_line(sheet);
        sheet->target->character(sheet->target, &(mark){.code = byte, .column = sheet->column++});
    } else if (byte == '\n' || (byte == '\r' && sheet->printer.own_lf)) {
        new_line(sheet);
    } else if (byte == '\r' || byte == '\f') {
        sheet->column = 0;
    } else if (byte == '\t') {
        sheet->column += TAB_COLUMNS - sheet->column % TAB_COLUMNS;
    }
    if (byte == '\f')
        sheet->target->end_page(sheet->target, true);
}

bool paper_close(paper *sheet, a3_error *error) {
    const bool ok = sheet->target->close(sheet->target, error);
    free(sheet);
    return ok;
}
