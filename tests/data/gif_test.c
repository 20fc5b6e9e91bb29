#include <gif_lib.h>
#include <stdlib.h>

#include "data/gif.h"
#include "tests/support/support.h"

enum {
    SIDE = 64,
};

static GifFileType *write_and_read(const Image *frames, size_t count) {
    Report report = {0};
    FILE *stream = fopen(scratch_path("out.gif"), "wb");
    GifWriter *writer = gif_start(stream);
    for (size_t i = 0; i < count; i++) {
        cr_assert(gif_add_frame(writer, &frames[i], 10, &report), "%s", report.error);
    }
    cr_assert(gif_finish(writer, &report), "%s", report.error);
    fclose(stream);
    GifFileType *file = DGifOpenFileName(scratch_path("out.gif"), NULL);
    cr_assert(file && DGifSlurp(file) == GIF_OK);
    return file;
}

// Draws a stored frame over those before it, and returns its delay.
static int show_frame(GifFileType *file, int index, Colour screen[SIDE][SIDE]) {
    GraphicsControlBlock control;
    cr_assert(DGifSavedExtensionToGCB(file, index, &control));
    const GifImageDesc *place = &file->SavedImages[index].ImageDesc;
    for (int i = 0; i < place->Width * place->Height; i++) {
        const int pixel = file->SavedImages[index].RasterBits[i];
        const GifColorType colour = place->ColorMap->Colors[pixel];
        if (pixel != control.TransparentColor) {
            screen[place->Top + i / place->Width][place->Left + i % place->Width] =
                0xFF000000U | colour.Red << 16 | colour.Green << 8 | colour.Blue;
        }
    }
    return control.DelayTime;
}

Test(gif, stores_exact_changes_and_joins_equal_frames) {
    static Colour first[SIDE][SIDE], second[SIDE][SIDE], screen[SIDE][SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        first[i / SIDE][i % SIDE] = 0xFF000000U | (i % 255) * 0x010101;
    }
    memcpy(second, first, sizeof first);
    second[5][9] = 0xFFFF0000;
    second[7][3] = 0xFF000000;
    const Image frames[] = {{SIDE, SIDE, *first}, {SIDE, SIDE, *first}, {SIDE, SIDE, *second}};
    GifFileType *file = write_and_read(frames, 3);
    cr_assert_eq(file->ImageCount, 2);
    cr_assert_eq(show_frame(file, 0, screen), 20);
    cr_assert_arr_eq(screen, first, sizeof first);
    cr_assert_eq(show_frame(file, 1, screen), 10);
    cr_assert_arr_eq(screen, second, sizeof second);
    cr_assert_eq(file->SavedImages[1].ImageDesc.Width, 7);
    cr_assert_eq(file->SavedImages[1].ImageDesc.Height, 3);
    DGifCloseFile(file, NULL);
}

Test(gif, approximates_too_many_colours) {
    static Colour pixels[SIDE][SIDE], screen[SIDE][SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        pixels[i / SIDE][i % SIDE] = 0xFF000000U | (i / SIDE * 4) << 16 | (i % SIDE * 4);
    }
    GifFileType *file = write_and_read(&(Image){SIDE, SIDE, *pixels}, 1);
    show_frame(file, 0, screen);
    for (size_t i = 0; i < sizeof pixels; i++) {
        cr_assert_lt(abs(((uint8_t *)pixels)[i] - ((uint8_t *)screen)[i]), 32);
    }
    DGifCloseFile(file, NULL);
}

Test(gif, a_full_disk_or_no_frames_is_an_error) {
    FILE *stream = fopen("/dev/full", "wb");
    if (!stream) {
        cr_skip_test("there is no /dev/full");
    }
    setvbuf(stream, NULL, _IONBF, 0);
    Report report = {0};
    GifWriter *writer = gif_start(stream);
    cr_assert_not(gif_add_frame(writer, &(Image){1, 1, (Colour[]){0}}, 1, &report));
    cr_assert_not(gif_finish(writer, &report));
    assert_contains(report.error, "No space left");

    report = (Report){0};
    cr_assert_not(gif_finish(gif_start(stream), &report));
    assert_contains(report.error, "at least one frame");
    fclose(stream);
}
