// Plays a set's sounds, one at a time as the rules have it.
//
// Nothing here can fail. With no sound device, or for a sound that cannot be decoded, there is
// silence and one warning in the report. Only one mixer may be open at a time.
#pragma once

#include "data/mb/set.h"

enum {
    MIXER_FULL_VOLUME = 100,
};

typedef struct Mixer Mixer;

// Starts SDL's audio subsystem. Never NULL. The volume starts full.
Mixer *mixer_open(Report *report);
void mixer_close(Mixer *mixer);

// With `interrupt` a sound cuts off the one that is playing; without, it plays only into silence.
// `index` is into built_in_sound_names; any other is silent.
void mixer_play_built_in(Mixer *mixer, uint32_t index, bool interrupt);
// `sound` may be NULL. The mixer remembers it by its address, until mixer_forget_user_sounds.
void mixer_play_user(Mixer *mixer, const MbSound *sound, bool interrupt, Report *report);
// Call it before freeing a set whose sounds were played.
void mixer_forget_user_sounds(Mixer *mixer);

void mixer_stop(Mixer *mixer);
bool mixer_is_playing(const Mixer *mixer);

// Clamps to 0..MIXER_FULL_VOLUME. Equal steps sound about equally large.
void mixer_set_volume(Mixer *mixer, int volume);
int mixer_volume(const Mixer *mixer);
// Muting keeps the volume for later.
void mixer_set_muted(Mixer *mixer, bool muted);
bool mixer_is_muted(const Mixer *mixer);
