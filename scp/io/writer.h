/* Output files that appear whole or not at all, and never in the place of something precious.
 *
 * The bytes go to a temporary file, which takes the target's place, owner and mode only at the end.
 * Symbolic links are followed. Streams are written to and never replaced: "-", devices, pipes, and
 * names for an open descriptor such as /dev/stdout.
 */
#ifndef A3_SCP_IO_WRITER_H
#define A3_SCP_IO_WRITER_H

#include <stdio.h>

#include "scp/io/output.h"
#include "sos/disk/identify.h"

typedef struct {
    const char *path;
    const output *terminal; /* which knows whether stdout is free; NULL if that does not matter */
    bool force;             /* replaces anything, and sends anything to a terminal */
    bool binary;
    a3_file_kind kind; /* of the output, if it is a driver file; it may replace its like */
    const char *model; /* a new file takes this one's owner and mode */
} destination;

typedef struct {
    FILE *stream; /* write errors are sticky, and writer_close reports them */
    char *name;   /* for messages */
    char *path;   /* absolute, since a trace stays open across a `cd` */
    char *target, *temporary;
    bool force;
    a3_file_kind kind;
} writer;

bool writer_open(writer *out, const destination *to, a3_error *error);
/* Fails if a write has failed, so that a long job can stop early. */
bool writer_check(const writer *out, a3_error *error);
/* Puts the file in place if `keep`, else drops it. Returns whether it was kept. */
bool writer_close(writer *out, bool keep, a3_error *error);
bool write_file(const destination *to, const void *bytes, size_t size, a3_error *error);

/* For the handler of a signal that ends the program. */
void remove_unfinished_files(void);

/* Where a path leads through symbolic links, whether or not a file is there. Free it. */
char *follow_links(const char *path);
bool same_file(const char *a, const char *b);

/* "-", or any other name for where standard output goes. */
bool names_stdout(const char *path);

/* -1 on failure. */
int open_folder_of(const char *path);

/* True for what is written to and not replaced. */
bool is_stream(const char *path);

#endif
