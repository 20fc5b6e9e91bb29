#include "data/image.h"

#include <inttypes.h>
#include <png.h>
#include <stdlib.h>

// Deflate cannot do better than about 1032 to 1, and a byte holds at most 8 pixels.
enum {
    MOST_PIXELS_PER_PNG_BYTE = 1032 * 8,
};

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define COLOUR_FORMAT PNG_FORMAT_BGRA
#else
#define COLOUR_FORMAT PNG_FORMAT_ARGB
#endif

Image image_create(int width, int height) {
    return (Image){width, height, allocate((size_t)width * (size_t)height, sizeof(Colour))};
}

bool image_size_is_allowed(int64_t width, int64_t height, Report *report) {
    if (width < 1 || height < 1 || width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE ||
        width * height > IMAGE_MAX_PIXELS) {
        return report_error(report,
                            "a picture of %" PRId64 " by %" PRId64 " pixels; expected 1 to %d a "
                            "side, and at most %d in all",
                            width, height, IMAGE_MAX_SIDE, IMAGE_MAX_PIXELS);
    }
    return true;
}

void image_free(Image *image) {
    free(image->pixels);
    *image = (Image){0};
}

bool image_decode_png(Image *image, Bytes png, Report *report) {
    *image = (Image){0};
    png_image decoder = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&decoder, png.data, png.size)) {
        return report_error(report, "not a readable PNG picture: %s", decoder.message);
    }
    bool allowed = image_size_is_allowed(decoder.width, decoder.height, report);
    if (allowed && (size_t)decoder.width * decoder.height / MOST_PIXELS_PER_PNG_BYTE > png.size) {
        allowed = report_error(report, "the PNG picture is too short for its %u by %u pixels",
                               decoder.width, decoder.height);
    }
    if (!allowed) {
        png_image_free(&decoder);
        return false;
    }
    decoder.format = COLOUR_FORMAT;
    decoder.flags |= PNG_IMAGE_FLAG_16BIT_sRGB; // else 16-bit files are taken as linear light
    *image = image_create((int)decoder.width, (int)decoder.height);
    if (!png_image_finish_read(&decoder, NULL, image->pixels, 0, NULL)) {
        image_free(image);
        return report_error(report, "damaged PNG picture: %s", decoder.message);
    }
    return true;
}

// Three bytes a pixel, or NULL if some pixel is not opaque.
static uint8_t *opaque_pixels(const Image *image) {
    const size_t count = (size_t)image->width * (size_t)image->height;
    uint8_t *rgb = allocate(count, 3);
    for (size_t i = 0; i < count; i++) {
        const Colour colour = image->pixels[i];
        if (colour >> 24 != 0xFF) {
            free(rgb);
            return NULL;
        }
        rgb[i * 3] = (uint8_t)(colour >> 16);
        rgb[i * 3 + 1] = (uint8_t)(colour >> 8);
        rgb[i * 3 + 2] = (uint8_t)colour;
    }
    return rgb;
}

bool image_encode_png(const Image *image, Buffer *out, Report *report) {
    uint8_t *rgb = opaque_pixels(image);
    png_image encoder = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)image->width,
        .height = (png_uint_32)image->height,
        .format = rgb ? PNG_FORMAT_RGB : COLOUR_FORMAT,
    };
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(encoder);
    const size_t start = out->size;
    const void *pixels = rgb ? (const void *)rgb : image->pixels;
    const bool written =
        png_image_write_to_memory(&encoder, buffer_extend(out, size), &size, 0, pixels, 0, NULL);
    buffer_truncate(out, start + (written ? size : 0));
    free(rgb);
    return written || report_error(report, "cannot encode the picture: %s", encoder.message);
}
