#include "scp/paper/paper.h"

#include <stdlib.h>

#include "scp/io/output.h"
#include "scp/paper/dmp.h"
#include "scp/paper/escp.h"

struct paper {
    void (*put)(language *reader, carriage *head, uint8_t byte);
    language_setup setup;
    language reader;
    carriage head;
};

paper *paper_open(const dcb_printer *printer, charset upper, sink *target) {
    paper *sheet = allocate(sizeof *sheet);
    sheet->setup.upper_half = upper;
    sheet->reader.setup = &sheet->setup;
    sheet->put = printer->language == DCB_LANGUAGE_ESCP  ? escp_put
                 : printer->language == DCB_LANGUAGE_DMP ? dmp_put
                                                         : plain_put;
    sheet->head.target = target;
    sheet->head.printer = *printer;
    carriage_reset(&sheet->head);
    return sheet;
}

void paper_put(paper *sheet, uint8_t byte) {
    sheet->put(&sheet->reader, &sheet->head, byte);
    sheet->head.offset++;
}

bool paper_failed(const paper *sheet) {
    return sheet->head.target->failed;
}

bool paper_close(paper *sheet, bool keep) {
    carriage_print_band(&sheet->head);
    carriage_flush(&sheet->head);
    if (keep)
        tell_remarks(&sheet->head.notes);
    if (keep && sheet->reader.state != IN_TEXT)
        warn("offset %ju: the job ends inside this escape sequence",
             (uintmax_t)sheet->head.escape_offset);
    keep = sheet->head.target->close(sheet->head.target, keep);
    free(sheet);
    return keep;
}

static void ignore_mark(sink *self, const mark *what) {
    (void)self;
    (void)what;
}

static bool ignore_close(sink *self, bool keep) {
    (void)self;
    return keep;
}

remarks paper_try(const dcb_printer *printer, charset upper, const a3_bytes *job) {
    sink nowhere = {.character = ignore_mark, .close = ignore_close, .sheet_height = 11 * INCH};
    paper *sheet = paper_open(printer, upper, &nowhere);
    for (size_t i = 0; i < job->size; i++)
        paper_put(sheet, job->data[i]);
    remarks notes = sheet->head.notes;
    notes.doubts += sheet->reader.state != IN_TEXT;
    paper_close(sheet, false);
    return notes;
}
