#include "render/sound/wave.h"

#include <stdlib.h>
#include <string.h>

#include "data/buffer.h"
#include "data/reader.h"
#include "render/sdl.h"

enum {
    RIFF_HEADER_SIZE = 12,
    CHUNK_HEADER_SIZE = 8,
};

// Recorders leave lengths wrong, and a set cuts a sound at 65535 bytes. SDL would allocate what a
// length claims, so it is given a copy whose lengths are true.
static void copy_with_true_lengths(Buffer *copy, Bytes wave) {
    buffer_add_string(copy, "RIFF");
    buffer_add_u32(copy, (uint32_t)wave.size - CHUNK_HEADER_SIZE);
    buffer_add_string(copy, "WAVE");
    for (size_t offset = RIFF_HEADER_SIZE; offset + CHUNK_HEADER_SIZE <= wave.size;) {
        const uint8_t *chunk = wave.data + offset;
        const size_t room = wave.size - offset - CHUNK_HEADER_SIZE;
        const size_t claimed = little_u32(chunk + 4);
        const size_t length = claimed < room ? claimed : room;
        const size_t padded = length + (length < room ? length & 1 : 0);
        buffer_add(copy, chunk, 4);
        buffer_add_u32(copy, (uint32_t)length);
        buffer_add(copy, chunk + CHUNK_HEADER_SIZE, padded);
        offset += CHUNK_HEADER_SIZE + padded;
    }
}

// SDL changes the depth and the channels. Its resampler is not safe at extreme rates.
static bool convert_to_mono(Samples *mono, const SDL_AudioSpec *format, Bytes frames) {
    SDL_AudioStream *stream = SDL_NewAudioStream(format->format, format->channels, SAMPLE_RATE,
                                                 AUDIO_S16SYS, 1, SAMPLE_RATE);
    if (!stream) {
        return false;
    }
    const bool converted = SDL_AudioStreamPut(stream, frames.data, (int)frames.size) == 0 &&
                           SDL_AudioStreamFlush(stream) == 0;
    if (converted) {
        const int size = SDL_AudioStreamAvailable(stream);
        mono->values = allocate((size_t)size, 1);
        const int got = SDL_AudioStreamGet(stream, mono->values, size);
        mono->count = got > 0 ? (size_t)got / sizeof *mono->values : 0;
    }
    SDL_FreeAudioStream(stream);
    return converted;
}

static float value_at(const Samples *samples, int64_t index) {
    return index >= 0 && (size_t)index < samples->count ? (float)samples->values[index] : 0;
}

// A Catmull-Rom spline through the four nearest samples.
static float value_between(const Samples *samples, int64_t index, float part) {
    const float a = value_at(samples, index - 1);
    const float b = value_at(samples, index);
    const float c = value_at(samples, index + 1);
    const float d = value_at(samples, index + 2);
    const float cubic = 3 * (b - c) + d - a;
    return b + part / 2 * (c - a + part * (2 * a - 5 * b + 4 * c - d + part * cubic));
}

// From a higher rate, each sample is the mean of several points, which keeps aliasing down.
static Samples resample(const Samples *source, uint32_t rate) {
    const uint64_t whole = (uint64_t)source->count * SAMPLE_RATE / rate;
    const size_t most = (size_t)WAVE_MAX_SECONDS * SAMPLE_RATE;
    const size_t count = whole < most ? (size_t)whole : most;
    const uint32_t points = (rate + SAMPLE_RATE - 1) / SAMPLE_RATE;
    const double step = (double)rate / SAMPLE_RATE / points;
    const Samples result = {allocate(count, sizeof *result.values), count};
    for (size_t i = 0; i < count; i++) {
        float sum = 0;
        for (uint32_t point = 0; point < points; point++) {
            const double place = (double)(i * points + point) * step;
            sum += value_between(source, (int64_t)place, (float)(place - (double)(int64_t)place));
        }
        const float mean = sum / (float)points;
        result.values[i] = (int16_t)SDL_clamp(mean, INT16_MIN, INT16_MAX);
    }
    return result;
}

static bool convert(Samples *samples, const SDL_AudioSpec *format, Bytes frames, Report *report) {
    if (format->freq < 1 || format->freq > WAVE_MAX_RATE) {
        return report_error(report, "a rate of %d Hz is not from 1 to %d", format->freq,
                            WAVE_MAX_RATE);
    }
    Samples mono = {0};
    if (!convert_to_mono(&mono, format, frames)) {
        return report_error(report, "%s", SDL_GetError());
    }
    *samples = resample(&mono, (uint32_t)format->freq);
    free(mono.values);
    return true;
}

bool wave_decode(Samples *samples, Bytes wave, Report *report) {
    *samples = (Samples){0};
    if (wave.size < RIFF_HEADER_SIZE || wave.size > UINT16_MAX || !bytes_start_with(wave, "RIFF") ||
        memcmp(wave.data + CHUNK_HEADER_SIZE, "WAVE", 4) != 0) {
        return report_error(report, "not a RIFF WAVE file of at most %d bytes", UINT16_MAX);
    }
    Buffer copy = {0};
    copy_with_true_lengths(&copy, wave);
    SDL_AudioSpec format;
    Uint8 *frames = NULL;
    Uint32 size = 0;
    const bool loaded =
        SDL_LoadWAV_RW(SDL_RWFromConstMem(copy.data, (int)copy.size), 1, &format, &frames, &size);
    buffer_free(&copy);
    if (!loaded) {
        return report_error(report, "%s", SDL_GetError());
    }
    const bool converted = size == 0 || convert(samples, &format, (Bytes){frames, size}, report);
    SDL_FreeWAV(frames);
    return converted;
}
