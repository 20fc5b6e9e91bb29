// An MbLevel to a .level file.
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "data/mb/quoted_text.h"
#include "data/mb/special_text.h"
#include "data/source/chart.h"
#include "data/source/legend.h"
#include "data/source/outline.h"
#include "data/source/unpacker.h"

enum {
    LONGEST_TITLE = 32,
    CELLS_ON_A_LINE = 14,
};

typedef struct {
    Unpacker *unpacker;
    Chart chart;
    SolutionPlan solutions;
    LevelLook usual_look;
    bool numbered_in_order;
} LevelWriter;

static void write_text_line(const Unpacker *unpacker, Buffer *out, Bytes text) {
    Buffer quoted = {0};
    quoted_text_write(&quoted, text, &unpacker->vocabulary);
    Buffer line = {0};
    for (size_t i = 1; i + 1 < quoted.size; i++) {
        if (quoted.data[i] == '\\' && quoted.data[++i] != '"') {
            buffer_add_u8(&line, '\\');
        }
        buffer_add_u8(&line, quoted.data[i]);
    }
    // Spaces at the end of a line are not read, a heading would end the text, and what looks
    // like a comment gets a warning.
    if (line.size && line.data[line.size - 1] == ' ') {
        buffer_truncate(&line, line.size - 1);
        buffer_add_string(&line, "\\x20");
    }
    const char *characters = buffer_string(&line);
    if (is_heading(buffer_bytes(&line))) {
        const char *bracket = strchr(characters, '[');
        buffer_format(out, "%.*s\\x5b%s\n", (int)(bracket - characters), characters, bracket + 1);
    } else if (strncmp(characters, "//", 2) == 0) {
        buffer_format(out, "\\x2f%s\n", characters + 1);
    } else {
        buffer_format(out, "%s\n", characters);
    }
    buffer_free(&quoted);
    buffer_free(&line);
}

// Line breaks at either end stay as \n, since blank lines there are not read.
static void write_text(const Unpacker *unpacker, Buffer *out, Bytes text) {
    size_t first = text.size;
    size_t last = 0;
    for (size_t i = 0; i < text.size; i += special_text_step(text, i)) {
        if (text.data[i] != SPECIAL_LINE_BREAK) {
            first = first < i ? first : i;
            last = i;
        }
    }
    size_t start = 0;
    for (size_t i = first; i < last; i += special_text_step(text, i)) {
        if (text.data[i] == SPECIAL_LINE_BREAK) {
            write_text_line(unpacker, out, (Bytes){text.data + start, i - start});
            start = i + 1;
        }
    }
    if (text.size) {
        write_text_line(unpacker, out, (Bytes){text.data + start, text.size - start});
    }
}

static void write_stored_text(Unpacker *unpacker, Buffer *out, Bytes stored, const char *level,
                              const char *heading) {
    const Bytes text = special_text_trim(stored);
    // A string takes a number even if it is empty.
    if (text.size || strcmp(heading, "text") != 0) {
        buffer_format(out, "%s[%s]\n", out->size ? "\n" : "", heading);
        write_text(unpacker, out, text);
    }
    if (stored.size != text.size + 1) {
        note_exact_bytes(unpacker, (Bytes){stored.data + text.size, stored.size - text.size},
                         "level %s %s ending = %zu", level, heading, text.size);
    }
}

static bool comes_before(const MbObject *first, const MbObject *second) {
    return first->y != second->y ? first->y < second->y : first->x < second->x;
}

// The objects before the last one that is out of place; the rest follow row by row.
static void write_order(Buffer *out, const MbLevel *level) {
    size_t count = level->object_count ? level->object_count - 1 : 0;
    while (count && !comes_before(&level->objects[count], &level->objects[count - 1])) {
        count--;
    }
    buffer_add_string(out, count ? "\n[order]\n" : "");
    for (size_t i = 0; i < count; i++) {
        const bool line_end = i + 1 == count || (i + 1) % CELLS_ON_A_LINE == 0;
        buffer_format(out, "%u,%u%c", level->objects[i].x, level->objects[i].y,
                      line_end ? '\n' : ' ');
    }
}

