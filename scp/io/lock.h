/* Taking turns with other programs that change the same file. */
#ifndef A3_SCP_IO_LOCK_H
#define A3_SCP_IO_LOCK_H

#include "scp/io/output.h"

/* Waits for the file, or for its folder if it does not exist yet. `*lock` is for `unlock_file`. It
 * fails only if the wait is cancelled: where there are no locks, the work goes on without. */
bool lock_file(const char *path, const output *out, int *lock, a3_error *error);
void unlock_file(int lock);
/* One pause in a wait for a file, with a note if it goes on. `turn` counts from 0. False on Ctrl-C.
 */
bool wait_for_lock(const output *out, const char *path, int turn);

#endif
