// Targets for the parsers that stand alone.
#include <stdlib.h>

#include "app/progress/record.h"
#include "app/progress/sound.h"
#include "app/solution_table.h"
#include "data/image.h"
#include "data/keys.h"
#include "data/mb/quoted_text.h"
#include "data/mb/special_text.h"
#include "data/reader.h"
#include "render/sound/mixer.h"
#include "render/sound/wave.h"
#include "tests/fuzz/checks.h"
#include "tests/fuzz/targets.h"

enum {
    // A few bytes can repeat a key millions of times, and writing those out shows nothing new.
    MOST_KEYS_REWRITTEN = 2000,
};

static void check_keys_read_back(Bytes keys, bool abbreviate) {
    Report report = {0};
    Buffer text = {0};
    Buffer again = {0};
    keys_format(&text, keys, abbreviate);
    require_with(keys_parse(&again, buffer_string(&text), 1, &report), report.error);
    require_with(bytes_equal(keys, buffer_bytes(&again)), buffer_string(&text));
    buffer_free(&again);
    buffer_free(&text);
}

void fuzz_key_list(Bytes input) {
    Report report = {0};
    Buffer text = {0};
    Buffer keys = {0};
    if (reported(text_decode_document(&text, input, &report), &report) &&
        reported(keys_parse(&keys, buffer_string(&text), 1, &report), &report)) {
        require(utf8_is_valid(buffer_bytes(&text)) && keys.size <= MAX_LISTED_KEYS);
        if (keys.size <= MOST_KEYS_REWRITTEN) {
            check_keys_read_back(buffer_bytes(&keys), false);
            check_keys_read_back(buffer_bytes(&keys), true);
        }
    }
    buffer_free(&keys);
    buffer_free(&text);
}

static void check_row_reads_back(const SolutionRow *row) {
    Report report = {0};
    Buffer text = {0};
    SolutionRows again = {0};
    solution_row_format(&text, row->level, "mine", buffer_bytes(&row->keys));
    require_with(solution_rows_parse(&again, buffer_bytes(&text), NO_LEVEL, &report), report.error);
    require(again.count == 1 && again.items[0].level == row->level);
    require(bytes_equal(buffer_bytes(&again.items[0].keys), buffer_bytes(&row->keys)));
    solution_rows_free(&again);
    buffer_free(&text);
}

void fuzz_solution_table(Bytes input) {
    const size_t levels[] = {NO_LEVEL, 0};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        Report report = {0};
        SolutionRows rows = {0};
        if (reported(solution_rows_parse(&rows, input, levels[i], &report), &report) &&
            rows.count && rows.items[0].keys.size <= MOST_KEYS_REWRITTEN) {
            check_row_reads_back(&rows.items[0]);
        }
        solution_rows_free(&rows);
    }
}

static void check_sound_settings(Bytes input) {
    Report report = {0};
    SoundSettings settings = {0};
    reported(sound_settings_parse(&settings, input, &report) == RECORD_GOOD, &report);
    require(settings.volume >= 0 && settings.volume <= MIXER_FULL_VOLUME);
}

void fuzz_progress(Bytes input) {
    check_sound_settings(input);
    Report report = {0};
    ProgressRecord record = {0};
    if (!reported(progress_record_parse(&record, input, &report) == RECORD_GOOD, &report)) {
        return;
    }
    Buffer text = {0};
    ProgressRecord again = {0};
    progress_record_write(&record, &text);
    require(progress_record_parse(&again, buffer_bytes(&text), &report) == RECORD_GOOD);
    require(again.time == record.time);
    require(bytes_equal(buffer_bytes(&again.keys), buffer_bytes(&record.keys)));
    buffer_free(&again.keys);
    buffer_free(&record.keys);
    buffer_free(&text);
}

static void check_quoting(Bytes text) {
    Report report = {0};
    Buffer quoted = {0};
    Buffer again = {0};
    size_t offset = 0;
    quoted_text_write(&quoted, text, NULL);
    require_printable(buffer_bytes(&quoted), PRINTABLE_LINE);
    const Source source = {"text", buffer_bytes(&quoted)};
    require_with(quoted_text_read(&again, &source, &offset, NULL, &report), report.error);
    require_with(bytes_equal(text, buffer_bytes(&again)), buffer_string(&quoted));
    buffer_free(&again);
    buffer_free(&quoted);
}

void fuzz_special_text(Bytes input) {
    RichText text = {0};
    special_text_decode(&text, input);
    class_description_decode(&text, &(MbClass){.description = input}, "[GAME]");
    require_sound_rich_text(&text);
    rich_text_free(&text);

    Buffer line = {0};
    special_text_title(&line, input);
    special_text_add_escaped(&line, special_text_trim(input));
    require_printable(buffer_bytes(&line), PRINTABLE_LINE);
    buffer_free(&line);
    special_text_has_button(input);
    check_quoting(input);
}

void fuzz_wave(Bytes input) {
    Report report = {0};
    Samples samples = {0};
    reported(wave_decode(&samples, input, &report), &report);
    free(samples.values);
}

void fuzz_png(Bytes input) {
    Report report = {0};
    Image image = {0};
    if (reported(image_decode_png(&image, input, &report), &report)) {
        require(image_size_is_allowed(image.width, image.height, &report));
        image_free(&image);
    }
}
