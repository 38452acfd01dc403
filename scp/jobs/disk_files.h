/* Copying files to and from disk images, and deleting them there. */
#ifndef A3_SCP_JOBS_DISK_FILES_H
#define A3_SCP_JOBS_DISK_FILES_H

#include "scp/config/config.h"
#include "scp/io/output.h"

typedef struct {
    const char *from, *to; /* `get` may lack `to`, and `rm` has none */
    bool text;             /* is converted */
    bool unlock, force;
    bool has_type, has_aux_type;
    uint8_t type;
    uint16_t aux_type;
    config *loaded; /* follows a change to its disk that leaves the drivers alone */
} disk_file_options;

bool get_file(const disk_file_options *options, const output *out, a3_error *error);
bool put_file(const disk_file_options *options, const output *out, a3_error *error);
bool remove_file(const disk_file_options *options, const output *out, a3_error *error);

#endif
