/* Running lines and files of commands. */
#ifndef A3_SCP_SHELL_SCRIPT_H
#define A3_SCP_SHELL_SCRIPT_H

#include "scp/shell/command.h"

enum { NESTING_LIMIT = 16 };

/* Runs a command and sends its output on its way. After Ctrl-C it fails, and says what became of
 * it. */
bool run_whole_command(session *s, const word *items, size_t count);
/* Runs one line, which may hold several commands, and stops at the first failure. A failure is
 * held back while `expect error` may yet follow: end a series of lines with `end_script`. */
bool run_line(session *s, const char *line);
bool end_script(session *s);
bool run_script(session *s, reader *in);
bool run_script_file(session *s, const char *path);

#endif
