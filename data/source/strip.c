#include "data/source/strip.h"

#include <ctype.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "data/image.h"
#include "data/mb/palette.h"

enum {
    PALETTE_SIZE = 256,
    LEAST_OPAQUE_ALPHA = 128,
    MATCH_CACHE_BITS = 12,
    PLACEHOLDER_SIDE = 24,
    GLYPH_WIDTH = 5,
    GLYPH_HEIGHT = 5,
    GLYPH_SCALE = 2,
};

Strip strip_create(size_t side, size_t frame_count) {
    return (Strip){allocate(side * side, frame_count), side, frame_count};
}

Frame strip_frame(const Strip *strip, size_t index) {
    return (Frame){strip->pixels + index * strip->side, strip->side,
                   strip->side * strip->frame_count};
}

// Five bits to a row, with the top left dot highest.
static bool glyph_has_dot(int letter, size_t x, size_t y) {
    static const uint32_t glyphs[] = {
        0x0E8FE31, 0x1E8FA3E, 0x0F8420F, 0x1E8C63E, 0x1F87A1F, 0x1F87A10, 0x0F84E2F,
        0x118FE31, 0x0E2108E, 0x010862E, 0x1197251, 0x108421F, 0x11DD631, 0x11CD671,
        0x0E8C62E, 0x1E8FA10, 0x0E8C64D, 0x1E8FA51, 0x0F8383E, 0x1F21084, 0x118C62E,
        0x118C544, 0x118D6AA, 0x1151151, 0x1151084, 0x1F1111F,
    };
    const uint32_t glyph = letter >= 'A' && letter <= 'Z' ? glyphs[letter - 'A'] : 0x1F;
    return x < GLYPH_WIDTH && y < GLYPH_HEIGHT &&
           glyph >> (GLYPH_WIDTH * (GLYPH_HEIGHT - y) - x - 1) & 1;
}

Strip strip_placeholder(const char *name) {
    // Pairs of palette indices: the tile, and its edge.
    static const uint8_t shades[][2] = {{51, 49},   {21, 18},   {198, 197}, {157, 154},
                                        {145, 139}, {128, 123}, {111, 108}, {215, 213}};
    static const uint8_t white = 15;
    unsigned hash = 0;
    for (const char *next = name; *next; next++) {
        hash = hash * 33 + (uint8_t)*next;
    }
    const uint8_t *shade = shades[hash % COUNT_OF(shades)];
    const size_t left = (PLACEHOLDER_SIDE - GLYPH_WIDTH * GLYPH_SCALE + 1) / 2;
    const size_t top = (PLACEHOLDER_SIDE - GLYPH_HEIGHT * GLYPH_SCALE) / 2;
    const Strip strip = strip_create(PLACEHOLDER_SIDE, 1);
    for (size_t y = 1; y < PLACEHOLDER_SIDE - 1; y++) {
        for (size_t x = 1; x < PLACEHOLDER_SIDE - 1; x++) {
            const bool edge =
                x == 1 || y == 1 || x == PLACEHOLDER_SIDE - 2 || y == PLACEHOLDER_SIDE - 2;
            const bool dot = x >= left && y >= top &&
                             glyph_has_dot(toupper((uint8_t)name[0]), (x - left) / GLYPH_SCALE,
                                           (y - top) / GLYPH_SCALE);
            strip.pixels[y * PLACEHOLDER_SIDE + x] = dot ? white : shade[edge];
        }
    }
    return strip;
}

static uint8_t match_colour(Colour colour) {
    return colour >> 24 < LEAST_OPAQUE_ALPHA ? MB_TRANSPARENT : mb_nearest_colour(colour);
}

static void match_pixels(const Image *image, uint8_t *pixels) {
    // A zeroed entry is right too: colour 0 is transparent.
    struct {
        Colour colour;
        uint8_t index;
    } cache[1 << MATCH_CACHE_BITS] = {0};
    for (size_t i = 0; i < (size_t)image->width * (size_t)image->height; i++) {
        const Colour colour = image->pixels[i];
        const uint32_t slot = colour * 0x9E3779B1U >> (32 - MATCH_CACHE_BITS);
        if (cache[slot].colour != colour) {
            cache[slot].colour = colour;
            cache[slot].index = match_colour(colour);
        }
        pixels[i] = cache[slot].index;
    }
}

// Returns false if the PNG, which is known to be sound, has no palette.
static bool read_indexed_pixels(Bytes png, uint8_t *pixels, size_t count) {
    png_image decoder = {.version = PNG_IMAGE_VERSION};
    uint8_t entries[PALETTE_SIZE][4] = {0};
    bool indexed = png_image_begin_read_from_memory(&decoder, png.data, png.size) &&
                   decoder.format & PNG_FORMAT_FLAG_COLORMAP;
    decoder.format = PNG_FORMAT_RGBA_COLORMAP;
    indexed = indexed && png_image_finish_read(&decoder, NULL, pixels, 0, entries);
    png_image_free(&decoder);
    if (!indexed) {
        return false;
    }
    uint8_t matches[PALETTE_SIZE];
    for (size_t i = 0; i < PALETTE_SIZE; i++) {
        const uint8_t *entry = entries[i];
        const Colour colour =
            (Colour)entry[3] << 24 | (Colour)entry[0] << 16 | (Colour)entry[1] << 8 | entry[2];
        const bool own = i != MB_TRANSPARENT && colour == mb_palette[i];
        matches[i] = own ? (uint8_t)i : match_colour(colour);
    }
    for (size_t i = 0; i < count; i++) {
        pixels[i] = matches[pixels[i]];
    }
    return true;
}

