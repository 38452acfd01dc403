#include "sos/disk/dib.h"

#include <string.h>

a3_device_name a3_dib_name(const uint8_t *dib) {
    a3_device_name name = {{0}};
    for (size_t i = 0; i < dib[A3_DIB_NAME_LENGTH] && i < A3_DIB_NAME_MAX; i++) {
        const uint8_t letter = dib[A3_DIB_NAME + i];
        name.text[i] = (char)(letter >= ' ' && letter <= '~' ? letter : '?');
    }
    return name;
}

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

bool a3_dib_set_name(uint8_t *dib, const char *name, a3_error *error) {
    const size_t length = strlen(name);
    if (name[0] != '.' || strspn(name + 1, LETTERS) == 0 ||
        strspn(name, LETTERS "0123456789.") != length)
        return a3_fail(error,
                       "'%s' is no device name: use a dot, a letter, then letters, digits or dots",
                       name);
    if (length > A3_DIB_NAME_MAX)
        return a3_fail(error, "'%s' has %zu characters and a device name holds %d", name, length,
                       A3_DIB_NAME_MAX);
    /* As in Apple's SCP, the letters behind a shorter name stay. */
    dib[A3_DIB_NAME_LENGTH] = (uint8_t)length;
    for (size_t i = 0; i < length; i++)
        dib[A3_DIB_NAME + i] = (uint8_t)(name[i] >= 'a' ? name[i] - 'a' + 'A' : name[i]);
    return true;
}
