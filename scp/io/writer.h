/* Output files that appear whole or not at all.
 *
 * The bytes go to a temporary file, which takes the target's place and mode only at the end.
 * Symbolic links are followed. "-", devices and pipes are written directly.
 */
#ifndef A3_SCP_IO_WRITER_H
#define A3_SCP_IO_WRITER_H

#include <stdio.h>

#include "scp/io/text.h"

typedef struct {
    FILE *stream; /* write errors are sticky, and writer_close reports them */
    char *name, *target, *temporary;
} writer;

bool writer_open(writer *out, const char *path, a3_error *error);
/* Fails if a write has failed, so that a long job can stop early. */
bool writer_check(const writer *out, a3_error *error);
/* Puts the file in place if `keep`, else drops it. Returns whether it was kept. */
bool writer_close(writer *out, bool keep, a3_error *error);
bool write_file(const char *path, const void *bytes, size_t size, a3_error *error);

/* A new file takes the owner and mode of `model`. */
bool write_file_like(const char *path, const char *model, const void *bytes, size_t size,
                     a3_error *error);

/* For the handler of a signal that ends the program. */
void remove_unfinished_files(void);

/* Where a path leads through symbolic links, whether or not a file is there. Free it. */
char *follow_links(const char *path);
bool same_file(const char *a, const char *b);

#endif
