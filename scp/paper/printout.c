#include "scp/paper/printout.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "scp/io/writer.h"
#include "scp/paper/paper.h"

struct printout {
    session *s;
    writer file;   /* unused for drawn pages, which keep their own */
    paper *sheet;  /* NULL for the bytes themselves */
    bool captured; /* stdout is taken by JSON or TAP, so the text is gathered in memory */
    char *text;
    size_t text_size;
};

static printout *open_pages(session *s, const char *path, page_format format,
                            const dcb_printer *printer, const arguments *args) {
    size_t size = printer->columns > 80 ? PAPER_WIDE : PAPER_LETTER;
    uint64_t dpi = 300;
    if (!get_option_choice(s, args, "--paper", PAPER_NAMES, &size) ||
        (option(args, "--dpi") && !get_count(s, option(args, "--dpi"), 36, 720, &dpi)))
        return NULL;
    sink *pages = page_sink(
        path, (page_options){format, (paper_size)size, printer->columns, (uint32_t)dpi}, &s->error);
    if (!pages)
        return NULL;
    printout *out = allocate(sizeof *out);
    *out = (printout){.s = s, .sheet = paper_open(printer, pages)};
    return out;
}

printout *printout_open(session *s, const char *path, const dcb_printer *printer, bool raw,
                        const arguments *args) {
    const bool standard = !path || strcmp(path, "-") == 0;
    const char *dot = standard ? NULL : strrchr(path, '.');
    size_t format = 0;
    if (!raw && dot && dcb_parse_choice(dot, ".pdf|.png|.svg", &format, &s->db_error))
        return open_pages(s, path, (page_format)format, printer, args);
    raw = raw || (dot && same_word(dot, ".prn"));
    if (!raw && dot && !strchr(dot, '/') && !same_word(dot, ".txt")) {
        fail_usage(s, "%s: the name tells the form, and must end in .txt, .prn, .pdf, .png or .svg",
                   path);
        return NULL;
    }
    if (raw && standard && isatty(STDOUT_FILENO)) {
        fail(s, "raw bytes would upset the terminal; name a file or use a pipe");
        return NULL;
    }
    printout *out = allocate(sizeof *out);
    *out = (printout){.s = s,
                      .captured = standard && (s->out.json || s->out.silent || s->out.diverted)};
    if (out->captured) {
        out->file = (writer){.stream = must_have(open_memstream(&out->text, &out->text_size)),
                             .name = format_string("to memory")};
    } else if (!writer_open(&out->file, standard ? "-" : path, &s->error)) {
        free(out);
        return NULL;
    }
    if (!raw)
        out->sheet = paper_open(printer, text_sink(out->file.stream));
    return out;
}

void printout_put(void *context, uint8_t byte) {
    printout *out = context;
    if (out->sheet)
        paper_put(out->sheet, byte);
    else
        putc_unlocked(byte, out->file.stream);
}

bool printout_check(printout *out) {
    return out->file.stream ? writer_check(&out->file, &out->s->error) : !paper_failed(out->sheet);
}

bool printout_close(printout *out, bool keep, json_t *summary) {
    session *s = out->s;
    if (out->sheet)
        keep = paper_close(out->sheet, keep);
    keep = writer_close(&out->file, keep, &s->error);
    if (keep && s->out.json && (summary || out->captured)) {
        json_t *object = summary ? json_incref(summary) : json_object();
        if (out->captured)
            json_put(object, "text", json_text(out->text));
        say_json(&s->out, object);
    } else if (keep && out->captured) {
        say(&s->out, "%s", out->text);
    }
    json_decref(summary);
    free(out->text);
    free(out);
    return keep;
}

bool printout_on_stdout(const printout *out) {
    return out->captured || out->file.stream == stdout;
}
