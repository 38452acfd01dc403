/* Character files. Only a device's first open and last close reach its driver. */
#include "sos/kernel/kernel.h"

enum { CONTROL_NEWLINE = 2 };

static size_t files_on(const a3_sos *sos, uint8_t device) {
    size_t count = 0;
    for (size_t i = 0; i < A3_MAX_FILES; i++)
        count += sos->files[i] == device;
    return count;
}

uint8_t a3_sos_device_file(const a3_sos *sos, uint8_t device) {
    uint8_t reference = 0;
    for (size_t i = 0; device && i < A3_MAX_FILES; i++)
        if (sos->files[i] == device)
            reference = (uint8_t)(A3_FIRST_REFERENCE + i);
    return reference;
}

bool a3_sos_file_device(const a3_sos *sos, uint8_t reference, uint8_t *device, a3_error *error) {
    const size_t index = (uint8_t)(reference - A3_FIRST_REFERENCE);
    *device = index < A3_MAX_FILES ? sos->files[index] : 0;
    return *device ||
           a3_fail_with(error, A3_SOS_BAD_REFERENCE,
                        "SOS error $43, no open file has reference number $%02X", reference);
}

/* A block driver never gets the request. SOS opens the volume's directory instead. */
static bool open_volume(a3_sos *sos, uint8_t device, const char *name, a3_error *error) {
    uint8_t block[512] = {0};
    a3_request read = {.kind = A3_REQUEST_READ, .block = 2, .data = block, .size = sizeof block};
    if (!a3_sos_request(sos, device, &read, error))
        return false;
    return a3_word(block) != 0 || block[4] >> 4 != 15
               ? a3_fail_with(error, A3_SOS_VOLUME_NOT_FOUND,
                              "%s: open failed with SOS error $45, volume not found", name)
               : a3_fail(error,
                         "%s is a block device, whose files cannot be opened here; read and write "
                         "its blocks",
                         name);
}

bool a3_sos_open(a3_sos *sos, const char *name, uint8_t *reference, a3_error *error) {
    uint8_t device = 0;
    if (!a3_sos_get_dev_num(sos, name, &device, error))
        return a3_fail_with(error, A3_SOS_NO_SUCH_DEVICE,
                            "%s: open failed with SOS error $10, no such device", name);
    if (sos->devices[device - 1].info.bytes[A3_DIB_TYPE - A3_DIB_SLOT] & A3_DIB_BLOCK_DEVICE)
        return open_volume(sos, device, name, error);
    size_t index = 0;
    while (index < A3_MAX_FILES && sos->files[index])
        index++;
    if (index == A3_MAX_FILES)
        return a3_fail_with(error, A3_SOS_FILE_TABLE_FULL,
                            "%s: open failed with SOS error $41, all %d character files are open",
                            name, A3_MAX_FILES);
    a3_request request = {.kind = A3_REQUEST_OPEN};
    if (files_on(sos, device) == 0 && !a3_sos_request(sos, device, &request, error))
        return false;
    sos->files[index] = device;
    *reference = (uint8_t)(A3_FIRST_REFERENCE + index);
    return true;
}

bool a3_sos_newline(a3_sos *sos, uint8_t reference, bool on, uint8_t character, a3_error *error) {
    const a3_list list = {.bytes = {on ? 0xFF : 0x00, character}, .size = 2};
    uint8_t device = 0;
    return a3_sos_file_device(sos, reference, &device, error) &&
           a3_sos_d_control(sos, device, CONTROL_NEWLINE, &list, error);
}

bool a3_sos_read(a3_sos *sos, uint8_t reference, uint8_t *data, size_t size, size_t *count,
                 a3_error *error) {
    a3_request request = {.kind = A3_REQUEST_READ, .size = size};
    request.data = data;
    uint8_t device = 0;
    const bool ok = a3_sos_file_device(sos, reference, &device, error) &&
                    a3_sos_request(sos, device, &request, error);
    *count = request.done;
    return ok;
}

bool a3_sos_write(a3_sos *sos, uint8_t reference, const uint8_t *data, size_t size,
                  a3_error *error) {
    /* A write's data is only read, but the request has one pointer for both directions. */
    const union {
        const uint8_t *given;
        uint8_t *pointer;
    } source = {data};
    a3_request request = {.kind = A3_REQUEST_WRITE, .data = source.pointer, .size = size};
    uint8_t device = 0;
    return a3_sos_file_device(sos, reference, &device, error) &&
           a3_sos_request(sos, device, &request, error);
}

bool a3_sos_close(a3_sos *sos, uint8_t reference, a3_error *error) {
    a3_request request = {.kind = A3_REQUEST_CLOSE};
    uint8_t device = 0;
    if (!a3_sos_file_device(sos, reference, &device, error))
        return false;
    const bool ok = files_on(sos, device) > 1 || a3_sos_request(sos, device, &request, error);
    if (!ok && (error->code == A3_STALLED ||
                error->code == A3_CANCELLED)) /* so that the close can be waited for again */
        sos->closing[device - 1] = true;
    if (!ok && error->code > A3_SOS_LAST && error->code != A3_CRASHED)
        return false;
    /* "Not open" then means that the stalled one has finished in the meantime. */
    const bool finished = !ok && error->code == A3_SOS_NOT_OPEN && sos->closing[device - 1];
    sos->closing[device - 1] = false;
    sos->files[reference - A3_FIRST_REFERENCE] = 0;
    return ok || finished;
}
