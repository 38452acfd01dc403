/* A file as the bytes to send to a printer. */
#ifndef A3_SCP_JOBS_DOCUMENT_H
#define A3_SCP_JOBS_DOCUMENT_H

#include "scp/io/reader.h"

typedef struct document document;

/* If `raw`, the bytes are sent untouched. A .prn file and binary data are so anyway. */
document *document_open(const char *path, bool raw, a3_error *error);
void document_close(document *in);
bool document_is_raw(const document *in);
const reader *document_reader(const document *in);
/* Replaces `*chunk`, which is empty at the end. Text comes as ASCII, with its last line ended. */
bool document_next(document *in, const char *line_end, a3_bytes *chunk, a3_error *error);

#endif
