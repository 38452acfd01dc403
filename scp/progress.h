/* A line of progress on the terminal, for jobs that take more than a moment. */
#ifndef A3_SCP_PROGRESS_H
#define A3_SCP_PROGRESS_H

#include "scp/output.h"
#include "scp/reader.h"

typedef struct {
    bool wanted, shown;
    double next; /* seconds on the host's clock */
} progress;

progress progress_start(const output *out, bool results_on_stdout);
void progress_update(progress *meter, const reader *file, uint64_t virtual_time);
void progress_end(const progress *meter);

#endif
