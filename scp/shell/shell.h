/* The interactive shell. */
#ifndef A3_SCP_SHELL_SHELL_H
#define A3_SCP_SHELL_SHELL_H

#include "scp/shell/session.h"

/* `history_path` may be NULL. False only if the terminal could not be set up. */
bool run_shell(session *s, const char *history_path);

#endif
