#include "scp/io/writer.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_UNFINISHED = 16 };

/* The temporary files that exist now, for a signal handler to remove. */
static const char *volatile unfinished[MOST_UNFINISHED];

static void replace_unfinished(const char *old, const char *path) {
    size_t at = 0;
    while (at < MOST_UNFINISHED && unfinished[at] != old)
        at++;
    if (at < MOST_UNFINISHED)
        unfinished[at] = path;
}

void remove_unfinished_files(void) {
    for (size_t i = 0; i < MOST_UNFINISHED; i++)
        if (unfinished[i])
            unlink(unfinished[i]);
}

static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

char *follow_links(const char *path) {
    char *at = format_string("%s", path);
    char target[PATH_MAX];
    for (int links = 0; links < MOST_LINKS; links++) {
        const ssize_t size = readlink(at, target, sizeof target);
        if (size <= 0)
            break;
        char *next = format_string("%.*s%.*s", target[0] == '/' ? 0 : folder_length(at), at,
                                   (int)size, target);
        free(at);
        at = next;
    }
    return at;
}

bool same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static bool fail_with_errno(const writer *out, a3_error *error) {
    return a3_fail(error, "cannot write %s: %s", out->name, strerror(errno ? errno : EIO));
}

static FILE *open_temporary(writer *out, const struct stat *old) {
    const mode_t mask = umask(0);
    umask(mask);
    out->temporary = format_string("%.*s.a3scp-XXXXXX", folder_length(out->target), out->target);
    const int file = mkostemp(out->temporary, O_CLOEXEC);
    if (file < 0) {
        free(out->temporary);
        out->temporary = NULL;
        return NULL;
    }
    replace_unfinished(NULL, out->temporary);
    /* Only root may give a file away, and some file systems have no modes: neither is fatal. */
    if (old && fchown(file, old->st_uid, old->st_gid) != 0)
        errno = 0;
    if (fchmod(file, old ? old->st_mode & 07777 : 0666 & ~mask) != 0)
        errno = 0;
    FILE *stream = fdopen(file, "wb");
    if (!stream)
        close(file);
    return stream;
}

static bool open_like(writer *out, const char *path, const char *model, a3_error *error) {
    if (strcmp(path, "-") == 0) {
        *out = (writer){.stream = stdout, .name = format_string("to standard output")};
        return true;
    }
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    *out = (writer){.name = format_string("%s", path), .target = follow_links(path)};
    if (exists && !S_ISREG(old.st_mode))
        out->stream = fopen(path, "wbe");
    else if (exists && !(old.st_mode & 0222))
        errno = EACCES;
    else if (exists ? access(path, W_OK) == 0 : errno == ENOENT)
        out->stream =
            open_temporary(out, exists || (model && stat(model, &old) == 0) ? &old : NULL);
    return out->stream || writer_close(out, fail_with_errno(out, error), error);
}

bool writer_open(writer *out, const char *path, a3_error *error) {
    return open_like(out, path, NULL, error);
}

bool writer_check(const writer *out, a3_error *error) {
    return !ferror(out->stream) || fail_with_errno(out, error);
}

bool writer_close(writer *out, bool keep, a3_error *error) {
    if (out->stream) {
        if (keep && (fflush(out->stream) != 0 || ferror(out->stream) ||
                     (out->temporary && fsync(fileno(out->stream)) != 0)))
            keep = fail_with_errno(out, error);
        if (out->stream == stdout)
            clearerr(stdout);
        else if (fclose(out->stream) != 0 && keep)
            keep = fail_with_errno(out, error);
    }
    if (out->temporary && keep && rename(out->temporary, out->target) != 0)
        keep = fail_with_errno(out, error);
    if (out->temporary && !keep)
        unlink(out->temporary);
    replace_unfinished(out->temporary, NULL);
    free(out->name);
    free(out->target);
    free(out->temporary);
    *out = (writer){0};
    return keep;
}

bool write_file(const char *path, const void *bytes, size_t size, a3_error *error) {
    return write_file_like(path, NULL, bytes, size, error);
}

bool write_file_like(const char *path, const char *model, const void *bytes, size_t size,
                     a3_error *error) {
    writer out;
    if (!open_like(&out, path, model, error))
        return false;
    const bool written =
        size == 0 || fwrite(bytes, 1, size, out.stream) == size || fail_with_errno(&out, error);
    return writer_close(&out, written, error);
}
