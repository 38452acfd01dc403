#include "scp/io/spool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A failed spill spoils only a later look at the log, so it is reported then. */
void spool_make_room(spool *log) {
    if (!log->memory) {
        log->memory = must_have(malloc(SPOOL_MEMORY));
        return;
    }
    if (!log->file && !log->failure)
        log->file = tmpfile();
    if (!log->failure &&
        (!log->file || fwrite(log->memory, 1, log->count, log->file) != log->count ||
         fflush(log->file) != 0))
        log->failure = errno ? errno : EIO;
    log->spilled += log->count;
    log->count = 0;
}

void spool_clear(spool *log) {
    if (log->file)
        fclose(log->file);
    free(log->memory);
    *log = (spool){0};
}

bool spool_read(const spool *log, uint64_t offset, uint8_t *bytes, size_t size, size_t *got,
                a3_error *error) {
    if (log->failure)
        return a3_fail(error, "the printer's log could not be kept in a temporary file: %s",
                       strerror(log->failure));
    if (offset < log->spilled) {
        const ssize_t count = pread(fileno(log->file), bytes, size, (off_t)offset);
        *got = count > 0 ? (size_t)count : 0;
        return count > 0 || a3_fail(error, "cannot read the printer's log: %s", strerror(errno));
    }
    const size_t start = (size_t)(offset - log->spilled),
                 left = start < log->count ? log->count - start : 0;
    *got = left < size ? left : size;
    if (*got)
        memcpy(bytes, log->memory + start, *got);
    return true;
}
