/* The path that a print job takes: through a SOS driver, or through an Apple II card's firmware. */
#ifndef A3_SCP_JOBS_PRINT_ROUTE_H
#define A3_SCP_JOBS_PRINT_ROUTE_H

#include "scp/shell/arguments.h"

typedef struct {
    computer *host;
    bay *slot;
    bool apple2;
    const char *line_end; /* for text */
    bool raw;
    /* Through SOS */
    a3_device_name name;
    uint8_t reference;
    /* Through firmware */
    bool borrowed;
    size_t column;
} print_job;

/* Reads --profile, --cable, --device, --card and --slot, and readies the desk. */
bool job_prepare(session *s, const arguments *args, print_job *job);
bool job_open(session *s, print_job *job);
bool job_write(session *s, print_job *job, const uint8_t *bytes, size_t size);
/* Waits until the printer has everything. If `ok` is false, it only explains a stall. */
bool job_close(session *s, print_job *job, bool ok);

#endif
