// Points and rectangles, in pixels.
#pragma once

#include <stdbool.h>

typedef struct {
    int x;
    int y;
} Point;

typedef struct {
    int x;
    int y;
    int width;
    int height;
} Rect;

static inline int least_of(int a, int b) {
    return a < b ? a : b;
}

static inline int most_of(int a, int b) {
    return a > b ? a : b;
}

// `least` wins if the limits cross.
static inline int clamped(int value, int least, int most) {
    return most_of(least_of(value, most), least);
}

static inline int rect_right(Rect rect) {
    return rect.x + rect.width;
}

static inline int rect_bottom(Rect rect) {
    return rect.y + rect.height;
}

static inline bool rect_is_empty(Rect rect) {
    return rect.width <= 0 || rect.height <= 0;
}

bool rect_contains(Rect rect, Point point);
Rect rect_intersection(Rect a, Rect b);
// The smallest that holds both. An empty one adds nothing.
Rect rect_union(Rect a, Rect b);
// Negative amounts grow it.
Rect rect_inset(Rect rect, int across, int down);
Rect rect_centred(Rect within, int width, int height);

// Each takes a strip off one side of `rect`, or as much as there is, and returns the strip.
Rect rect_cut_left(Rect *rect, int width);
Rect rect_cut_right(Rect *rect, int width);
Rect rect_cut_top(Rect *rect, int height);
Rect rect_cut_bottom(Rect *rect, int height);
