#include "render/sound/mixer.h"

#include <stdlib.h>

#include "render/sdl.h"
#include "render/sound/recipes.h"
#include "render/sound/wave.h"

enum {
    CHANNEL = 0,
    // 23 ms: soon enough after a key, and few enough wake-ups for an idle game.
    DEVICE_BUFFER_SAMPLES = 1024,
    // Decoded user sounds can be hundreds of times larger than the set that holds them.
    MAX_KEPT_USER_SAMPLES = 16 << 20,
};

typedef struct {
    Samples samples;
    Mix_Chunk *chunk; // a view of the samples; NULL if there are none
} Clip;

typedef struct {
    const MbSound *sound;
    Clip clip;
} UserClip;

struct Mixer {
    bool has_device;
    bool muted;
    bool warned_of_bad_sound;
    int volume;
    Clip built_in[BUILT_IN_SOUND_COUNT]; // each is made when first played
    LIST(UserClip) user;
    size_t user_sample_count;
};

static Clip clip_of(Samples samples) {
    const Uint32 size = (Uint32)(samples.count * sizeof *samples.values);
    return (Clip){samples, size ? Mix_QuickLoad_RAW((Uint8 *)samples.values, size) : NULL};
}

static void clip_free(Clip *clip) {
    if (clip->chunk) {
        Mix_FreeChunk(clip->chunk); // which stops it first
    }
    free(clip->samples.values);
}

static bool open_device(Report *report) {
    const bool started = SDL_InitSubSystem(SDL_INIT_AUDIO) == 0;
    // No changes of format are allowed, so SDL converts to whatever the device wants.
    if (started &&
        Mix_OpenAudioDevice(SAMPLE_RATE, AUDIO_S16SYS, 1, DEVICE_BUFFER_SAMPLES, NULL, 0) == 0) {
        Mix_AllocateChannels(1);
        return true;
    }
    report_warning(report, "playing without sound: %s", SDL_GetError());
    if (started) {
        SDL_QuitSubSystem(SDL_INIT_AUDIO);
    }
    return false;
}

Mixer *mixer_open(Report *report) {
    Mixer *mixer = allocate(1, sizeof *mixer);
    mixer->has_device = open_device(report);
    mixer_set_volume(mixer, MIXER_FULL_VOLUME);
    return mixer;
}

void mixer_close(Mixer *mixer) {
    mixer_forget_user_sounds(mixer);
    for (size_t i = 0; i < BUILT_IN_SOUND_COUNT; i++) {
        clip_free(&mixer->built_in[i]);
    }
    if (mixer->has_device) {
        Mix_CloseAudio();
        SDL_QuitSubSystem(SDL_INIT_AUDIO);
    }
    free(mixer->user.items);
    free(mixer);
}

static bool would_be_heard(const Mixer *mixer, bool interrupt) {
    return mixer->has_device && !mixer->muted && (interrupt || !mixer_is_playing(mixer));
}

static void play(const Clip *clip) {
    if (clip->chunk) {
        Mix_PlayChannelTimed(CHANNEL, clip->chunk, 0, -1);
    }
}

void mixer_play_built_in(Mixer *mixer, uint32_t index, bool interrupt) {
    if (index >= BUILT_IN_SOUND_COUNT || !would_be_heard(mixer, interrupt)) {
        return;
    }
    Clip *clip = &mixer->built_in[index];
    if (!clip->samples.values) {
        *clip = clip_of(synthesise(&built_in_recipes[index]));
    }
    play(clip);
}

static Clip decode_user_sound(Mixer *mixer, const MbSound *sound, Report *report) {
    Report cause = {0};
    Samples samples;
    if (!wave_decode(&samples, sound->wave, &cause) && !mixer->warned_of_bad_sound) {
        mixer->warned_of_bad_sound = true;
        report_warning(report, "sound %s stays silent: %s", mb_label(sound->name).text,
                       cause.error);
    }
    return clip_of(samples);
}

static void drop_user_clips(Mixer *mixer) {
    for (size_t i = 0; i < mixer->user.count; i++) {
        clip_free(&mixer->user.items[i].clip);
    }
    mixer->user.count = 0;
    mixer->user_sample_count = 0;
}

static const Clip *user_clip(Mixer *mixer, const MbSound *sound, Report *report) {
    for (size_t i = 0; i < mixer->user.count; i++) {
        if (mixer->user.items[i].sound == sound) {
            return &mixer->user.items[i].clip;
        }
    }
    if (mixer->user_sample_count > MAX_KEPT_USER_SAMPLES) {
        drop_user_clips(mixer);
    }
    LIST_ADD(mixer->user, (UserClip){sound, decode_user_sound(mixer, sound, report)});
    const Clip *clip = &mixer->user.items[mixer->user.count - 1].clip;
    mixer->user_sample_count += clip->samples.count;
    return clip;
}

void mixer_play_user(Mixer *mixer, const MbSound *sound, bool interrupt, Report *report) {
    if (sound && would_be_heard(mixer, interrupt)) {
        play(user_clip(mixer, sound, report));
    }
}

void mixer_forget_user_sounds(Mixer *mixer) {
    drop_user_clips(mixer);
    mixer->warned_of_bad_sound = false;
}

void mixer_stop(Mixer *mixer) {
    if (mixer->has_device) {
        Mix_HaltChannel(CHANNEL);
    }
}

bool mixer_is_playing(const Mixer *mixer) {
    return mixer->has_device && Mix_Playing(CHANNEL);
}

void mixer_set_volume(Mixer *mixer, int volume) {
    mixer->volume = SDL_clamp(volume, 0, MIXER_FULL_VOLUME);
    if (mixer->has_device) {
        // The square is close to how the ear hears it. Rounding up keeps low volumes audible.
        const int full = MIXER_FULL_VOLUME * MIXER_FULL_VOLUME;
        Mix_Volume(CHANNEL, (MIX_MAX_VOLUME * mixer->volume * mixer->volume + full - 1) / full);
    }
}

int mixer_volume(const Mixer *mixer) {
    return mixer->volume;
}

void mixer_set_muted(Mixer *mixer, bool muted) {
    mixer->muted = muted;
    if (muted) {
        mixer_stop(mixer);
    }
}

bool mixer_is_muted(const Mixer *mixer) {
    return mixer->muted;
}
