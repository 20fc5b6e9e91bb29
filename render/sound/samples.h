// Sound as the mixer plays it.
#pragma once

#include "data/memory.h"

enum {
    SAMPLE_RATE = 44100,
};

// One channel, at SAMPLE_RATE. Free `values`.
typedef struct {
    int16_t *values;
    size_t count;
} Samples;
