#include "scp/paper/ink.h"

#include <math.h>
#include <stdlib.h>

#include "scp/paper/font.h"

/* A pin is 1/72 inch across, which is one point. */
#define DOT 1.0
#define EM 12.0
/* In ems, at every pitch: PDF readers guess a font's size from its widths, to find the lines. */
#define ADVANCE 0.6
#define SLANT 0.2
#define SECOND_STRIKE (1.0 / 3)

typedef struct {
    double width;
    uint8_t style;
} face;

static const cairo_user_data_key_t face_key;

static const face *face_of(cairo_scaled_font_t *font) {
    return cairo.font_face_get_user_data(cairo.scaled_font_get_font_face(font), &face_key);
}

/* From the glyph's origin, which is on the baseline. */
static void add_dot(cairo_t *cr, double x, double y) {
    cairo.new_sub_path(cr);
    cairo.arc(cr, x + DOT / 2, y + DOT / 2 - FONT_BASELINE, DOT / 2, 0, 2 * M_PI);
}

static int strikes(const face *type, unsigned style) {
    return type->style & style ? 2 : 1;
}

/* Wide type fires each column twice, emphasized again half a step on, and double strike again
 * a third of a dot lower. */
static void add_strikes(cairo_t *cr, const face *type, double x, double y) {
    const double step = type->width / FONT_CELL_COLUMNS / strikes(type, STYLE_WIDE);
    for (int wide = 0; wide < strikes(type, STYLE_WIDE); wide++)
        for (int bold = 0; bold < strikes(type, STYLE_EMPHASIZED); bold++)
            for (int again = 0; again < strikes(type, STYLE_DOUBLE_STRIKE); again++)
                add_dot(cr, x + (wide + bold / 2.0) * step, y + again * SECOND_STRIKE);
}

static cairo_status_t render_glyph(cairo_scaled_font_t *font, unsigned long glyph, cairo_t *cr,
                                   cairo_text_extents_t *extents) {
    const face *type = face_of(font);
    const bool small = type->style & (STYLE_SUPERSCRIPT | STYLE_SUBSCRIPT | STYLE_HALF_HEIGHT);
    const double drop = type->style & STYLE_SUBSCRIPT ? 4 : type->style & STYLE_SUPERSCRIPT ? 0 : 3;
    cairo.scale(cr, ADVANCE / type->width, 1 / EM);
    for (int row = 0; row < FONT_CELL_ROWS; row++) {
        const double y = small ? row / 2.0 + drop : row;
        const double lean = type->style & STYLE_ITALIC ? (FONT_BASELINE - 2 - y) * SLANT : 0;
        for (int column = 0; column < FONT_CELL_COLUMNS; column++)
            if (font_dot((unsigned)glyph - 1, column, row))
                add_strikes(cr, type, column * type->width / FONT_CELL_COLUMNS + lean, y);
    }
    const int underline_dots = type->style & STYLE_UNDERLINE ? (int)(type->width / 0.6) : 0;
    for (int i = 0; i < underline_dots; i++)
        add_dot(cr, i * type->width / underline_dots, FONT_ROWS - 1);
    cairo.fill(cr);
    extents->x_advance = ADVANCE;
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t describe_font(cairo_scaled_font_t *font, cairo_t *cr,
                                    cairo_font_extents_t *extents) {
    (void)font;
    (void)cr;
    *extents = (cairo_font_extents_t){.ascent = FONT_BASELINE / EM,
                                      .descent = (FONT_ROWS - FONT_BASELINE) / EM,
                                      .height = 1,
                                      .max_x_advance = ADVANCE};
    return CAIRO_STATUS_SUCCESS;
}

cairo_font_face_t *ink_font(int32_t width, uint8_t style) {
    cairo_font_face_t *font = cairo.user_font_face_create();
    face *type = allocate(sizeof *type);
    *type = (face){POINTS(width), style};
    if (cairo.font_face_set_user_data(font, &face_key, type, free) != CAIRO_STATUS_SUCCESS)
        must_have(NULL);
    cairo.user_font_face_set_init_func(font, describe_font);
    cairo.user_font_face_set_render_glyph_func(font, render_glyph);
    return font;
}

void ink_use_font(cairo_t *cr, cairo_font_face_t *font) {
    const face *type = cairo.font_face_get_user_data(font, &face_key);
    const cairo_matrix_t size = {.xx = type->width / ADVANCE, .yy = EM};
    cairo.set_font_face(cr, font);
    cairo.set_font_matrix(cr, &size);
}

/* Glyph 0 is kept for "missing" in a PDF. */
cairo_glyph_t ink_glyph(const mark *what) {
    return (cairo_glyph_t){font_glyph(what->code) + 1UL, POINTS(what->x - what->lead),
                           POINTS(what->y) + FONT_BASELINE};
}

/* Dots that overlap by half are drawn as one line with round ends. */
void ink_band(cairo_t *cr, const band *what) {
    const double step = 72.0 / what->dots_per_inch, left = POINTS(what->x) + DOT / 2;
    const size_t reach = (size_t)(0.61 / step);
    for (int pin = 0; pin < PINS; pin++) {
        for (size_t first = 0; first < what->count; first++) {
            if (!(what->columns[first] >> pin & 1))
                continue;
            size_t last = first;
            for (size_t next = first + 1; next < what->count && next <= last + reach; next++)
                last = what->columns[next] >> pin & 1 ? next : last;
            cairo.move_to(cr, left + (double)first * step, POINTS(what->y) + pin + DOT / 2);
            cairo.rel_line_to(cr, (double)(last - first) * step, 0);
            first = last;
        }
    }
    cairo.set_line_width(cr, DOT);
    cairo.set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo.stroke(cr);
}
