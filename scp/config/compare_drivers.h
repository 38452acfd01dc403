/* How two driver files differ. */
#ifndef A3_SCP_CONFIG_COMPARE_DRIVERS_H
#define A3_SCP_CONFIG_COMPARE_DRIVERS_H

#include "scp/config/config.h"
#include "scp/io/output.h"

/* An array of {device, field, old, new}. The device is "system" for the header, and a whole driver
 * that comes or goes has the field "driver" and null on one side. */
json_t *compare_drivers(const a3_driver_file *before, const a3_driver_file *after);

#endif
