/* A file as the bytes to send to a printer. */
#ifndef A3_SCP_JOBS_DOCUMENT_H
#define A3_SCP_JOBS_DOCUMENT_H

#include "scp/io/reader.h"

typedef struct source source;

/* If `raw`, the bytes are sent untouched. A .prn file and binary data are so anyway. */
source *source_open(const char *path, bool raw, a3_error *error);
void source_close(source *in);
bool source_is_raw(const source *in);
const reader *source_reader(const source *in);
/* Replaces `*chunk`, which is empty at the end. Text comes as ASCII, with its last line ended. */
bool source_next(source *in, const char *line_end, a3_bytes *chunk, a3_error *error);

#endif
