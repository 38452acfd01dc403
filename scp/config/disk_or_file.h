/* A file that holds drivers: alone, or inside a disk image as IMAGE:PATH. */
#ifndef A3_SCP_CONFIG_DISK_OR_FILE_H
#define A3_SCP_CONFIG_DISK_OR_FILE_H

#include "scp/io/text.h"
#include "sos/disk/driverfile.h"
#include "sos/disk/identify.h"
#include "sos/disk/volume.h"

#define DRIVER_FILE_NAME "SOS.DRIVER"

typedef struct {
    char *path;  /* on this computer */
    char *inner; /* on the image; NULL if none was named */
    a3_bytes whole;
    a3_file_kind kind; /* of `whole` */
    a3_image image;    /* if it is one */
} disk_or_file;

/* Splits the name, without reading anything. A file that exists is never split. */
disk_or_file disk_or_file_named(const char *name);
/* Reads the host's file. It may be of any kind. */
bool disk_or_file_read(disk_or_file *file, a3_error *error);
/* Fails unless it is a disk image. */
bool need_disk(const disk_or_file *file, a3_error *error);
/* The file itself, or the one on the image: SOS.DRIVER if no other was named. */
bool named_contents(const disk_or_file *file, a3_bytes *contents, a3_error *error);
/* `*kind` is that of the contents. A single driver gives a list of one with no header. */
bool named_drivers(const disk_or_file *file, a3_driver_file *drivers, a3_file_kind *kind,
                   a3_error *error);
/* Puts the file's name before the error's message, and returns false. */
bool blame_file(const disk_or_file *file, a3_error *error);
void disk_or_file_free(disk_or_file *file);

/* All of the above in one. */
bool read_drivers(const char *name, a3_driver_file *drivers, a3_error *error);
/* The drivers in a file's bytes. */
bool parse_drivers(const a3_bytes *contents, a3_driver_file *drivers, a3_file_kind *kind,
                   a3_error *error);

#endif
