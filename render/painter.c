#include "render/painter.h"

Rect painter_bounds(const Painter *painter) {
    return (Rect){0, 0, painter->canvas.image.width, painter->canvas.image.height};
}

Painter painter_clipped(const Painter *painter, Rect area) {
    Painter clipped = *painter;
    clipped.canvas = canvas_clipped(&painter->canvas, area);
    if (!rect_contains(area, painter->pointer)) {
        clipped.pointer = NO_POINTER;
    }
    return clipped;
}

bool painter_hovers(const Painter *painter, Rect area) {
    return painter->pointer.x >= 0 && rect_contains(area, painter->pointer);
}

Font *painter_font(const Painter *painter, Face face) {
    static const int points[] = {
        [FACE_BODY] = 14,    [FACE_SMALL] = 12, [FACE_BOLD] = 14,
        [FACE_HEADING] = 19, [FACE_FIXED] = 13,
    };
    return fonts_get(painter->fonts, face, px(painter, points[face]));
}

int label_width(const Painter *painter, Face face, const char *text) {
    return font_width(painter_font(painter, face), bytes_of_string(text));
}

int draw_label(const Painter *painter, Rect area, TextStyle style, const char *text) {
    Font *font = painter_font(painter, style.face);
    Bytes shown = bytes_of_string(text);
    Bytes ending = bytes_of_string("");
    if (font_fit(font, shown, area.width) < shown.size) {
        ending = bytes_of_string("…");
        shown.size = font_fit(font, shown, area.width - font_width(font, ending));
    }
    const int width = font_width(font, shown) + font_width(font, ending);
    if (width > area.width) {
        return 0;
    }
    const int slack = area.width - width;
    Point at = {area.x + (style.alignment == ALIGN_RIGHT    ? slack
                          : style.alignment == ALIGN_CENTRE ? slack / 2
                                                            : 0),
                area.y + (area.height - font_height(font)) / 2};
    const Colour colour = style.colour ? style.colour : THEME_TEXT;
    at.x += font_draw(font, &painter->canvas, at, shown, colour);
    font_draw(font, &painter->canvas, at, ending, colour);
    return width;
}

int draw_formatted(const Painter *painter, Rect area, TextStyle style, const char *format, ...) {
    Buffer text = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&text, format, values);
    va_end(values);
    const int width = draw_label(painter, area, style, buffer_string(&text));
    buffer_free(&text);
    return width;
}
