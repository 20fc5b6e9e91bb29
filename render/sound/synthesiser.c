#include "render/sound/synthesiser.h"

#include <math.h>
#include <stdlib.h>

#define PI_F 3.14159265F

enum {
    // Pitch, loudness and filters are worked out once for this many samples.
    BLOCK = 16,
    // Every note fades in and out at least this long, so that it does not click.
    EDGE_SAMPLES = SAMPLE_RATE / 1000,
    HELD_EDGE_SAMPLES = SAMPLE_RATE / 60,
};

// The first two formants of each vowel, from TIMBRE_AH on.
static const float formants[][2] = {{780, 1250}, {300, 2400}, {500, 850}, {330, 780}, {620, 1150}};

// A state-variable filter in its trapezoidal form, which is stable at any frequency.
typedef struct {
    float gain, damping, scale;
    float band_state, low_state;
    float low; // the low-pass output
} Filter;

static void tune_filter(Filter *filter, float frequency, float sharpness) {
    filter->gain = tanf(PI_F * fminf(frequency / SAMPLE_RATE, 0.45F));
    filter->damping = 1 / sharpness;
    filter->scale = 1 / (1 + filter->gain * (filter->gain + filter->damping));
}

// Returns the band-pass output.
static float run_filter(Filter *filter, float input) {
    const float band =
        filter->scale * (filter->band_state + filter->gain * (input - filter->low_state));
    filter->low = filter->low_state + filter->gain * band;
    filter->band_state = 2 * band - filter->band_state;
    filter->low_state = 2 * filter->low - filter->low_state;
    return band * filter->damping;
}

typedef struct {
    Timbre timbre;
    float step; // cycles a sample
    float phases[3];
    Filter filters[2];
    float noise_gain;
    uint32_t noise;
} Oscillator;

static float next_noise(Oscillator *oscillator) {
    oscillator->noise = oscillator->noise * 1664525U + 1013904223U;
    return oscillator->noise_gain * ((float)(oscillator->noise >> 8) / (1 << 23) - 1);
}

static float advance(float *phase, float step) {
    *phase += step;
    *phase -= (float)(int)*phase;
    return *phase;
}

// A parabola and one correction: within 0.1%, and several times faster than sinf.
static float sine(float phase) {
    const float x = 1 - 2 * phase;
    const float rough = 4 * x * (1 - fabsf(x));
    return rough * (0.775F + 0.225F * fabsf(rough));
}

// The jump is rounded over two samples, which keeps most of its aliasing out.
static float saw(float phase, float step) {
    const float distance = fminf(phase, 1 - phase) / step;
    const float rounding = distance < 1 ? (1 - distance) * (1 - distance) : 0;
    return 2 * phase - 1 + (phase < 0.5F ? rounding : -rounding);
}

static float bell(Oscillator *oscillator, float phase) {
    return 0.6F * sine(phase) +
           0.3F * sine(advance(&oscillator->phases[1], 2.76F * oscillator->step)) +
           0.15F * sine(advance(&oscillator->phases[2], 4.07F * oscillator->step));
}

static float vowel(Oscillator *oscillator, float phase) {
    const float throat = saw(phase, oscillator->step);
    return 2 * run_filter(&oscillator->filters[0], throat) +
           1.5F * run_filter(&oscillator->filters[1], throat);
}

static float next_sample(Oscillator *oscillator) {
    const float step = oscillator->step;
    const float phase = advance(&oscillator->phases[0], step);
    switch (oscillator->timbre) {
    case TIMBRE_SINE:
        return sine(phase);
    case TIMBRE_SQUARE:
        return 0.6F * (saw(phase, step) - saw(phase + (phase < 0.5F ? 0.5F : -0.5F), step));
    case TIMBRE_SAW:
        return saw(phase, step);
    case TIMBRE_BELL:
        return bell(oscillator, phase);
    case TIMBRE_HISS:
    case TIMBRE_KNOCK:
        return run_filter(&oscillator->filters[0], next_noise(oscillator));
    case TIMBRE_RUMBLE:
        run_filter(&oscillator->filters[0], next_noise(oscillator));
        return oscillator->filters[0].low;
    default:
        return vowel(oscillator, phase);
    }
}

