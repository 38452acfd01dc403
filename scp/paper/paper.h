/* Turns the bytes that a printer took into marks on paper. */
#ifndef A3_SCP_PAPER_PAPER_H
#define A3_SCP_PAPER_PAPER_H

#include "dcb-db/profile.h"
#include "scp/paper/charset.h"
#include "scp/paper/remarks.h"
#include "scp/paper/sink.h"

typedef struct paper paper;

/* Takes over the sink. */
paper *paper_open(const dcb_printer *printer, charset upper, sink *target);
void paper_put(paper *sheet, uint8_t byte);
/* True once the sink has failed, and put the reason in its error. */
bool paper_failed(const paper *sheet);
/* Returns whether the output was kept. */
bool paper_close(paper *sheet, bool keep);

/* Runs a job with no paper and no warnings. */
remarks paper_try(const dcb_printer *printer, charset upper, const a3_bytes *job);

#endif
