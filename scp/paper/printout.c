#include "scp/paper/printout.h"

#include <stdlib.h>
#include <string.h>

#include "scp/io/writer.h"
#include "scp/paper/paper.h"

struct printout {
    output *terminal;
    a3_error *error;
    writer file;   /* unused for drawn pages, which keep their own */
    paper *sheet;  /* NULL for the bytes themselves */
    bool captured; /* stdout is taken by JSON or TAP, so the text is gathered in memory */
    bool raw;
    char *text;
    size_t text_size;
};

static bool open_pages(printout *out, const printout_options *options, const dcb_printer *printer) {
    page_options wanted = options->pages;
    wanted.columns = printer->columns;
    if (!options->size_given)
        wanted.size = printer->columns > 80 ? PAPER_WIDE : PAPER_LETTER;
    sink *pages =
        page_sink(&(destination){options->path, out->terminal, options->force, .binary = true},
                  wanted, out->error);
    out->sheet = pages ? paper_open(printer, options->upper_half, pages) : NULL;
    return pages;
}

static bool open_stream(printout *out, const printout_options *options,
                        const dcb_printer *printer) {
    const output *terminal = out->terminal;
    const destination to = {options->path, terminal, options->force,
                            .binary = options->form == PRINTOUT_BYTES};
    out->captured =
        names_stdout(to.path) && (terminal->json || terminal->silent || terminal->diverted);
    out->raw = to.binary;
    if (out->captured)
        out->file = (writer){.stream = must_have(open_memstream(&out->text, &out->text_size)),
                             .name = format_string("to memory")};
    else if (!writer_open(&out->file, &to, out->error))
        return false;
    if (options->form == PRINTOUT_TEXT)
        out->sheet = paper_open(printer, options->upper_half, text_sink(out->file.stream));
    return true;
}

printout *printout_open(const printout_options *options, const dcb_printer *printer,
                        output *terminal, a3_error *error) {
    printout *out = allocate(sizeof *out);
    *out = (printout){.terminal = terminal, .error = error};
    if ((options->form == PRINTOUT_PAGES ? open_pages : open_stream)(out, options, printer))
        return out;
    free(out);
    return NULL;
}

void printout_put(void *context, uint8_t byte) {
    printout *out = context;
    if (out->sheet)
        paper_put(out->sheet, byte);
    else
        putc_unlocked(byte, out->file.stream);
}

bool printout_check(printout *out) {
    return out->file.stream ? writer_check(&out->file, out->error) : !paper_failed(out->sheet);
}

bool printout_close(printout *out, bool keep, json_t *summary) {

    if (out->sheet)
        keep = paper_close(out->sheet, keep);
    keep = writer_close(&out->file, keep, out->error);
    if (keep && out->terminal->json && (summary || out->captured)) {
        json_t *object = summary ? json_incref(summary) : json_object();
        if (out->captured)
            json_put(object, "text",
                     out->raw ? json_bytes_as_text((const uint8_t *)out->text, out->text_size)
                              : json_text(out->text));
        say_json(out->terminal, object);
    } else if (keep && out->captured) {
        say_bytes(out->terminal, out->text, out->text_size);
    }
    json_decref(summary);
    free(out->text);
    free(out);
    return keep;
}

bool printout_on_stdout(const printout *out) {
    return out->captured || out->file.stream == stdout;
}
