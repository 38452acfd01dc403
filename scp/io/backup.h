/* Replacing a file that has been read, and keeping what it held. */
#ifndef A3_SCP_IO_BACKUP_H
#define A3_SCP_IO_BACKUP_H

#include "scp/io/writer.h"

/* FILE.bak is always the version before; older ones move on to FILE.bak.1, FILE.bak.2 and so on.
 * An empty `old` needs no backup. */
bool replace_with_backup(const destination *to, const a3_bytes *old, const a3_bytes *new,
                         a3_error *error);

#endif
