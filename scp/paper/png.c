#include "scp/paper/png.h"

#include <stddef.h>

enum { AFTER_HEADER = 33 }; /* the signature and IHDR */

typedef struct {
    uint32_t dpi;
    cairo_write_func_t write;
    void *context;
    size_t written;
} png_stream;

static void put_long(uint8_t *at, uint32_t value) {
    for (int i = 0; i < 4; i++)
        at[i] = (uint8_t)(value >> (24 - 8 * i));
}

/* The chunk is its length, its name, pixels to the metre both ways, the unit, and a CRC-32. */
static cairo_status_t write_resolution(const png_stream *png) {
    uint8_t chunk[21] = {0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1};
    uint32_t crc = UINT32_MAX;
    put_long(chunk + 8, (png->dpi * 10000 + 127) / 254);
    put_long(chunk + 12, (png->dpi * 10000 + 127) / 254);
    for (size_t i = 4; i < 17; i++) {
        crc ^= chunk[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320U : 0);
    }
    put_long(chunk + 17, ~crc);
    return png->write(png->context, chunk, sizeof chunk);
}

static cairo_status_t pass_on(void *context, const unsigned char *data, unsigned size) {
    png_stream *png = context;
    const bool splits = png->written <= AFTER_HEADER && png->written + size > AFTER_HEADER;
    const unsigned first = splits ? (unsigned)(AFTER_HEADER - png->written) : size;
    cairo_status_t status = png->write(png->context, data, first);
    png->written += size;
    if (splits && status == CAIRO_STATUS_SUCCESS &&
        (status = write_resolution(png)) == CAIRO_STATUS_SUCCESS)
        status = png->write(png->context, data + first, size - first);
    return status;
}

cairo_status_t write_png(cairo_surface_t *surface, uint32_t dpi, cairo_write_func_t write,
                         void *context) {
    return cairo.surface_write_to_png_stream(surface, pass_on,
                                             &(png_stream){dpi, write, context, 0});
}
