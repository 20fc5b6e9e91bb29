#include "render/geometry.h"

bool rect_contains(Rect rect, Point point) {
    return point.x >= rect.x && point.y >= rect.y && point.x < rect_right(rect) &&
           point.y < rect_bottom(rect);
}

Rect rect_intersection(Rect a, Rect b) {
    const int x = most_of(a.x, b.x);
    const int y = most_of(a.y, b.y);
    return (Rect){x, y, most_of(least_of(rect_right(a), rect_right(b)) - x, 0),
                  most_of(least_of(rect_bottom(a), rect_bottom(b)) - y, 0)};
}

Rect rect_union(Rect a, Rect b) {
    if (rect_is_empty(a) || rect_is_empty(b)) {
        return rect_is_empty(a) ? b : a;
    }
    const int x = least_of(a.x, b.x);
    const int y = least_of(a.y, b.y);
    return (Rect){x, y, most_of(rect_right(a), rect_right(b)) - x,
                  most_of(rect_bottom(a), rect_bottom(b)) - y};
}

Rect rect_inset(Rect rect, int across, int down) {
    return (Rect){rect.x + across, rect.y + down, most_of(rect.width - 2 * across, 0),
                  most_of(rect.height - 2 * down, 0)};
}

Rect rect_centred(Rect within, int width, int height) {
    return (Rect){within.x + (within.width - width) / 2, within.y + (within.height - height) / 2,
                  width, height};
}

Rect rect_cut_left(Rect *rect, int width) {
    const Rect strip = {rect->x, rect->y, clamped(width, 0, rect->width), rect->height};
    rect->x += strip.width;
    rect->width -= strip.width;
    return strip;
}

Rect rect_cut_right(Rect *rect, int width) {
    width = clamped(width, 0, rect->width);
    rect->width -= width;
    return (Rect){rect_right(*rect), rect->y, width, rect->height};
}

Rect rect_cut_top(Rect *rect, int height) {
    const Rect strip = {rect->x, rect->y, rect->width, clamped(height, 0, rect->height)};
    rect->y += strip.height;
    rect->height -= strip.height;
    return strip;
}

Rect rect_cut_bottom(Rect *rect, int height) {
    height = clamped(height, 0, rect->height);
    rect->height -= height;
    return (Rect){rect->x, rect_bottom(*rect), rect->width, height};
}
