#include "data/gif.h"

#include <errno.h>
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum {
    PALETTE_SIZE = 256,
    UNCHANGED = 0, // the transparent index, through which the frame before shows
    LOOKUP_SIZE = 1024,
    MAX_DELAY = UINT16_MAX,
};

#define OPAQUE 0xFF000000U

typedef struct {
    int left, top, right, bottom; // the last two are just outside
} Area;

// A frame waits as one of these until the next shows how long it lasts.
typedef struct {
    Area area;
    GifByteType *indices;
    GifColorType colours[PALETTE_SIZE];
    int colour_count;
    int delay;
} Patch;

struct GifWriter {
    FILE *stream;
    int write_error; // an errno
    bool failed;
    GifFileType *file; // NULL before the first frame
    Image shown;       // every pixel so far; opaque, so that all of the first frame is a change
    Patch patch;
};

// A hash table from a colour, less the bits outside `mask`, to its index in a patch.
typedef struct {
    Colour mask;
    Colour colours[LOOKUP_SIZE];
    GifByteType indices[LOOKUP_SIZE];
} Lookup;

static int write_bytes(GifFileType *file, const GifByteType *bytes, int count) {
    GifWriter *writer = file->UserData;
    const size_t written = fwrite(bytes, 1, (size_t)count, writer->stream);
    if (written < (size_t)count) {
        writer->write_error = errno;
    }
    return (int)written;
}

GifWriter *gif_start(FILE *stream) {
    GifWriter *writer = allocate(1, sizeof *writer);
    writer->stream = stream;
    return writer;
}

static bool fail_to_write(GifWriter *writer, Report *report) {
    writer->failed = true;
    return report_error(report, "cannot write: %s",
                        strerror(writer->write_error ? writer->write_error : ENOMEM));
}

static bool write_header(GifWriter *writer, int width, int height) {
    static const GifByteType loop_for_ever[] = {1, 0, 0};
    writer->shown = image_create(width, height);
    writer->patch.indices = allocate((size_t)width, (size_t)height);
    GifFileType *file = writer->file = EGifOpen(writer, write_bytes, NULL);
    if (!file) {
        return false;
    }
    EGifSetGifVersion(file, true);
    return EGifPutScreenDesc(file, width, height, 8, 0, NULL) &&
           EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(file, 11, "NETSCAPE2.0") &&
           EGifPutExtensionBlock(file, sizeof loop_for_ever, loop_for_ever) &&
           EGifPutExtensionTrailer(file);
}

static bool write_patch(GifWriter *writer) {
    Patch *patch = &writer->patch;
    const GraphicsControlBlock control = {DISPOSE_DO_NOT, false, patch->delay, UNCHANGED};
    GifByteType extension[4];
    EGifGCBToExtension(&control, extension);
    const int bits = GifBitSize(patch->colour_count);
    const ColorMapObject palette = {1 << bits, bits, false, patch->colours};
    const Area area = patch->area;
    const int width = area.right - area.left;
    const int height = area.bottom - area.top;
    return EGifPutExtension(writer->file, GRAPHICS_EXT_FUNC_CODE, sizeof extension, extension) &&
           EGifPutImageDesc(writer->file, area.left, area.top, width, height, false, &palette) &&
           EGifPutLine(writer->file, patch->indices, width * height);
}

// Its `right` is 0 if nothing changed.
static Area changed_area(const Image *shown, const Image *frame) {
    Area area = {frame->width, frame->height, 0, 0};
    for (int y = 0; y < frame->height; y++) {
        const Colour *before = image_row(shown, y);
        const Colour *after = image_row(frame, y);
        if (memcmp(before, after, (size_t)frame->width * sizeof *after) == 0 &&
            before[0] & OPAQUE) {
            continue;
        }
        for (int x = 0; x < frame->width; x++) {
            if (before[x] != (after[x] | OPAQUE)) {
                area.left = x < area.left ? x : area.left;
                area.right = x >= area.right ? x + 1 : area.right;
                area.top = y < area.top ? y : area.top;
                area.bottom = y + 1;
            }
        }
    }
    return area;
}

