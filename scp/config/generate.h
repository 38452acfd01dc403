/* Writing a configuration to a driver file or a disk image, with a backup. */
#ifndef A3_SCP_CONFIG_GENERATE_H
#define A3_SCP_CONFIG_GENERATE_H

#include "scp/config/config.h"
#include "scp/io/output.h"

typedef struct {
    const char *path; /* NULL for where it was loaded from */
    bool force;
} generate_options;

bool config_generate(config *conf, const generate_options *options, output *out, a3_error *error);

#endif
