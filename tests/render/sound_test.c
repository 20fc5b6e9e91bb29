#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "render/sound/mixer.h"
#include "render/sound/recipes.h"
#include "render/sound/wave.h"
#include "tests/support/support.h"

enum {
    WINDOW = SAMPLE_RATE / 50,
    PCM = 1,
    FLOATING = 3,
};

// The amplitude of one frequency, as a part of full scale.
static double amplitude_at(const int16_t *values, size_t count, double hertz) {
    double real = 0, imaginary = 0;
    for (size_t i = 0; i < count; i++) {
        real += values[i] * cos(2 * M_PI * hertz * i / SAMPLE_RATE);
        imaginary += values[i] * sin(2 * M_PI * hertz * i / SAMPLE_RATE);
    }
    return 2 * hypot(real, imaginary) / count / INT16_MAX;
}

// The strongest multiple of 10 Hz in the sound, less the silence around it.
static int pitch_of(Samples sound) {
    while (sound.count && !sound.values[0]) {
        sound.values++, sound.count--;
    }
    const size_t count = sound.count < 4 * WINDOW ? sound.count : 4 * WINDOW;
    int best = 0;
    double strongest = 0;
    for (int hertz = 100; count && hertz <= 2000; hertz += 10) {
        const double amplitude = amplitude_at(sound.values, count, hertz);
        if (amplitude > strongest) {
            strongest = amplitude, best = hertz;
        }
    }
    return best;
}

static int peak_of(Samples sound) {
    int peak = 0;
    for (size_t i = 0; i < sound.count; i++) {
        peak = abs(sound.values[i]) > peak ? abs(sound.values[i]) : peak;
    }
    return peak;
}

// SDL's "disk" driver is a sound device that writes what it is given to a file.
static Mixer *start_recording(void) {
    alarm(120); // ends the test if the device stalls
    setenv("SDL_AUDIODRIVER", "disk", 1);
    setenv("SDL_DISKAUDIOFILE", scratch_path("output.raw"), 1);
    cr_assert_not_null(freopen("/dev/null", "w", stderr)); // the driver announces itself
    Report report = {0};
    Mixer *mixer = mixer_open(&report);
    cr_assert_eq(report.warning_count, 0, "%s", report.warnings[0]);
    return mixer;
}

static Samples finish_recording(Mixer *mixer) {
    while (mixer_is_playing(mixer)) {
        usleep(2000);
    }
    mixer_close(mixer);
    const Bytes raw = file_contents(scratch_path("output.raw"));
    return (Samples){(int16_t *)raw.data, raw.size / 2};
}

static const MbSound *user_sound(const char *name) {
    const MbSet *set = load_set(RULES "inventory-sounds.MB");
    for (size_t i = 0; i < set->sound_count; i++) {
        if (strstr(mb_label(set->sounds[i].name).text, name)) {
            return &set->sounds[i];
        }
    }
    cr_assert_fail("no sound %s", name);
    return NULL;
}

static Samples record_user_sound(const char *name, int volume) {
    Report report = {0};
    Mixer *mixer = start_recording();
    mixer_set_volume(mixer, volume);
    mixer_play_user(mixer, user_sound(name), false, &report);
    cr_assert_eq(report.warning_count, 0, "%s", report.warnings[0]);
    return finish_recording(mixer);
}

// The caller frees it.
static Buffer make_wave(int format, uint32_t rate, int bits, int channels, size_t frames) {
    const uint32_t frame_size = channels * bits / 8;
    Buffer wave = {0};
    buffer_add_string(&wave, "RIFF");
    buffer_add_u32(&wave, 36 + frames * frame_size);
    buffer_add_string(&wave, "WAVEfmt ");
    buffer_add_u32(&wave, 16);
    buffer_add_u16(&wave, format);
    buffer_add_u16(&wave, channels);
    buffer_add_u32(&wave, rate);
    buffer_add_u32(&wave, rate * frame_size);
    buffer_add_u16(&wave, frame_size);
    buffer_add_u16(&wave, bits);
    buffer_add_string(&wave, "data");
    buffer_add_u32(&wave, frames * frame_size);
    for (size_t i = 0; i < frames * channels; i++) {
        const size_t frame = i / channels;
        const float value = 0.5F * (float)sin(2 * M_PI * 440 * frame / (rate ? rate : 1));
        uint32_t word = (uint32_t)(int32_t)(value * 2147483648.0) ^ (bits == 8 ? 1U << 31 : 0);
        if (format == FLOATING) {
            memcpy(&word, &value, sizeof word);
        }
        for (int shift = 32 - bits; shift < 32; shift += 8) {
            buffer_add_u8(&wave, word >> shift);
        }
    }
    return wave;
}

