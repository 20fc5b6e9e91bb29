// The .MB loader: one function for each section, in the file's order.
#include <stdlib.h>
#include <string.h>

#include "data/lookalikes.h"
#include "data/mb/set.h"
#include "data/reader.h"

// The least that each record can take, for judging a count before allocating for it.
enum {
    LEAST_CLASS_SIZE = 80,
    LEAST_LEVEL_SIZE = 42,
    LEAST_SOLUTION_SIZE = 13,
    LEAST_SOUND_SIZE = 5,
    LABEL_SIZE = 10,
    OBJECT_SIZE = 16,
};

typedef struct {
    Reader reader;
    MbSet *set;
    uint8_t class_exists[(UINT16_MAX + 1) / 8];
} Loader;

bool mb_recognise(Bytes bytes) {
    return bytes.size >= 6 && memcmp(bytes.data + 2, "MESH", 4) == 0;
}

static Bytes keep_bytes(Loader *loader, size_t size, const char *what) {
    const Bytes bytes = read_bytes(&loader->reader, size, what);
    return (Bytes){arena_copy(&loader->set->arena, bytes.data, bytes.size), bytes.size};
}

static Bytes read_name(Loader *loader, const char *what) {
    return keep_bytes(loader, read_u8(&loader->reader, what), what);
}

static Bytes read_sized(Loader *loader, const char *what) {
    return keep_bytes(loader, read_u16(&loader->reader, what), what);
}

// Reads a count and allocates that many items, if the file has room for them; else the count is 0.
static void *start_list(Loader *loader, size_t *count, size_t least_size, size_t item_size,
                        const char *what) {
    *count = read_u16(&loader->reader, what);
    if (!reader_has(&loader->reader, *count, least_size, what)) {
        *count = 0;
    }
    return arena_allocate(&loader->set->arena, *count, item_size);
}

static void read_words(Reader *reader, uint16_t *words, size_t count, const char *what) {
    const Bytes bytes = read_bytes(reader, count * 2, what);
    for (size_t i = 0; i < bytes.size / 2; i++) {
        words[i] = little_u16(bytes.data + i * 2);
    }
}

static uint16_t *read_word_list(Loader *loader, size_t *count, const char *what) {
    uint16_t *words = start_list(loader, count, 2, sizeof *words, what);
    read_words(&loader->reader, words, *count, what);
    return words;
}

static bool read_header(Loader *loader) {
    Reader *reader = &loader->reader;
    MbSet *set = loader->set;
    set->version = read_u16(reader, "the file version");
    if (set->version != 15 && set->version != 16) {
        return reader_fail(reader, 0, "expected file version 15 or 16, not %u", set->version);
    }
    read_bytes(reader, 4, "MESH");
    set->number = read_u32(reader, "the set's number");
    set->size_count = read_u16(reader, "the number of picture sizes");
    if (set->size_count < 1 || set->size_count > MB_MAX_PICTURE_SIZES) {
        return reader_fail(reader, 10, "expected 1 to 8 picture sizes, not %zu", set->size_count);
    }
    read_words(reader, set->sizes, MB_MAX_PICTURE_SIZES, "the picture sizes");
    for (size_t i = 0; i < set->size_count; i++) {
        if (set->sizes[i] == 0) {
            return reader_fail(reader, 12 + 2 * i, "expected a picture size above 0");
        }
    }
    return !reader->failed;
}

static bool read_pictures(Loader *loader) {
    MbSet *set = loader->set;
    set->allocation = read_word_list(loader, &set->picture_rows, "the picture allocation table");
    for (size_t i = 0; i < set->size_count; i++) {
        const size_t lines = set->picture_rows * set->sizes[i];
        if (!reader_has(&loader->reader, lines, mb_picture_stride(set, i), "the pictures")) {
            return false;
        }
        set->sheets[i] = keep_bytes(loader, lines * mb_picture_stride(set, i), "the pictures").data;
    }
    read_into(&loader->reader, set->availability, MB_AVAILABILITY_SIZE,
              "the picture availability table");
    return !loader->reader.failed;
}

