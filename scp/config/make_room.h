/* What could go from a disk that is too full for its new drivers. */
#ifndef A3_SCP_CONFIG_MAKE_ROOM_H
#define A3_SCP_CONFIG_MAKE_ROOM_H

#include "scp/config/config.h"

/* Appends a line for each driver but `wanted`, and for the largest files, with the commands. */
void suggest_room(const config *conf, const char *disk, const a3_module *wanted, a3_error *error);
/* The host's command line that loads a disk, runs these commands and writes it back. Free it. */
char *disk_command(const config *conf, const char *disk, const char *commands);

#endif
