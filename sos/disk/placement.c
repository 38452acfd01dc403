#include "sos/disk/placement.h"

enum { BANK_SIZE = A3_BANK_END - A3_BANK_START, MOST_BANKS = 4 };

/* For a page-aligned module, what follows its first DIB and DCB begins a page. */
static long address_below(const a3_module *module, long top) {
    const long address = top - (long)module->code.size;
    for (size_t i = 0; address >= 0 && i < module->dib_count; i++) {
        const uint8_t *dib = a3_module_dib(module, i);
        if (a3_dib_active(dib) && (dib[A3_DIB_FLAGS] & A3_DIB_PAGE_ALIGNED))
            return address / 256 * 256 - A3_DIB_DCB - (long)a3_module_dcb_size(module, 0);
    }
    return address;
}

bool a3_place_module(const a3_module *module, a3_place *place) {
    long address = address_below(module, place->address);
    if (address < A3_BANK_START) {
        place->bank--;
        address = address_below(module, A3_BANK_END);
    }
    place->address = (uint16_t)address;
    return place->bank >= 0 && address >= A3_BANK_START;
}

bool a3_drivers_fit(const a3_driver_file *file, a3_place start) {
    a3_place place = start;
    size_t end = A3_DRIVER_FILE_OFFSET + a3_driver_file_size(file) - 2;
    for (size_t i = file->count; i-- > 0;) {
        const a3_module *module = &file->modules[i];
        const size_t code_at = end - module->relocations.size - 2 - module->code.size;
        end = code_at - 2 - module->comment.size - 2;
        if (!a3_module_active(module))
            continue;
        if (!a3_place_module(module, &place) || start.bank - place.bank >= MOST_BANKS ||
            (size_t)place.bank * BANK_SIZE + place.address - A3_BANK_START < code_at)
            return false;
    }
    return true;
}
