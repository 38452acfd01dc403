/* Devices, as text, JSON and CSV. */
#ifndef A3_SCP_CONFIG_DRIVER_LISTING_H
#define A3_SCP_CONFIG_DRIVER_LISTING_H

#include "scp/config/config.h"
#include "scp/io/output.h"

json_t *json_device(const device *dev);
void say_device(output *out, const device *dev);
void say_devices(output *out, const a3_driver_file *file);
/* "1.30" for $1300. */
phrase release_text(uint16_t release);
phrase maker_text(uint16_t manufacturer);
/* The comment on one line, with every byte that is not printable ASCII escaped. Free it. */
char *comment_text(const a3_module *module);

#endif