// The first colour to need an index gives it its value. Returns UNCHANGED if none is left.
static GifByteType index_of(Patch *patch, Lookup *lookup, Colour colour) {
    const Colour wanted = colour & lookup->mask;
    size_t slot = (wanted * 2654435761U >> 16) % LOOKUP_SIZE;
    while (lookup->colours[slot] && lookup->colours[slot] != wanted) {
        slot = (slot + 1) % LOOKUP_SIZE;
    }
    if (!lookup->colours[slot] && patch->colour_count < PALETTE_SIZE) {
        lookup->colours[slot] = wanted;
        lookup->indices[slot] = (GifByteType)patch->colour_count;
        patch->colours[patch->colour_count++] =
            (GifColorType){(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour};
    }
    return lookup->indices[slot];
}

// Returns false if the changed pixels have too many colours that differ within `mask`.
static bool index_pixels(Patch *patch, const Image *shown, const Image *frame, Colour mask) {
    Lookup lookup = {.mask = mask};
    patch->colour_count = UNCHANGED + 1;
    GifByteType *next = patch->indices;
    for (int y = patch->area.top; y < patch->area.bottom; y++) {
        for (int x = patch->area.left; x < patch->area.right; x++) {
            const Colour colour = image_row(frame, y)[x] | OPAQUE;
            const bool changed = colour != image_row(shown, y)[x];
            *next = changed ? index_of(patch, &lookup, colour) : UNCHANGED;
            if (*next++ == UNCHANGED && changed) {
                return false;
            }
        }
    }
    return true;
}

static void make_patch(GifWriter *writer, const Image *frame, Area area) {
    // Ever fewer bits of each colour count. The last mask leaves 128 colours, which always fit.
    static const Colour masks[] = {0xFFFFFF, 0xFCFCFC, 0xF8F8F8, 0xF0F8F0, 0xF0F0F0,
                                   0xE0F0E0, 0xE0E0E0, 0xE0E0C0, 0xC0E0C0};
    writer->patch.area = area;
    writer->patch.delay = 0;
    for (size_t i = 0; i < COUNT_OF(masks); i++) {
        if (index_pixels(&writer->patch, &writer->shown, frame, masks[i] | OPAQUE)) {
            break;
        }
    }
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            image_row(&writer->shown, y)[x] = image_row(frame, y)[x] | OPAQUE;
        }
    }
}

bool gif_add_frame(GifWriter *writer, const Image *frame, int hundredths, Report *report) {
    const bool first = writer->file == NULL;
    if (writer->failed || (first && !write_header(writer, frame->width, frame->height))) {
        return fail_to_write(writer, report);
    }
    if (frame->width != writer->shown.width || frame->height != writer->shown.height) {
        writer->failed = true;
        return report_error(report, "the frames of an animation differ in size");
    }
    const Area area = changed_area(&writer->shown, frame);
    if (area.right) {
        if (!first && !write_patch(writer)) {
            return fail_to_write(writer, report);
        }
        make_patch(writer, frame, area);
    }
    const int room = MAX_DELAY - writer->patch.delay;
    writer->patch.delay += hundredths < room ? hundredths : room;
    return true;
}

bool gif_finish(GifWriter *writer, Report *report) {
    bool finished = !writer->failed;
    if (finished && !writer->patch.area.right) {
        finished = report_error(report, "an animation needs at least one frame");
    }
    if (finished && !write_patch(writer)) {
        finished = fail_to_write(writer, report);
    }
    if (writer->file && (!EGifCloseFile(writer->file, NULL) || writer->write_error)) {
        finished = fail_to_write(writer, report);
    }
    image_free(&writer->shown);
    free(writer->patch.indices);
    free(writer);
    return finished;
}
