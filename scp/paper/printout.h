/* Where a printer's bytes end up: a file or stdout, as the bytes themselves or as paper. */
#ifndef A3_SCP_PAPER_PRINTOUT_H
#define A3_SCP_PAPER_PRINTOUT_H

#include "dcb-db/profile.h"
#include "scp/io/output.h"
#include "scp/paper/charset.h"
#include "scp/paper/pages.h"

typedef enum { PRINTOUT_TEXT, PRINTOUT_BYTES, PRINTOUT_PAGES } printout_form;

typedef struct {
    const char *path;
    bool force;
    printout_form form;
    charset upper_half;
    page_options pages;
    bool size_given; /* else the paper is as wide as the printer needs */
} printout_options;

typedef struct printout printout;

/* Every later failure is told in `error` too. NULL on failure. */
printout *printout_open(const printout_options *options, const dcb_printer *printer,
                        output *terminal, a3_error *error);
/* In the form of a bay's tap. */
void printout_put(void *context, uint8_t byte);
/* Fails if a write has failed. */
bool printout_check(printout *out);
/* Returns whether the output was kept. Under --json it prints `summary`, which it takes over. */
bool printout_close(printout *out, bool keep, json_t *summary);
bool printout_on_stdout(const printout *out);

#endif