Test(sound, the_device_gets_the_user_sounds_at_their_pitches) {
    cr_assert_eq(pitch_of(record_user_sound("LOW", 100)), 330);
    cr_assert_eq(pitch_of(record_user_sound("HIGH", 100)), 880);
}

Test(sound, half_volume_is_a_quarter_of_the_amplitude) {
    const double full = peak_of(record_user_sound("LOW", 100));
    cr_assert_float_eq(peak_of(record_user_sound("LOW", 50)) / full, 0.25, 0.01);
    cr_assert_eq(peak_of(record_user_sound("LOW", 0)), 0);
}

Test(sound, muting_is_silent_and_keeps_the_volume) {
    Mixer *mixer = start_recording();
    mixer_set_volume(mixer, 70);
    mixer_set_muted(mixer, true);
    mixer_play_built_in(mixer, 0, true);
    mixer_set_muted(mixer, false);
    cr_assert_eq(mixer_volume(mixer), 70);
    cr_assert_eq(peak_of(finish_recording(mixer)), 0);
}

static double loudest_window_at(Samples sound, double hertz) {
    double loudest = 0;
    for (size_t start = 0; start + WINDOW <= sound.count; start += WINDOW) {
        loudest = fmax(loudest, amplitude_at(sound.values + start, WINDOW, hertz));
    }
    return loudest;
}

Test(sound, only_an_interrupting_sound_cuts_in) {
    Buffer wave = make_wave(PCM, 2000, 8, 1, 60000);
    const MbSound half_a_minute = {.wave = buffer_bytes(&wave)};
    const MbSound *low = user_sound("LOW"), *high = user_sound("HIGH");
    Report report = {0};
    Mixer *mixer = start_recording();
    mixer_play_user(mixer, &half_a_minute, false, &report);
    mixer_play_user(mixer, high, true, &report);
    Samples output = finish_recording(mixer);
    cr_assert_gt(loudest_window_at(output, 880), 0.2);
    cr_assert_lt(output.count, 25 * SAMPLE_RATE);

    mixer = start_recording();
    mixer_play_user(mixer, &half_a_minute, false, &report);
    mixer_play_user(mixer, high, false, &report);
    struct stat status;
    cr_assert_eq(stat(scratch_path("output.raw"), &status), 0);
    for (const off_t enough = status.st_size + SAMPLE_RATE / 2; status.st_size < enough;) {
        usleep(2000);
        stat(scratch_path("output.raw"), &status);
    }
    mixer_play_user(mixer, low, true, &report);
    output = finish_recording(mixer);
    cr_assert_gt(loudest_window_at(output, 440), 0.2);
    cr_assert_lt(loudest_window_at(output, 880), 0.1);
    buffer_free(&wave);
}

Test(sound, no_device_is_one_warning) {
    setenv("SDL_AUDIODRIVER", "none-such", 1);
    Report report = {0};
    Mixer *mixer = mixer_open(&report);
    mixer_play_built_in(mixer, 3, true);
    mixer_play_user(mixer, user_sound("LOW"), true, &report);
    mixer_set_muted(mixer, true);
    cr_assert_not(mixer_is_playing(mixer));
    mixer_close(mixer);
    cr_assert_eq(report.warning_count, 1);
    assert_contains(report.warnings[0], "playing without sound");
}