static bool read_messages(Loader *loader) {
    MbSet *set = loader->set;
    set->messages = start_list(loader, &set->message_count, 1, sizeof(Bytes), "the user messages");
    for (size_t i = 0; i < set->message_count; i++) {
        set->messages[i] = read_name(loader, "a message's name");
    }
    return !loader->reader.failed;
}

static void read_attributes(Reader *reader, MbAttributes *attributes) {
    const char *what = "the attributes";
    attributes->unknown_first = read_u8(reader, what);
    attributes->flags = read_u8(reader, what);
    read_words(reader, attributes->misc, 4, what);
    attributes->shovable = read_u16(reader, what);
    read_into(reader, attributes->arrivals, MB_MASK_ROWS, what);
    read_into(reader, attributes->departures, MB_MASK_ROWS, what);
    attributes->density = read_u16(reader, what);
    attributes->volume = read_u16(reader, what);
    attributes->strength = read_u16(reader, what);
    attributes->weight = read_u16(reader, what);
    read_words(reader, attributes->hard, 4, what);
    read_words(reader, attributes->sharp, 4, what);
    attributes->height = read_u16(reader, what);
    attributes->climb = read_u16(reader, what);
    attributes->temperature = read_u16(reader, what);
    attributes->shape = read_u16(reader, what);
    read_words(reader, attributes->unknown_last, 4, what);
}

static void read_labels(Loader *loader, MbSection *section) {
    section->labels =
        start_list(loader, &section->label_count, LABEL_SIZE, sizeof(MbLabel), "the labels");
    for (size_t i = 0; i < section->label_count; i++) {
        read_into(&loader->reader, section->labels[i].name.bytes, MB_NAME_FIELD_SIZE, "a label");
        section->labels[i].address = read_u16(&loader->reader, "a label's address");
    }
}

// Keeps the words from `start` up to where the reader has got.
static void keep_code(Loader *loader, MbSection *section, size_t start) {
    Reader *reader = &loader->reader;
    section->word_count = (reader->offset - start) / 2;
    section->words = arena_allocate(&loader->set->arena, section->word_count, sizeof(uint16_t));
    reader->offset = start;
    read_words(reader, section->words, section->word_count, "code");
}

static void read_subroutines(Loader *loader, MbSection *section) {
    read_labels(loader, section);
    const size_t start = loader->reader.offset;
    const size_t length = read_u16(&loader->reader, "the length of the subroutines");
    read_bytes(&loader->reader, length ? (length - 1) * 2 : 0, "the subroutines");
    keep_code(loader, section, start);
}

static void read_message_blocks(Loader *loader, MbSection *section) {
    Reader *reader = &loader->reader;
    read_labels(loader, section);
    const size_t start = reader->offset;
    while (!reader->failed) {
        const uint16_t message = read_u16(reader, "a message block's header");
        const size_t length = read_u16(reader, "a message block's header");
        if (message == 0 && length == 0) {
            break;
        }
        if (length < 2) {
            reader_fail(reader, reader->offset - 2,
                        "expected a message block of at least 2 words, not %zu", length);
            break;
        }
        read_bytes(reader, (length - 2) * 2, "a message block");
    }
    keep_code(loader, section, start);
}

static bool class_exists(const Loader *loader, uint16_t id) {
    return loader->class_exists[id / 8] >> id % 8 & 1;
}

static void read_class(Loader *loader, MbClass *class) {
    Reader *reader = &loader->reader;
    class->name = read_name(loader, "the class's name");
    class->id = read_u16(reader, "the class's id");
    if (class_exists(loader, class->id)) {
        reader_fail(reader, reader->offset - 2, "expected a new class id, but %u is taken",
                    class->id);
    }
    loader->class_exists[class->id / 8] |= (uint8_t)(1U << class->id % 8);
    const uint8_t short_length = read_u8(reader, "the description");
    class->long_description_length = short_length == 255;
    class->description = class->long_description_length
                             ? read_sized(loader, "the description")
                             : keep_bytes(loader, short_length, "the description");
    read_attributes(reader, &class->attributes);
    class->pictures = read_word_list(loader, &class->picture_count, "the list of pictures");
    class->variables = start_list(loader, &class->variable_count, MB_NAME_FIELD_SIZE,
                                  sizeof(MbNameField), "the variables");
    read_into(reader, class->variables, class->variable_count * MB_NAME_FIELD_SIZE,
              "the variables");
    read_subroutines(loader, &class->subroutines);
    read_message_blocks(loader, &class->messages);
}

