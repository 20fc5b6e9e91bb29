#include "app/progress/sound.h"

#include <stdlib.h>
#include <unistd.h>

#include "app/progress.h"
#include "data/file.h"
#include "data/text.h"
#include "render/sound/mixer.h"

#define FILE_NAME "sound.txt"

enum {
    SOUND_VERSION = 1,
};

static RecordState parse_text(SoundSettings *settings, const char *text, Report *report) {
    const RecordState state = record_parse_version(&text, "hmesh sound", SOUND_VERSION, report);
    if (state != RECORD_GOOD) {
        return state;
    }
    uint64_t volume, muted;
    if (!record_parse_field(&text, "volume", 10, &volume, report) ||
        !record_parse_field(&text, "muted", 10, &muted, report)) {
        return RECORD_DAMAGED;
    }
    if (volume > MIXER_FULL_VOLUME || muted > 1) {
        report_set_error(report, "expected a volume of 0 to %d, and muted 0 or 1",
                         MIXER_FULL_VOLUME);
        return RECORD_DAMAGED;
    }
    *settings = (SoundSettings){(int)volume, muted};
    return RECORD_GOOD;
}

RecordState sound_settings_parse(SoundSettings *settings, Bytes contents, Report *report) {
    Buffer text = {0};
    const RecordState state = text_decode_document(&text, contents, report)
                                  ? parse_text(settings, buffer_string(&text), report)
                                  : RECORD_DAMAGED;
    buffer_free(&text);
    return state;
}

// No file at all is good.
static RecordState read_settings(SoundSettings *settings, const char *path, Report *report) {
    if (access(path, F_OK) != 0) {
        return RECORD_GOOD;
    }
    Buffer contents = {0};
    const RecordState state = read_file(path, &contents, report)
                                  ? sound_settings_parse(settings, buffer_bytes(&contents), report)
                                  : RECORD_UNREADABLE;
    buffer_free(&contents);
    return state == RECORD_DAMAGED ? record_set_aside(path, report) : state;
}

SoundSettings sound_settings_load(Report *report) {
    SoundSettings settings = {.volume = MIXER_FULL_VOLUME};
    char *folder = data_folder();
    char *path = folder ? format_string("%s/" FILE_NAME, folder) : NULL;
    Report cause = {0};
    if (path && read_settings(&settings, path, &cause) != RECORD_GOOD) {
        report_warning(report, "%s: %s", path, cause.error);
    }
    free(path);
    free(folder);
    return settings;
}

bool sound_settings_save(SoundSettings settings, Report *report) {
    char *folder = data_folder();
    if (!folder) {
        return report_error(report, "neither XDG_DATA_HOME nor HOME is set");
    }
    char *path = format_string("%s/" FILE_NAME, folder);
    char *text = format_string("hmesh sound %d\nvolume %d\nmuted %d\n", SOUND_VERSION,
                               settings.volume, settings.muted);
    const bool saved = read_settings(&(SoundSettings){0}, path, report) == RECORD_GOOD &&
                       make_folders(folder, report) &&
                       write_file(path, bytes_of_string(text), report);
    if (!saved) {
        report_add_context(report, "%s", path);
    }
    free(text);
    free(path);
    free(folder);
    return saved;
}
