/* Writing a configuration to a driver file or a disk image, with a backup. */
#ifndef A3_SCP_CONFIG_GENERATE_H
#define A3_SCP_CONFIG_GENERATE_H

#include "scp/config/config.h"
#include "scp/io/output.h"

typedef struct {
    const char *path; /* NULL for where it was loaded from */
    bool force;
    bool unlock;  /* passes a locked SOS.DRIVER, which stays locked */
    bool dry_run; /* does everything but write */
} generate_options;

/* C drivers go as their 6502 twins. The code is A3_SOS_DISK_FULL if the disk lacks room. */
bool config_generate(config *conf, const generate_options *options, output *out, a3_error *error);

#endif
