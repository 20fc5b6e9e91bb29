// Writing an animated GIF that loops, a frame at a time.
//
// Only the part of a frame that changed is stored, and a frame that changes nothing lengthens the
// one before. Colours are exact while a frame changes to at most 255 different ones. Alpha is
// ignored.
#pragma once

#include <stdio.h>

#include "data/image.h"

typedef struct GifWriter GifWriter;

// The stream stays the caller's: see NewFile in data/file.h. The first frame sets the size.
GifWriter *gif_start(FILE *stream);
// Shows `frame` for a time in hundredths of a second. After a failure, only gif_finish is of use.
bool gif_add_frame(GifWriter *writer, const Image *frame, int hundredths, Report *report);
// Frees the writer. Fails if anything did, or if there was no frame.
bool gif_finish(GifWriter *writer, Report *report);
