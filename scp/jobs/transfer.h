/* Sending a file from one machine to the other, with chapter 5's two conventions. */
#ifndef A3_SCP_JOBS_TRANSFER_H
#define A3_SCP_JOBS_TRANSFER_H

#include "scp/desk/desk.h"

typedef struct {
    const char *path;
    destination output;
    destination back; /* if it has a path, the file goes the other way too, and arrives here */
    bool text;        /* a Ctrl-C ends it, and no length goes first */
    uint8_t dcb[DCB_PRINTER_SIZE]; /* for LFREM and IMREAD */
} transfer_options;

typedef struct {
    uint64_t bytes;
    a3_time time;
} transfer_result;

/* From the current computer of a desk that has two. */
bool transfer_file(desk *table, const transfer_options *options, const output *terminal,
                   transfer_result *result, a3_error *error);

#endif
