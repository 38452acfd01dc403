/* What a file is, by its content. */
#ifndef A3_SOS_DISK_IDENTIFY_H
#define A3_SOS_DISK_IDENTIFY_H

#include "sos/bytes.h"

A3_BEGIN_C

typedef enum {
    A3_FILE_UNKNOWN,
    A3_FILE_UNSUPPORTED, /* a disk or archive that we know and do not read */
    A3_FILE_IMAGE,
    A3_FILE_DRIVERS, /* SOS.DRIVER */
    A3_FILE_PASCAL,
    A3_FILE_O65,
    A3_FILE_MODULE
} a3_file_kind;

/* For the first two kinds, `why` says what the file is and what to do about it. */
a3_file_kind a3_identify(const a3_bytes *file, a3_error *why);
/* True if it begins as a known kind of disk container or archive does. */
bool a3_is_marked(const a3_bytes *file);
const char *a3_file_kind_name(a3_file_kind kind);

A3_END_C

#endif