// As "07-the-locked-door".
static void write_name(Buffer *name, const MbSet *set, size_t index) {
    const int digits = snprintf(NULL, 0, "%02zu", set->level_count);
    buffer_format(name, "%0*zu", digits, index + 1);
    Buffer title = {0};
    special_text_title(&title, set->levels[index].description);
    bool gap = true;
    for (size_t i = 0; i < title.size && !(gap && name->size > LONGEST_TITLE); i++) {
        const uint8_t byte = title.data[i];
        const bool kept = byte < 0x80 && isalnum(byte) && name->size < 2 * LONGEST_TITLE;
        if (kept) {
            buffer_format(name, "%s%c", gap ? "-" : "", tolower(byte));
        }
        gap = byte == '\'' ? gap : !kept;
    }
    buffer_free(&title);
}

static void write_level(LevelWriter *writer, Buffer *out, size_t index, const char *name) {
    Unpacker *unpacker = writer->unpacker;
    const MbLevel *level = &unpacker->set->levels[index];
    if (!writer->numbered_in_order) {
        buffer_format(&unpacker->exact, "level %s number = %u\n", name, level->number);
    }
    if (level->after_background) {
        buffer_format(&unpacker->exact, "level %s after-background = %u\n", name,
                      level->after_background);
    }
    LevelLook look = look_of_level(level);
    Buffer legend = {0};
    Buffer map = {0};
    chart_level(&writer->chart, level, &legend, &map, &look);
    look_write(out, &look, &writer->usual_look);
    write_stored_text(unpacker, out, level->description, name, "text");
    for (size_t i = 0; i < level->string_count; i++) {
        char heading[32];
        snprintf(heading, sizeof heading, "string " LEVEL_STRING_NAME, i);
        write_stored_text(unpacker, out, level->strings[i], name, heading);
    }
    write_section(out, "legend", &legend);
    buffer_format(out, "%s[map]\n%s", out->size ? "\n" : "", buffer_string(&map));
    write_order(out, level);
    write_solutions(unpacker, out, &writer->solutions, index, name);
    buffer_free(&legend);
    buffer_free(&map);
}

// That of most levels if there is one, by the Boyer-Moore vote.
static LevelLook commonest_look(const MbSet *set) {
    LevelLook leader = look_default();
    size_t lead = 0;
    for (size_t i = 0; i < set->level_count; i++) {
        const MbLevel *level = &set->levels[i];
        leader = lead ? leader : look_of_level(level);
        const bool same = level->background == leader.background &&
                          memcmp(level->border, leader.border, sizeof leader.border) == 0;
        lead = same ? lead + 1 : lead - 1;
    }
    return leader;
}

void unpack_levels(Unpacker *unpacker, Buffer *settings, Buffer *legend) {
    const MbSet *set = unpacker->set;
    LevelWriter writer = {unpacker, .solutions = plan_solutions(unpacker),
                          .usual_look = commonest_look(set), .numbered_in_order = true};
    const LevelLook initial = look_default();
    look_write(settings, &writer.usual_look, &initial);
    chart_start(&writer.chart, &unpacker->renamed, &unpacker->vocabulary, legend);
    for (size_t i = 0; i < set->level_count; i++) {
        writer.numbered_in_order &= set->levels[i].number == i;
    }
    for (size_t i = 0; i < set->level_count; i++) {
        Buffer name = {0};
        Buffer text = {0};
        write_name(&name, set, i);
        write_level(&writer, &text, i, buffer_string(&name));
        source_files_add_named(unpacker->files, SOURCE_LEVEL, buffer_string(&name),
                               buffer_bytes(&text));
        buffer_free(&name);
        buffer_free(&text);
    }
    chart_free(&writer.chart);
}