static void set_pitch(Oscillator *oscillator, float pitch) {
    const Timbre timbre = oscillator->timbre;
    oscillator->step = pitch / SAMPLE_RATE;
    if (timbre >= TIMBRE_HISS && timbre <= TIMBRE_RUMBLE) {
        const float sharpness = timbre == TIMBRE_KNOCK ? 7 : timbre == TIMBRE_HISS ? 1.2F : 0.8F;
        tune_filter(&oscillator->filters[0], pitch, sharpness);
        // A narrower band passes less of the noise; this makes all about as loud as a tone.
        oscillator->noise_gain = 0.45F * sqrtf(sharpness / oscillator->step);
    }
}

static Oscillator start_oscillator(Timbre timbre, uint32_t seed) {
    Oscillator oscillator = {.timbre = timbre, .noise = seed * 2654435761U};
    for (int i = 0; timbre >= TIMBRE_AH && i < 2; i++) {
        tune_filter(&oscillator.filters[i], formants[timbre - TIMBRE_AH][i], 5);
    }
    return oscillator;
}

static float envelope_at(Envelope envelope, size_t position, size_t length) {
    const float part = (float)position / (float)length;
    const float edge = (float)(position < length - position ? position : length - position);
    const float fade = fminf(1, edge / EDGE_SAMPLES);
    switch (envelope) {
    case ENVELOPE_STRUCK:
        return fade * (1 - part) * expf(-3 * part);
    case ENVELOPE_HELD:
        return fminf(1, edge / HELD_EDGE_SAMPLES) * (1 - 0.3F * part);
    case ENVELOPE_ARCH:
        return sine(sqrtf(part) / 2);
    default:
        return fade * part * part;
    }
}

static size_t samples_in(size_t milliseconds) {
    return milliseconds * SAMPLE_RATE / 1000 / BLOCK * BLOCK;
}

static float pitch_at(const Layer *layer, size_t position, size_t length) {
    const float ratio = (float)layer->last_pitch / (float)layer->first_pitch;
    const float glide = powf(ratio, (float)position / (float)length);
    float wobble_phase = 0;
    advance(&wobble_phase, (float)position * (float)layer->wobble.rate / SAMPLE_RATE);
    return (float)layer->first_pitch * glide *
           (1 + (float)layer->wobble.percent / 100 * sine(wobble_phase));
}

static void add_note(float *mix, const Layer *layer, unsigned number) {
    const float transposition = powf(1 + (float)layer->echo.pitch_percent / 100, (float)number);
    const float level =
        (float)layer->level * powf(1 + (float)layer->echo.level_percent / 100, (float)number);
    const size_t length = samples_in(layer->length);
    Oscillator oscillator = start_oscillator(layer->timbre, layer->first_pitch + number);
    mix += samples_in(layer->start + number * layer->echo.interval);
    float gain = 0;
    for (size_t block = 0; block < length; block += BLOCK) {
        set_pitch(&oscillator, transposition * pitch_at(layer, block, length));
        const float slope =
            (level * envelope_at(layer->envelope, block + BLOCK, length) - gain) / BLOCK;
        for (size_t i = block; i < block + BLOCK; i++) {
            mix[i] += gain * next_sample(&oscillator);
            gain += slope;
        }
    }
}

static size_t recipe_length(const Recipe *recipe) {
    size_t longest = 0;
    for (const Layer *layer = recipe->layers; layer < recipe->layers + MAX_LAYERS; layer++) {
        const size_t end =
            (size_t)layer->start + layer->length + (size_t)layer->echo.count * layer->echo.interval;
        longest = end > longest ? end : longest;
    }
    return samples_in(longest);
}

Samples synthesise(const Recipe *recipe) {
    const size_t count = recipe_length(recipe);
    float *mix = allocate(count, sizeof *mix);
    for (const Layer *layer = recipe->layers; layer < recipe->layers + MAX_LAYERS; layer++) {
        for (unsigned note = 0; layer->length && note <= layer->echo.count; note++) {
            add_note(mix, layer, note);
        }
    }
    float peak = 1;
    for (size_t i = 0; i < count; i++) {
        peak = fabsf(mix[i]) > peak ? fabsf(mix[i]) : peak;
    }
    const float scale = (float)recipe->loudness / 100 * INT16_MAX / peak;
    const Samples samples = {allocate(count, sizeof *samples.values), count};
    for (size_t i = 0; i < count; i++) {
        samples.values[i] = (int16_t)(mix[i] * scale);
    }
    free(mix);
    return samples;
}
