#include "render/canvas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    OPAQUE = 255,
    POLYGON_SAMPLES = 4, // along each side of a pixel
};

// The ratio that the Web Content Accessibility Guidelines ask of body text.
#define LEGIBLE_CONTRAST 4.5F
#define VIVID_CONTRAST 5.5F

Canvas canvas_of(const Image *image) {
    return (Canvas){*image, {0, 0, image->width, image->height}};
}

Canvas canvas_clipped(const Canvas *canvas, Rect area) {
    return (Canvas){canvas->image, rect_intersection(canvas->clip, area)};
}

Colour colour_mixed(Colour from, Colour to, unsigned amount) {
    const uint32_t weight = amount + (amount >> 7); // 0 to 256
    const uint32_t outer = (from & 0xFF00FFU) * (256 - weight) + (to & 0xFF00FFU) * weight;
    const uint32_t green = (from & 0xFF00U) * (256 - weight) + (to & 0xFF00U) * weight;
    return 0xFF000000U | (outer >> 8 & 0xFF00FFU) | (green >> 8 & 0xFF00U);
}

static float luminance(Colour colour) {
    static const float weights[] = {0.0722F, 0.7152F, 0.2126F};
    float sum = 0;
    for (int i = 0; i < 3; i++) {
        sum += weights[i] * powf((float)(colour >> (8 * i) & 0xFF) / 255, 2.2F);
    }
    return sum;
}

static float contrast(Colour a, Colour b) {
    const float ratio = (luminance(a) + 0.05F) / (luminance(b) + 0.05F);
    return ratio < 1 ? 1 / ratio : ratio;
}

// The same hue, with its strongest channel at full strength.
static Colour brightest_shade(Colour colour) {
    const int strongest =
        most_of(most_of((int)(colour >> 16 & 0xFF), (int)(colour >> 8 & 0xFF)), colour & 0xFF);
    Colour shade = 0xFF000000U;
    for (int shift = 0; strongest && shift < 24; shift += 8) {
        shade |= (colour >> shift & 0xFF) * 255 / (Colour)strongest << shift;
    }
    return shade;
}

Colour colour_legible_on(Colour ink, Colour paper) {
    const Colour white = 0xFFFFFFFFU;
    const Colour black = 0xFF000000U;
    const bool lighten = contrast(white, paper) > contrast(black, paper);
    // Colours that were chosen for a light page are muddy on a dark one, even where legible.
    if (lighten && contrast(ink, paper) < VIVID_CONTRAST) {
        ink = colour_mixed(colour_mixed(ink, brightest_shade(ink), 180), white, 70);
    }
    Colour result = ink;
    for (unsigned step = 15; step <= OPAQUE && contrast(result, paper) < LEGIBLE_CONTRAST;
         step += 15) {
        result = colour_mixed(ink, lighten ? white : black, step);
    }
    return result;
}

static inline void blend(Colour *pixel, Colour colour, unsigned alpha) {
    const unsigned below = *pixel >> 24;
    if (alpha == OPAQUE || below == OPAQUE) {
        *pixel = colour_mixed(*pixel, colour, alpha);
    } else if (alpha) {
        const unsigned total = alpha + below * (OPAQUE - alpha) / OPAQUE;
        *pixel =
            colour_with_alpha(colour_mixed(*pixel, colour, alpha * OPAQUE / total), (uint8_t)total);
    }
}

// `coverage` may lie outside 0 to 1.
static void blend_covered(Colour *pixel, Colour colour, float coverage) {
    if (coverage > 0) {
        blend(pixel, colour, (unsigned)((coverage < 1 ? coverage : 1) * (float)(colour >> 24)));
    }
}

void canvas_fill(const Canvas *canvas, Rect area, Colour colour) {
    area = rect_intersection(area, canvas->clip);
    const unsigned alpha = colour >> 24;
    for (int y = area.y; area.width && y < rect_bottom(area); y++) {
        Colour *row = image_row(&canvas->image, y) + area.x;
        if (alpha == OPAQUE && y > area.y) {
            memcpy(row, row - canvas->image.width, (size_t)area.width * sizeof *row);
            continue;
        }
        for (int x = 0; x < area.width; x++) {
            blend(row + x, colour, alpha);
        }
    }
}

void canvas_outline(const Canvas *canvas, Rect area, int thickness, Colour colour) {
    canvas_fill(canvas, rect_cut_top(&area, thickness), colour);
    canvas_fill(canvas, rect_cut_bottom(&area, thickness), colour);
    canvas_fill(canvas, rect_cut_left(&area, thickness), colour);
    canvas_fill(canvas, rect_cut_right(&area, thickness), colour);
}