// After one record of a list: whether it was whole. If not, the error says which it was.
static bool record_is_whole(Loader *loader, const char *kind, size_t index, size_t count) {
    if (loader->reader.failed) {
        report_add_context(loader->reader.report, "%s %zu of %zu", kind, index + 1, count);
    }
    return !loader->reader.failed;
}

static bool read_classes(Loader *loader) {
    MbSet *set = loader->set;
    set->classes =
        start_list(loader, &set->class_count, LEAST_CLASS_SIZE, sizeof(MbClass), "the classes");
    for (size_t i = 0; i < set->class_count; i++) {
        read_class(loader, &set->classes[i]);
        if (!record_is_whole(loader, "class", i, set->class_count)) {
            return false;
        }
    }
    return !loader->reader.failed;
}

static void read_objects(Loader *loader, MbLevel *level) {
    Reader *reader = &loader->reader;
    level->objects =
        start_list(loader, &level->object_count, OBJECT_SIZE, sizeof(MbObject), "the objects");
    const size_t start = reader->offset;
    const Bytes records = read_bytes(reader, level->object_count * OBJECT_SIZE, "the objects");
    for (size_t i = 0; i < records.size / OBJECT_SIZE; i++) {
        const uint8_t *record = records.data + i * OBJECT_SIZE;
        const MbObject object = {
            .class_id = little_u16(record),
            .image = little_u16(record + 2),
            .direction = record[4],
            .misc_types = record[5],
            .x = little_u16(record + 6),
            .y = little_u16(record + 8),
            .misc = {little_u16(record + 10), little_u16(record + 12), little_u16(record + 14)},
        };
        if (!class_exists(loader, object.class_id)) {
            reader_fail(reader, start + i * OBJECT_SIZE,
                        "expected an object of one of the set's classes, not of class id %u",
                        object.class_id);
        }
        if (object.x < 1 || object.x > BOARD_WIDTH || object.y < 1 || object.y > BOARD_HEIGHT) {
            reader_fail(reader, start + i * OBJECT_SIZE + 6,
                        "expected an object on the 29 by 21 board, not at %u,%u", object.x,
                        object.y);
        }
        level->objects[i] = object;
    }
}

static void read_level(Loader *loader, MbLevel *level) {
    Reader *reader = &loader->reader;
    level->number = read_u16(reader, "the level's number");
    level->description = read_sized(loader, "the description");
    read_into(reader, level->border, MB_BORDER_COLOURS, "the border colours");
    level->background = read_u8(reader, "the background colour");
    level->after_background = read_u8(reader, "the background colour");
    read_objects(loader, level);
    level->strings = start_list(loader, &level->string_count, 2, sizeof(Bytes), "the strings");
    for (size_t i = 0; i < level->string_count; i++) {
        level->strings[i] = read_sized(loader, "a string");
    }
}

static bool read_levels(Loader *loader) {
    MbSet *set = loader->set;
    const size_t count = read_u16(&loader->reader, "the number of levels");
    set->after_level_count = read_u16(&loader->reader, "the number of levels");
    if (!reader_has(&loader->reader, count, LEAST_LEVEL_SIZE, "the levels")) {
        return false;
    }
    set->levels = arena_allocate(&set->arena, count, sizeof(MbLevel));
    for (; set->level_count < count; set->level_count++) {
        read_level(loader, &set->levels[set->level_count]);
        if (!record_is_whole(loader, "level", set->level_count, count)) {
            return false;
        }
    }
    return true;
}

// As start_list, for a list that may be cut off: it has room for as many as could be whole.
static void *start_partial_list(Loader *loader, size_t *count, size_t least_size, size_t item_size,
                                const char *what) {
    *count = read_u16(&loader->reader, what);
    const size_t most = reader_remaining(&loader->reader) / least_size;
    return arena_allocate(&loader->set->arena, *count < most ? *count : most, item_size);
}

