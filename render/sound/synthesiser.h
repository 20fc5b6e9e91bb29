// A small synthesiser. A sound is a few layers, each a timbre that glides between two pitches.
#pragma once

#include "render/sound/samples.h"

typedef enum {
    TIMBRE_SINE,
    TIMBRE_SQUARE,
    TIMBRE_SAW,
    TIMBRE_BELL,   // partials that are not harmonics, as of struck metal or glass
    TIMBRE_HISS,   // a wide band of noise around the pitch
    TIMBRE_KNOCK,  // a narrow one, as of wood
    TIMBRE_RUMBLE, // noise below the pitch
    TIMBRE_AH,     // a voice on a vowel
    TIMBRE_EE,
    TIMBRE_OH,
    TIMBRE_OO,
    TIMBRE_UH,
} Timbre;

typedef enum {
    ENVELOPE_STRUCK, // loud at once, then dying away
    ENVELOPE_HELD,
    ENVELOPE_ARCH,  // rising and falling
    ENVELOPE_SWELL, // rising to the end
} Envelope;

// Times are in milliseconds and pitches in hertz.
typedef struct {
    Timbre timbre;
    Envelope envelope;
    uint16_t start;
    uint16_t length; // 0 for a layer that is not used
    uint16_t first_pitch;
    uint16_t last_pitch;
    uint8_t level; // against the other layers
    struct {
        uint8_t rate;    // in hertz
        uint8_t percent; // of the pitch
    } wobble;
    struct {
        uint8_t count; // further notes after the first
        uint16_t interval;
        int8_t pitch_percent; // the change from each note to the next
        int8_t level_percent;
    } echo;
} Layer;

enum {
    MAX_LAYERS = 4,
};

typedef struct {
    const char *name;
    uint8_t loudness; // the peak, in percent of full scale
    Layer layers[MAX_LAYERS];
} Recipe;

// The same recipe always gives the same samples.
Samples synthesise(const Recipe *recipe);
