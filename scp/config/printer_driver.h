/* Which of a configuration's devices is the printer or the link, and fitting a profile to it. */
#ifndef A3_SCP_CONFIG_PRINTER_DRIVER_H
#define A3_SCP_CONFIG_PRINTER_DRIVER_H

#include "dcb-db/profile.h"
#include "scp/config/config.h"

typedef enum { CABLE_STANDARD, CABLE_8BIT, CABLE_APPLE2 } cable_kind;
#define CABLE_NAMES "standard|8bit|apple2"

/* A profile's figures as they are seen through a cable. */
dcb_printer cabled_figures(const dcb_profile *profile, cable_kind cable);
/* Gives the device the profile's DCB, if it is of the right kind. */
bool fit_profile(const device *dev, const dcb_profile *profile, cable_kind cable, a3_error *error);

/* The parallel printer driver; an active one if there is one. */
bool find_default_printer_driver(const a3_driver_file *file, device *dev, a3_error *error);
/* An active driver in slot 1-4: the one named, or with NULL the default. */
bool find_printer_driver(const a3_driver_file *file, const char *name, device *dev,
                         a3_error *error);

#endif
