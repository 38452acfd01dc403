#include "dcb-db/kinds.h"

enum { ANY = -1, BLOCK_DEVICE = 0x80 };

typedef struct {
    int type, subtype, dcb_size;
    const char *name;
    const dcb_layout *layout;
} kind;

/* The first row that fits counts. */
static const kind kinds[] = {
    {0x41, 0x03, DCB_PRINTER_SIZE, "parallel printer", &dcb_printer_layout},
    {0x61, 0x00, DCB_PARALLEL_SIZE, "parallel link", &dcb_parallel_layout},
    {0x41, 0x01, 5, "serial printer", &dcb_serial_layout},
    {0x63, ANY, 12, "RS-232", &dcb_rs232_layout},
    {0x41, 0x02, 12, "serial card",
     &dcb_rs232_layout}, /* RS-232's code under Silentype's numbers */
    {0x41, 0x02, ANY, "Silentype", NULL},
    {0x41, ANY, ANY, "printer", NULL},
    {0x11, ANY, ANY, "formatter", NULL},
    {0x43, 0x01, ANY, "audio", NULL},
    {0x61, 0x01, ANY, "console", NULL},
    {0x62, 0x01, ANY, "graphics", NULL},
    {0xD1, 0x01, ANY, "ProFile", NULL},
};

static bool fits(int wanted, size_t value) {
    return wanted == ANY || (size_t)wanted == value;
}

static const kind *find_kind(uint8_t type, uint8_t subtype, size_t dcb_size) {
    for (size_t i = 0; i < DCB_COUNT(kinds); i++)
        if (kinds[i].type == type && fits(kinds[i].subtype, subtype) &&
            fits(kinds[i].dcb_size, dcb_size))
            return &kinds[i];
    return NULL;
}

const dcb_layout *dcb_layout_for(uint8_t type, uint8_t subtype, size_t dcb_size) {
    const kind *found = find_kind(type, subtype, dcb_size);
    return found ? found->layout : NULL;
}

dcb_text dcb_device_kind(uint8_t type, uint8_t subtype, size_t dcb_size) {
    const kind *found = find_kind(type, subtype, dcb_size);
    return dcb_format("%s", found                 ? found->name
                            : type & BLOCK_DEVICE ? "block device"
                                                  : "character device");
}

const dcb_layout *dcb_layout_of_size(size_t dcb_size, bool serial) {

    for (size_t i = 0; i < DCB_COUNT(kinds); i++)
        if (kinds[i].layout && kinds[i].layout->size == dcb_size &&
            !(serial && kinds[i].layout == &dcb_printer_layout))
            return kinds[i].layout;
    return NULL;
}
