#include "scp/io/backup.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "scp/io/signals.h"

static bool keep_backup(const destination *to, const a3_bytes *old, a3_error *error) {
    char *target = follow_links(to->path), *backup = format_string("%s.bak", target), *older = NULL;
    struct stat status;
    bool ok = true;
    for (unsigned number = 1; lstat(backup, &status) == 0 && ok; number++) {
        free(older);
        older = format_string("%s.%u", backup, number);
        ok = lstat(older, &status) == 0 || rename(backup, older) == 0 ||
             a3_fail(error, "cannot move %s aside: %s", backup, strerror(errno));
    }
    ok = ok &&
         write_file(&(destination){.path = backup, .model = target}, old->data, old->size, error);
    if (ok)
        note(to->terminal, "the old version is in %s", backup);
    free(older);
    free(backup);
    free(target);
    return ok;
}

/* The new file is complete before the backup is made, and the backup before the old file goes. */
bool replace_with_backup(const destination *to, const a3_bytes *old, const a3_bytes *new,
                         a3_error *error) {
    destination looked_at = *to;
    writer out;
    looked_at.force = to->force || old->size;
    looked_at.binary = true;
    if (!writer_open(&out, &looked_at, error))
        return false;
    const bool written = fwrite(new->data, 1, new->size, out.stream) == new->size;
    bool ok = (written && fflush(out.stream) == 0) || writer_check(&out, error);
    if (ok && interrupted)
        ok = a3_fail_with(error, A3_CANCELLED, "cancelled");
    return writer_close(&out, ok && (!old->size || keep_backup(to, old, error)), error);
}
