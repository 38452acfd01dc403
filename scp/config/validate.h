/* What Apple's SCP and SOS's loader would object to, and what else is likely to go wrong. */
#ifndef A3_SCP_CONFIG_VALIDATE_H
#define A3_SCP_CONFIG_VALIDATE_H

#include "dcb-db/check.h"
#include "scp/desk/desk.h"
#include "scp/io/output.h"

/* An array of {level, device, message}, where the level is "error" if SOS would not boot and else
 * "warning". `destination` is the disk that the drivers are for, whose interpreter takes memory
 * too; it and `host`, whose printers are considered, may be NULL. */
json_t *validate_drivers(const a3_driver_file *file, const medium *destination,
                         const computer *host);
size_t count_errors(const json_t *findings);
/* "error: .DEV: message". Free it. */
char *finding_text(const json_t *finding);
/* What Apple's driver 1.30 does with this DCB that it should not; nothing for another driver. */
dcb_findings check_release(const device *dev);

#endif
