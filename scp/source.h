/* A file as the bytes to send to a printer. */
#ifndef A3_SCP_SOURCE_H
#define A3_SCP_SOURCE_H

#include "scp/reader.h"

typedef struct source source;

typedef struct {
    bool raw;             /* send the bytes untouched; a .prn file and binary data are so anyway */
    const char *line_end; /* for text */
} source_options;

source *source_open(const char *path, source_options options, a3_error *error);
void source_close(source *in);
bool source_is_raw(const source *in);
const reader *source_reader(const source *in);
/* Replaces `*chunk`, which is empty at the end. Text comes as ASCII, with its last line ended. */
bool source_next(source *in, a3_bytes *chunk, a3_error *error);

#endif
