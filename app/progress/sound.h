// The volume and the mute switch, kept from one run to the next. docs/progress.md has the format.
#pragma once

#include "app/progress/record.h"

typedef struct {
    int volume;
    bool muted;
} SoundSettings;

// Leaves `settings` alone unless the contents are good. Anything else comes with an error.
RecordState sound_settings_parse(SoundSettings *settings, Bytes contents, Report *report);

// Trouble is only a warning; the volume is then full, as it is at first.
SoundSettings sound_settings_load(Report *report);
// It will not replace the file of a later hmesh.
bool sound_settings_save(SoundSettings settings, Report *report);
