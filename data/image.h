// Pictures in memory, and as PNG.
#pragma once

#include "data/buffer.h"
#include "data/report.h"
#include "data/rich_text.h"

enum {
    IMAGE_MAX_SIDE = 16384,
    IMAGE_MAX_PIXELS = 64 << 20,
};

typedef struct {
    int width;
    int height;
    Colour *pixels; // row by row; alpha is not premultiplied
} Image;

// Transparent. Ask image_size_is_allowed first about a size that came from outside.
Image image_create(int width, int height);
bool image_size_is_allowed(int64_t width, int64_t height, Report *report);
void image_free(Image *image);

static inline Colour *image_row(const Image *image, int y) {
    return image->pixels + (size_t)y * (size_t)image->width;
}

bool image_decode_png(Image *image, Bytes png, Report *report);
// Leaves the alpha channel out if every pixel is opaque.
bool image_encode_png(const Image *image, Buffer *out, Report *report);
