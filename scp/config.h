/* The working configuration: the drivers that the next boot loads. */
#ifndef A3_SCP_CONFIG_H
#define A3_SCP_CONFIG_H

#include "dcb-db/layout.h"
#include "scp/util.h"
#include "sos/disk/driverfile.h"

typedef struct {
    a3_driver_file file;
} config;

/* One DIB of one module. Start a walk with {0}. */
typedef struct {
    a3_module *module;
    size_t index;
    uint8_t *dib;
} device;

/* The C drivers, as the shell starts. */
void config_init(config *conf);
void config_free(config *conf);
/* Adds a C driver. The layout tells which. */
void config_add_c_driver(config *conf, const dcb_layout *layout);

bool next_device(const a3_driver_file *file, device *dev);
/* Of several with one name, the active one wins. ".3" is the third of the listing. */
bool config_find(const config *conf, const char *name, device *dev, a3_error *error);

/* NULL if the DCB's fields are not known. */
const dcb_layout *device_layout(const device *dev);
uint8_t *device_dcb(const device *dev);
size_t device_dcb_size(const device *dev);
uint8_t device_slot(const device *dev);
/* What the type and subtype say that it is. */
dcb_text device_kind(const device *dev);

#endif
