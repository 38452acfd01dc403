/* Where a printer's bytes end up: a file or stdout, as the bytes themselves or as paper. */
#ifndef A3_SCP_PAPER_PRINTOUT_H
#define A3_SCP_PAPER_PRINTOUT_H

#include "scp/paper/pages.h"
#include "scp/shell/arguments.h"

/* For the usage of a command that makes one. */
#define PRINTOUT_OPTIONS "[--paper " PAPER_NAMES "] [--dpi N]"

typedef struct printout printout;

/* The path's extension picks the form, unless `raw`. NULL or "-" is stdout. NULL on failure. */
printout *printout_open(session *s, const char *path, const dcb_printer *printer, bool raw,
                        const arguments *args);
/* In the form of a bay's tap. */
void printout_put(void *context, uint8_t byte);
/* Fails if a write has failed. */
bool printout_check(printout *out);
/* Returns whether the output was kept. Under --json it prints `summary`, which it takes over. */
bool printout_close(printout *out, bool keep, json_t *summary);
bool printout_on_stdout(const printout *out);

#endif
