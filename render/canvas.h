// Drawing into an Image. It needs no display, so a window and a PNG file get the same pixels.
#pragma once

#include "data/image.h"
#include "render/geometry.h"

// A view of an image that something else owns; copy it freely. Every function keeps within `clip`
// and blends by the colour's alpha.
typedef struct {
    Image image;
    Rect clip;
} Canvas;

// A place between pixels, for smooth shapes. The centre of pixel (0, 0) is (0.5, 0.5).
typedef struct {
    float x;
    float y;
} Spot;

Canvas canvas_of(const Image *image);
Canvas canvas_clipped(const Canvas *canvas, Rect area);

void canvas_fill(const Canvas *canvas, Rect area, Colour colour);
// Outlines lie inside `area`.
void canvas_outline(const Canvas *canvas, Rect area, int thickness, Colour colour);
void canvas_fill_rounded(const Canvas *canvas, Rect area, int radius, Colour colour);
void canvas_outline_rounded(const Canvas *canvas, Rect area, int radius, int thickness,
                            Colour colour);

// These have smooth edges. A line has round ends.
void canvas_line(const Canvas *canvas, Spot from, Spot to, float thickness, Colour colour);
void canvas_disc(const Canvas *canvas, Spot centre, float radius, Colour colour);
void canvas_ring(const Canvas *canvas, Spot centre, float radius, float thickness, Colour colour);
void canvas_polygon(const Canvas *canvas, const Spot *corners, size_t count, Colour colour);

void canvas_image(const Canvas *canvas, Point at, const Image *image);
// The same, quicker, for an image that is opaque throughout.
void canvas_copy(const Canvas *canvas, Point at, const Image *image);
// Paints `colour` through a mask of one byte a pixel, as large as `area`.
void canvas_mask(const Canvas *canvas, Rect area, const uint8_t *mask, Colour colour);

// A new image in which each pixel is the average of the area that it covers. Enlarged pixel art
// keeps hard edges and even pixels, and a whole multiple is exact.
Image image_scaled(const Image *image, int width, int height);

static inline Colour colour_with_alpha(Colour colour, uint8_t alpha) {
    return (colour & 0xFFFFFFU) | (Colour)alpha << 24;
}

// From `from` at 0 to `to` at 255. The result is opaque.
Colour colour_mixed(Colour from, Colour to, unsigned amount);
// `ink`, made lighter or darker if that is what it takes to read it on `paper`.
Colour colour_legible_on(Colour ink, Colour paper);
