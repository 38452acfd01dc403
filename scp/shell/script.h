/* Running lines and files of commands. */
#ifndef A3_SCP_SHELL_SCRIPT_H
#define A3_SCP_SHELL_SCRIPT_H

#include "scp/shell/command.h"

enum { NESTING_LIMIT = 16 };

/* Runs one line, which may hold several commands, and stops at the first failure. A failure is
 * held back while `expect error` may yet follow: end a series of lines with `end_script`. */
bool run_line(session *s, const char *line);
bool end_script(session *s);
bool run_script(session *s, reader *in);
bool run_script_file(session *s, const char *path);

#endif
