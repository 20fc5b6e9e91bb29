// Decoding a user sound, which is a RIFF WAVE file.
#pragma once

#include "data/report.h"
#include "render/sound/samples.h"

enum {
    WAVE_MAX_SECONDS = 30, // anything after is left out
    WAVE_MAX_RATE = 768000,
};

// Takes integer, floating-point, ADPCM, A-law and mu-law samples, in up to eight channels.
bool wave_decode(Samples *samples, Bytes wave, Report *report);
