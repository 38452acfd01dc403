/* What could stand at the end of an unfinished line. */
#ifndef A3_SCP_SHELL_COMPLETE_H
#define A3_SCP_SHELL_COMPLETE_H

#include "scp/shell/command.h"

typedef struct {
    words matches; /* whole words, sorted */
    size_t typed;  /* how much of each is there already */
    bool in_quotes;
} completion;

/* Free `matches`. */
completion complete_line(session *s, const char *line);

#endif
