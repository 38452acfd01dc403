#include "scp/paper/paper.h"

#include <stdlib.h>

#include "scp/io/output.h"
#include "scp/paper/language.h"

struct paper {
    void (*put)(language *reader, carriage *head, uint8_t byte);
    language reader;
    carriage head;
};

bool begins_escape(language *reader, carriage *head, uint8_t byte) {
    if ((byte & 0x7F) != ESC)
        return false;
    reader->state = AFTER_ESC;
    reader->mask = byte == ESC ? 0xFF : 0x7F;
    reader->count = 0;
    head->escape_offset = head->offset;
    return true;
}

bool has_parameters(language *reader, size_t wanted) {
    reader->wanted = wanted;
    reader->state = reader->count < wanted ? IN_PARAMETERS : IN_TEXT;
    return reader->count >= wanted;
}

void plain_put(language *reader, carriage *head, uint8_t byte) {
    const uint8_t code = byte & 0x7F;
    if (reader->state == AFTER_ESC) {
        carriage_unknown(head, code);
        reader->state = IN_TEXT;
    } else if (code >= ' ' && code < 0x7F) {
        carriage_print(head, code);
    } else if (!begins_escape(reader, head, byte)) {
        carriage_control(head, code);
    }
}

paper *paper_open(const dcb_printer *printer, sink *target) {
    paper *sheet = allocate(sizeof *sheet);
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
    if (keep && sheet->reader.state != IN_TEXT)
        warn("offset %ju: the job ends inside this escape sequence",
             (uintmax_t)sheet->head.escape_offset);
    keep = sheet->head.target->close(sheet->head.target, keep);
    free(sheet);
    return keep;
}
