/* A line of progress on the terminal, for jobs that take more than a moment. */
#ifndef A3_SCP_IO_PROGRESS_H
#define A3_SCP_IO_PROGRESS_H

#include "scp/io/output.h"

typedef struct {
    bool wanted, shown;
    double next; /* seconds on the host's clock */
} progress;

progress progress_start(const output *out, bool results_on_stdout);
/* `total` is 0 if it is unknown. */
void progress_update(progress *meter, uint64_t bytes, uint64_t total, uint64_t virtual_time);
void progress_end(const progress *meter);

#endif