Test(sound, bad_sounds_are_silence_and_one_warning) {
    const MbSound bad[] = {{0, bytes_of_string("ONE"), bytes_of_string("OggS and so on")},
                           {1, bytes_of_string("TWO"), bytes_of_string("RIFF....WAVEjunk")}};
    Report report = {0};
    Mixer *mixer = start_recording();
    for (int i = 0; i < 4; i++) {
        mixer_play_user(mixer, &bad[i % 2], true, &report);
    }
    mixer_play_user(mixer, NULL, true, &report);
    mixer_play_built_in(mixer, BUILT_IN_SOUND_COUNT, true);
    cr_assert_eq(peak_of(finish_recording(mixer)), 0);
    cr_assert_eq(report.warning_count, 1);
    assert_contains(report.warnings[0], "sound ONE stays silent: not a RIFF WAVE");
}

Test(sound, any_rate_depth_and_channels_keep_pitch_length_and_level) {
    static const int cases[][4] = {
        {PCM, 4000, 8, 1},   {PCM, 11025, 8, 2},  {PCM, 12345, 16, 1},  {PCM, 44100, 16, 2},
        {PCM, 96000, 24, 2}, {PCM, 48000, 32, 1}, {PCM, 192000, 16, 1}, {FLOATING, 22050, 32, 2}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const int *c = cases[i];
        Buffer wave = make_wave(c[0], c[1], c[2], c[3], c[1] / 10);
        Report report = {0};
        Samples sound;
        cr_assert(wave_decode(&sound, buffer_bytes(&wave), &report), "%zu: %s", i, report.error);
        cr_assert_float_eq(sound.count, SAMPLE_RATE / 10.0, 5, "case %zu", i);
        cr_assert_float_eq(amplitude_at(sound.values, sound.count, 440), 0.5, 0.02, "case %zu", i);
        free(sound.values);
        buffer_free(&wave);
    }
}

Test(sound, absurd_rates_and_lengths_are_bounded) {
    Report report = {0};
    Samples sound;
    Buffer wave = make_wave(PCM, 1, 8, 1, 60000);
    memset(wave.data + 40, 0xFF, 4); // the length of the data
    cr_assert(wave_decode(&sound, buffer_bytes(&wave), &report), "%s", report.error);
    cr_assert_eq(sound.count, WAVE_MAX_SECONDS * SAMPLE_RATE);
    free(sound.values);
    buffer_free(&wave);
    for (uint32_t rate = 0; rate <= INT32_MAX; rate += INT32_MAX) {
        wave = make_wave(PCM, rate, 8, 1, 100);
        cr_assert_not(wave_decode(&sound, buffer_bytes(&wave), &report));
        buffer_free(&wave);
    }
}

Test(sound, a_wave_cut_at_any_length_keeps_its_whole_frames) {
    Buffer wave = make_wave(PCM, SAMPLE_RATE, 16, 2, 20);
    for (size_t size = 0; size <= wave.size; size++) {
        Report report = {0};
        Samples sound;
        const bool decoded = wave_decode(&sound, (Bytes){wave.data, size}, &report);
        cr_assert(decoded != report_failed(&report));
        cr_assert_eq(sound.count, size < 44 ? 0 : (size - 44) / 4, "at %zu bytes", size);
        free(sound.values);
    }
    buffer_free(&wave);
}

Test(sound, every_built_in_name_has_an_audible_sound_without_a_click) {
    for (int i = 0; i < BUILT_IN_SOUND_COUNT; i++) {
        const char *name = built_in_sound_names[i];
        cr_assert_str_eq(built_in_recipes[i].name, name);
        const Samples sound = synthesise(&built_in_recipes[i]);
        cr_assert(sound.count > SAMPLE_RATE / 100 && sound.count < 2 * SAMPLE_RATE, "%s", name);
        cr_assert_gt(peak_of(sound), INT16_MAX / 5, "%s", name);
        cr_assert_eq(sound.values[0], 0, "%s", name);
        cr_assert_lt(abs(sound.values[sound.count - 1]), INT16_MAX / 50, "%s", name);
        free(sound.values);
    }
}

Test(sound, the_device_gets_a_built_in_sound) {
    enum {
        BEEDEEP = 28
    };
    Mixer *mixer = start_recording();
    mixer_play_built_in(mixer, BEEDEEP, false);
    cr_assert_eq(pitch_of(finish_recording(mixer)), 880);
}