bool png_dimensions(Bytes png, size_t *width, size_t *height) {
    png_image decoder = {.version = PNG_IMAGE_VERSION};
    const bool readable = png_image_begin_read_from_memory(&decoder, png.data, png.size);
    *width = decoder.width;
    *height = decoder.height;
    png_image_free(&decoder);
    return readable;
}

bool strip_decode_png(Strip *strip, Bytes png, Report *report) {
    Image image;
    if (!image_decode_png(&image, png, report)) {
        return false;
    }
    const size_t width = (size_t)image.width;
    const size_t height = (size_t)image.height;
    const bool square = width % height == 0;
    if (square) {
        *strip = strip_create(height, width / height);
        if (!read_indexed_pixels(png, strip->pixels, width * height)) {
            match_pixels(&image, strip->pixels);
        }
    }
    image_free(&image);
    return square || report_error(report,
                                  "the picture is %zu by %zu pixels; expected square frames side "
                                  "by side, so a width that is a multiple of the height",
                                  width, height);
}

bool strip_encode_png(const Strip *strip, Buffer *out, Report *report) {
    uint8_t entries[PALETTE_SIZE][4];
    for (size_t i = 0; i < PALETTE_SIZE; i++) {
        entries[i][0] = (uint8_t)(mb_palette[i] >> 16);
        entries[i][1] = (uint8_t)(mb_palette[i] >> 8);
        entries[i][2] = (uint8_t)mb_palette[i];
        entries[i][3] = i == MB_TRANSPARENT ? 0 : UINT8_MAX;
    }
    png_image encoder = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)(strip->side * strip->frame_count),
        .height = (png_uint_32)strip->side,
        .format = PNG_FORMAT_RGBA_COLORMAP,
        .colormap_entries = PALETTE_SIZE,
    };
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(encoder);
    const size_t start = out->size;
    const bool written = png_image_write_to_memory(&encoder, buffer_extend(out, size), &size, 0,
                                                   strip->pixels, 0, entries);
    buffer_truncate(out, start + (written ? size : 0));
    return written || report_error(report, "cannot encode the picture: %s", encoder.message);
}

typedef struct {
    size_t start;
    size_t end;
} Span;

// The frame's pixels that a target pixel shows: those whose centres it covers, or when enlarging,
// the one under its own centre.
static Span covered_span(size_t position, size_t from_side, size_t to_side) {
    if (from_side <= to_side) {
        const size_t nearest = (2 * position + 1) * from_side / (2 * to_side);
        return (Span){nearest, nearest + 1};
    }
    return (Span){(2 * position * from_side + to_side) / (2 * to_side),
                  (2 * (position + 1) * from_side + to_side) / (2 * to_side)};
}

static uint8_t blend(Frame frame, Span columns, Span rows) {
    const uint8_t first = frame.pixels[rows.start * frame.stride + columns.start];
    bool uniform = true;
    uint64_t opaque = 0;
    uint64_t sums[3] = {0};
    for (size_t y = rows.start; y < rows.end; y++) {
        for (size_t x = columns.start; x < columns.end; x++) {
            const uint8_t index = frame.pixels[y * frame.stride + x];
            uniform &= index == first;
            opaque += index != MB_TRANSPARENT;
            for (size_t channel = 0; index != MB_TRANSPARENT && channel < 3; channel++) {
                sums[channel] += mb_palette[index] >> 8 * channel & UINT8_MAX;
            }
        }
    }
    if (uniform) {
        return first;
    }
    if (!opaque || 2 * opaque < (rows.end - rows.start) * (columns.end - columns.start)) {
        return MB_TRANSPARENT;
    }
    return mb_nearest_colour(
        (Colour)(sums[2] / opaque << 16 | sums[1] / opaque << 8 | sums[0] / opaque));
}

void frame_scale(Frame frame, uint8_t *target, size_t side, size_t stride) {
    for (size_t y = 0; y < side; y++) {
        const Span rows = covered_span(y, frame.side, side);
        if (frame.side == side) {
            memcpy(target + y * stride, frame.pixels + y * frame.stride, side);
            continue;
        }
        for (size_t x = 0; x < side; x++) {
            target[y * stride + x] = blend(frame, covered_span(x, frame.side, side), rows);
        }
    }
}

bool frames_equal(Frame first, Frame second) {
    bool equal = first.side == second.side;
    for (size_t y = 0; equal && y < first.side; y++) {
        equal = memcmp(first.pixels + y * first.stride, second.pixels + y * second.stride,
                       first.side) == 0;
    }
    return equal;
}

bool frame_is_blank(Frame frame) {
    for (size_t y = 0; y < frame.side; y++) {
        for (size_t x = 0; x < frame.side; x++) {
            if (frame.pixels[y * frame.stride + x] != MB_TRANSPARENT) {
                return false;
            }
        }
    }
    return true;
}

size_t size_repeat(const MbSet *set, size_t size_index) {
    size_t repeat = 1;
    for (size_t i = 0; i < size_index; i++) {
        repeat += set->sizes[i] == set->sizes[size_index];
    }
    return repeat;
}