static Rect bounds_between(const Canvas *canvas, Spot a, Spot b, float margin) {
    const Rect clip = canvas->clip;
    const float left = fmaxf(fminf(a.x, b.x) - margin, (float)clip.x);
    const float top = fmaxf(fminf(a.y, b.y) - margin, (float)clip.y);
    const float right = fminf(fmaxf(a.x, b.x) + margin + 1, (float)rect_right(clip));
    const float bottom = fminf(fmaxf(a.y, b.y) + margin + 1, (float)rect_bottom(clip));
    if (left >= right || top >= bottom) {
        return (Rect){0};
    }
    return (Rect){(int)left, (int)top, (int)right - (int)left, (int)bottom - (int)top};
}

void canvas_ring(const Canvas *canvas, Spot centre, float radius, float thickness, Colour colour) {
    const Rect area = bounds_between(canvas, centre, centre, radius + 1);
    for (int y = area.y; y < rect_bottom(area); y++) {
        for (int x = area.x; x < rect_right(area); x++) {
            const float dx = (float)x + 0.5F - centre.x;
            const float dy = (float)y + 0.5F - centre.y;
            const float depth = radius - sqrtf(dx * dx + dy * dy);
            blend_covered(image_row(&canvas->image, y) + x, colour,
                          fminf(depth, thickness - depth) + 0.5F);
        }
    }
}

void canvas_disc(const Canvas *canvas, Spot centre, float radius, Colour colour) {
    canvas_ring(canvas, centre, radius, radius + 1, colour);
}

static void draw_corners(const Canvas *canvas, Rect area, int radius, int thickness,
                         Colour colour) {
    for (int corner = 0; corner < 4; corner++) {
        const int east = corner & 1;
        const int south = corner >> 1;
        const Rect square = {east ? rect_right(area) - radius : area.x,
                             south ? rect_bottom(area) - radius : area.y, radius, radius};
        const Canvas quarter = canvas_clipped(canvas, square);
        const Spot centre = {(float)(square.x + (east ? 0 : radius)),
                             (float)(square.y + (south ? 0 : radius))};
        canvas_ring(&quarter, centre, (float)radius, (float)thickness, colour);
    }
}

static int fitting_radius(Rect area, int radius) {
    return clamped(radius, 0, least_of(area.width, area.height) / 2);
}

void canvas_fill_rounded(const Canvas *canvas, Rect area, int radius, Colour colour) {
    radius = fitting_radius(area, radius);
    draw_corners(canvas, area, radius, radius + 1, colour);
    canvas_fill(canvas, rect_inset(rect_cut_top(&area, radius), radius, 0), colour);
    canvas_fill(canvas, rect_inset(rect_cut_bottom(&area, radius), radius, 0), colour);
    canvas_fill(canvas, area, colour);
}

void canvas_outline_rounded(const Canvas *canvas, Rect area, int radius, int thickness,
                            Colour colour) {
    radius = fitting_radius(area, radius);
    draw_corners(canvas, area, radius, thickness, colour);
    Rect across = rect_inset(area, radius, 0);
    Rect down = rect_inset(area, 0, radius);
    canvas_fill(canvas, rect_cut_top(&across, thickness), colour);
    canvas_fill(canvas, rect_cut_bottom(&across, thickness), colour);
    canvas_fill(canvas, rect_cut_left(&down, thickness), colour);
    canvas_fill(canvas, rect_cut_right(&down, thickness), colour);
}

static float distance_to_segment(Spot spot, Spot from, Spot to) {
    const Spot along = {to.x - from.x, to.y - from.y};
    const Spot offset = {spot.x - from.x, spot.y - from.y};
    const float squared = along.x * along.x + along.y * along.y;
    float part = squared > 0 ? (offset.x * along.x + offset.y * along.y) / squared : 0;
    part = part < 0 ? 0 : part > 1 ? 1 : part;
    const Spot gap = {offset.x - part * along.x, offset.y - part * along.y};
    return sqrtf(gap.x * gap.x + gap.y * gap.y);
}

void canvas_line(const Canvas *canvas, Spot from, Spot to, float thickness, Colour colour) {
    const Rect area = bounds_between(canvas, from, to, thickness / 2 + 1);
    for (int y = area.y; y < rect_bottom(area); y++) {
        for (int x = area.x; x < rect_right(area); x++) {
            const Spot centre = {(float)x + 0.5F, (float)y + 0.5F};
            const float coverage = thickness / 2 + 0.5F - distance_to_segment(centre, from, to);
            blend_covered(image_row(&canvas->image, y) + x, colour, coverage);
            // Nothing nearer than this can be on the line.
            x += coverage < -1 ? (int)-coverage - 1 : 0;
        }
    }
}

static bool polygon_contains(const Spot *corners, size_t count, Spot spot) {
    bool inside = false;
    for (size_t i = 0, before = count - 1; i < count; before = i++) {
        const Spot a = corners[i];
        const Spot b = corners[before];
        if ((a.y > spot.y) != (b.y > spot.y) &&
            spot.x < a.x + (b.x - a.x) * (spot.y - a.y) / (b.y - a.y)) {
            inside = !inside;
        }
    }
    return inside;
}

