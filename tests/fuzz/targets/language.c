/* Printer languages. The first byte picks the printer and whether pages are drawn. */
#include "tests/fuzz/fuzz.h"

#include "scp/paper/pages.h"
#include "scp/paper/paper.h"

enum { DRAWN_SIZE = 48 }; /* drawing is slow, so only short inputs are drawn */

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    a3_error error;
    if (!size)
        return 0;
    const dcb_printer printer = {.language = (dcb_language)(data[0] % 3),
                                 .columns = data[0] & 4   ? 255
                                            : data[0] & 8 ? 10
                                                          : 80,
                                 .own_lf = data[0] & 16};
    FILE *nowhere = must_have(fopen("/dev/null", "w"));
    sink *target = data[0] >= 0xF0 && size < DRAWN_SIZE
                       ? page_sink(&(destination){.path = "/dev/null"},
                                   (page_options){PAGES_PDF, PAPER_A4, printer.columns, 72}, &error)
                       : text_sink(nowhere);
    paper *sheet = paper_open(&printer, (charset)(data[0] >> 5 & 3), must_have(target));
    for (size_t i = 1; i < size; i++)
        paper_put(sheet, data[i]);
    paper_close(sheet, true);
    fclose(nowhere);
    return 0;
}