static bool read_solutions(Loader *loader) {
    Reader *reader = &loader->reader;
    MbSet *set = loader->set;
    size_t count;
    set->solutions = start_partial_list(loader, &count, LEAST_SOLUTION_SIZE, sizeof(MbSolution),
                                        "the number of solutions");
    while (set->solution_count < count) {
        MbSolution solution = {.level_number = read_u16(reader, "the level's number")};
        const size_t key_count = read_u16(reader, "the number of keys");
        read_into(reader, solution.user_name, MB_USER_NAME_SIZE, "the user's name");
        solution.keys = keep_bytes(loader, key_count, "the keys");
        if (!record_is_whole(loader, "solution", set->solution_count, count)) {
            return false;
        }
        set->solutions[set->solution_count++] = solution;
    }
    return !reader->failed;
}

static bool read_sounds(Loader *loader) {
    MbSet *set = loader->set;
    size_t count;
    set->sounds = start_partial_list(loader, &count, LEAST_SOUND_SIZE, sizeof(MbSound),
                                     "the number of sounds");
    while (set->sound_count < count) {
        MbSound sound = {.id = read_u16(&loader->reader, "the sound's id")};
        sound.name = read_name(loader, "the sound's name");
        sound.wave = read_sized(loader, "the sound's data");
        if (!record_is_whole(loader, "sound", set->sound_count, count)) {
            return false;
        }
        set->sounds[set->sound_count++] = sound;
    }
    return !loader->reader.failed;
}

// The levels can be played without these, so damage here is only a warning.
static void read_extras(Loader *loader, Report *report) {
    MbSet *set = loader->set;
    Report damage = {0};
    loader->reader.report = &damage;
    set->cut_off = !((set->level_count == 0 || read_solutions(loader)) && read_sounds(loader));
    if (set->cut_off) {
        report_warning(report, "cut off, with %zu whole solution%s and %zu whole sound%s: %s",
                       set->solution_count, set->solution_count == 1 ? "" : "s", set->sound_count,
                       set->sound_count == 1 ? "" : "s", damage.error);
    }
    set->padding = keep_bytes(loader, reader_remaining(&loader->reader), "padding");
    loader->reader.report = report;
}

// The key is a uint16_t at `key_offset` in each item.
static const uint16_t *index_if_long(Arena *arena, const void *items, size_t count,
                                     size_t item_size, size_t key_offset) {
    enum {
        LONGEST_SEARCHED = 256
    };
    if (count <= LONGEST_SEARCHED) {
        return NULL;
    }
    uint16_t *index = arena_allocate(arena, UINT16_MAX + 1, sizeof *index);
    for (size_t i = count; i-- > 0;) {
        uint16_t key;
        memcpy(&key, (const char *)items + i * item_size + key_offset, sizeof key);
        index[key] = (uint16_t)(i + 1);
    }
    return index;
}

static void index_lists(MbSet *set) {
    set->class_index = index_if_long(&set->arena, set->classes, set->class_count, sizeof(MbClass),
                                     offsetof(MbClass, id));
    set->solution_index = index_if_long(&set->arena, set->solutions, set->solution_count,
                                        sizeof(MbSolution), offsetof(MbSolution, level_number));
    set->sound_index = index_if_long(&set->arena, set->sounds, set->sound_count, sizeof(MbSound),
                                     offsetof(MbSound, id));
}

bool mb_read(MbSet *set, Bytes bytes, Report *report) {
    *set = (MbSet){0};
    if (!mb_recognise(bytes)) {
        const char *kind = lookalike_kind(bytes);
        return kind ? report_error(report, "not a Hero Mesh puzzle set: this is %s", kind)
                    : report_error(report, "not a Hero Mesh puzzle set: offset 2: expected the "
                                           "letters MESH");
    }
    arena_expect(&set->arena, bytes.size + bytes.size / 8);
    Loader loader = {.reader = reader_start(bytes, report), .set = set};
    if (!read_header(&loader) || !read_pictures(&loader) || !read_messages(&loader) ||
        !read_classes(&loader) || !read_levels(&loader)) {
        mb_free(set);
        return false;
    }
    read_extras(&loader, report);
    index_lists(set);
    return true;
}