static float polygon_coverage(const Spot *corners, size_t count, int x, int y) {
    int inside = 0;
    for (int row = 0; row < POLYGON_SAMPLES; row++) {
        for (int column = 0; column < POLYGON_SAMPLES; column++) {
            const Spot sample = {(float)x + ((float)column + 0.5F) / POLYGON_SAMPLES,
                                 (float)y + ((float)row + 0.5F) / POLYGON_SAMPLES};
            inside += polygon_contains(corners, count, sample);
        }
    }
    return (float)inside / (POLYGON_SAMPLES * POLYGON_SAMPLES);
}

void canvas_polygon(const Canvas *canvas, const Spot *corners, size_t count, Colour colour) {
    Spot least = {INFINITY, INFINITY};
    Spot most = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        least = (Spot){fminf(least.x, corners[i].x), fminf(least.y, corners[i].y)};
        most = (Spot){fmaxf(most.x, corners[i].x), fmaxf(most.y, corners[i].y)};
    }
    const Rect area = count ? bounds_between(canvas, least, most, 0) : (Rect){0};
    for (int y = area.y; y < rect_bottom(area); y++) {
        for (int x = area.x; x < rect_right(area); x++) {
            blend_covered(image_row(&canvas->image, y) + x, colour,
                          polygon_coverage(corners, count, x, y));
        }
    }
}

void canvas_image(const Canvas *canvas, Point at, const Image *image) {
    const Rect area =
        rect_intersection((Rect){at.x, at.y, image->width, image->height}, canvas->clip);
    for (int y = area.y; area.width && y < rect_bottom(area); y++) {
        const Colour *source = image_row(image, y - at.y) + (area.x - at.x);
        Colour *row = image_row(&canvas->image, y) + area.x;
        for (int x = 0; x < area.width; x++) {
            const unsigned alpha = source[x] >> 24;
            if (alpha == OPAQUE) {
                row[x] = source[x];
            } else if (alpha) {
                blend(row + x, source[x], alpha);
            }
        }
    }
}

void canvas_copy(const Canvas *canvas, Point at, const Image *image) {
    const Rect area =
        rect_intersection((Rect){at.x, at.y, image->width, image->height}, canvas->clip);
    for (int y = area.y; area.width && y < rect_bottom(area); y++) {
        memcpy(image_row(&canvas->image, y) + area.x, image_row(image, y - at.y) + (area.x - at.x),
               (size_t)area.width * sizeof(Colour));
    }
}

void canvas_mask(const Canvas *canvas, Rect area, const uint8_t *mask, Colour colour) {
    const Rect seen = rect_intersection(area, canvas->clip);
    for (int y = seen.y; seen.width && y < rect_bottom(seen); y++) {
        const uint8_t *source = mask + (y - area.y) * area.width + (seen.x - area.x);
        Colour *row = image_row(&canvas->image, y) + seen.x;
        for (int x = 0; x < seen.width; x++) {
            if (source[x]) {
                blend(row + x, colour, source[x] * (colour >> 24) / OPAQUE);
            }
        }
    }
}

// How much of source pixel `source` lies under new pixel `target`, on a line that is
// `source_size` * `target_size` long.
static uint64_t overlap(int source, int source_size, int target, int target_size) {
    return (uint64_t)(least_of((source + 1) * target_size, (target + 1) * source_size) -
                      most_of(source * target_size, target * source_size));
}

static Colour average_under(const Image *image, const Image *scaled, int x, int y) {
    const int left = x * image->width / scaled->width;
    const int right = ((x + 1) * image->width - 1) / scaled->width;
    const int top = y * image->height / scaled->height;
    const int bottom = ((y + 1) * image->height - 1) / scaled->height;
    if (left == right && top == bottom) {
        return image_row(image, top)[left];
    }
    uint64_t sums[3] = {0};
    uint64_t total = 0;
    for (int row = top; row <= bottom; row++) {
        for (int column = left; column <= right; column++) {
            const Colour colour = image_row(image, row)[column];
            const uint64_t weight = overlap(row, image->height, y, scaled->height) *
                                    overlap(column, image->width, x, scaled->width) *
                                    (colour >> 24);
            total += weight;
            for (int i = 0; i < 3; i++) {
                sums[i] += weight * (colour >> (8 * i) & 0xFF);
            }
        }
    }
    Colour average = (Colour)(total / ((uint64_t)image->width * (uint64_t)image->height)) << 24;
    for (int i = 0; total && i < 3; i++) {
        average |= (Colour)((sums[i] + total / 2) / total) << (8 * i);
    }
    return average;
}

Image image_scaled(const Image *image, int width, int height) {
    const Image scaled = image_create(width, height);
    for (int y = 0; image->width && image->height && y < height; y++) {
        for (int x = 0; x < width; x++) {
            image_row(&scaled, y)[x] = average_under(image, &scaled, x, y);
        }
    }
    return scaled;
}
