// Building what was unpacked gives the same bytes, for real sets and for odd ones.
#include <glob.h>
#include <stdlib.h>
#include <strings.h>

#include "data/reader.h"
#include "tests/support/source.h"
#include "vm/source/source.h"

static void assert_paths_are_safe(const SourceFiles *files, const char *what) {
    for (size_t i = 0; i < files->list.count; i++) {
        const char *path = files->list.items[i].path;
        cr_assert(source_kind(path) < SOURCE_IGNORED && strlen(path) < 100 && !strstr(path, "..") &&
                      strchr(path, '/') == strrchr(path, '/') && !strpbrk(path, "\\:*?\"<>| "),
                  "%s: %s", what, path);
        for (size_t j = 0; j < i; j++) {
            if (strcasecmp(path, files->list.items[j].path) == 0) {
                cr_assert_fail("%s: two files are called %s", what, path);
            }
        }
    }
}

static void assert_round_trip(const MbSet *set, Bytes original, const char *what) {
    SourceFiles files = {0};
    Buffer built = {0};
    Report report = {0};
    cr_assert(set_to_source(&files, set, &report), "%s: %s", what, report.error);
    assert_paths_are_safe(&files, what);
    cr_assert(set_bytes_from_source(&built, &files, &report), "%s: %s", what, report.error);
    size_t same = 0;
    while (same < built.size && same < original.size && built.data[same] == original.data[same]) {
        same++;
    }
    cr_assert(bytes_equal(buffer_bytes(&built), original), "%s: differs at offset %zu", what, same);
    buffer_free(&built);
    source_files_free(&files);
}

static void assert_files_round_trip(const char *pattern) {
    glob_t found;
    cr_assert_eq(glob(pattern, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        assert_round_trip(load_set(path), file_contents(path), path);
    }
    globfree(&found);
}

Test(round_trip, conformance_sets) {
    assert_files_round_trip("tests/conformance/*/*.MB");
}

Test(round_trip, bench_sets) {
    assert_files_round_trip("tests/bench/*.MB");
}

typedef struct {
    uint64_t state;
    Arena *arena;
} Dice;

static size_t roll(Dice *dice, size_t sides) {
    dice->state = dice->state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(dice->state >> 33) % sides;
}

// Mostly below `usual`, but sometimes any word.
static uint16_t roll_word(Dice *dice, size_t usual) {
    const size_t kind = roll(dice, 12);
    return (uint16_t)(kind == 0 ? UINT16_MAX : roll(dice, kind == 1 ? UINT16_MAX + 1 : usual));
}

static Bytes roll_text(Dice *dice, size_t most_pieces) {
    static const char *const pieces[] = {
        "Box",   "box",    "BOX",   "Box_2", "unused", "MSG_",  "MSG_INIT", "msg_hit",
        "MSG_A", "../",    "/",     ".",     "CON",    "7",     " ",        "\n",
        "\n",    "\r",     "\t",    "\"",    "\\",     "[map]", "[",        "]",
        "// ",   "\x0e",   "\x10",  "\xa0",  "\xe9",   "\x1a",  "\x81",     "[a \"b]",
        "=",     "README", "class", "@24",   "Key",    "BANG",
    };
    Buffer text = {0};
    for (size_t count = roll(dice, most_pieces + 1); count > 0; count--) {
        if (roll(dice, 8) == 0) {
            buffer_add_u8(&text, roll(dice, 2) ? 0 : (uint8_t)roll(dice, 256));
        } else {
            buffer_add_string(&text, pieces[roll(dice, COUNT_OF(pieces))]);
        }
    }
    const Bytes kept = {arena_copy(dice->arena, text.data, text.size), text.size};
    buffer_free(&text);
    return kept;
}

static Bytes roll_stored_text(Dice *dice) {
    Bytes text = roll_text(dice, 10);
    text.size += roll(dice, 4) != 0;
    return text;
}

#define ROLL_LIST(dice, items, count, most) \
    ((count) = roll(dice, (most) + 1),      \
     (items) = arena_allocate((dice)->arena, count, sizeof *(items)))

static void roll_pictures(Dice *dice, MbSet *set) {
    set->size_count = 1 + roll(dice, roll(dice, 4) ? 3 : MB_MAX_PICTURE_SIZES);
    for (size_t i = 0; i < MB_MAX_PICTURE_SIZES; i++) {
        set->sizes[i] = i < set->size_count ? 1 + roll(dice, 5) : roll(dice, 3) * roll(dice, 2);
    }
    ROLL_LIST(dice, set->allocation, set->picture_rows, roll(dice, 10) ? 2 : 40);
    for (size_t row = 0; row < set->picture_rows; row++) {
        set->allocation[row] = roll_word(dice, 256);
    }
    for (size_t i = 0; i < set->size_count; i++) {
        const size_t size = set->picture_rows * set->sizes[i] * mb_picture_stride(set, i);
        uint8_t *sheet = arena_allocate(dice->arena, size, 1);
        for (size_t dots = roll(dice, 3) ? roll(dice, size / 8 + 1) : size; dots > 0; dots--) {
            sheet[roll(dice, size)] = (uint8_t)roll(dice, 256);
        }
        set->sheets[i] = sheet;
    }
    for (size_t count = roll(dice, 30); count > 0; count--) {
        set->availability[roll(dice, roll(dice, 4) ? 32 : MB_AVAILABILITY_SIZE)] =
            (uint8_t)roll_word(dice, 2);
    }
}

static void roll_classes(Dice *dice, MbSet *set) {
    ROLL_LIST(dice, set->classes, set->class_count, 8);
    const bool sparse = roll(dice, 2);
    for (size_t i = 0; i < set->class_count; i++) {
        MbClass *class = &set->classes[i];
        class->name = roll_text(dice, 2);
        do {
            class->id = sparse ? roll_word(dice, 20) : (uint16_t)i;
        } while (mb_find_class(&(MbSet){.classes = set->classes, .class_count = i}, class->id));
        class->attributes.flags = roll(dice, 4) ? 0 : MB_CLASS_IS_PLAYER;
        ROLL_LIST(dice, class->pictures, class->picture_count, 4);
        for (size_t image = 0; image < class->picture_count; image++) {
            class->pictures[image] = roll_word(dice, 24);
        }
    }
}

static MbObject roll_object(Dice *dice, const MbSet *set, size_t cell) {
    MbObject object = {
        .class_id = set->classes[roll(dice, set->class_count)].id,
        .x = (uint16_t)(1 + cell % BOARD_WIDTH),
        .y = (uint16_t)(1 + cell / BOARD_WIDTH % BOARD_HEIGHT),
    };
    if (roll(dice, 2)) {
        object.image = roll_word(dice, 2);
        object.direction = (uint8_t)roll_word(dice, 9);
        object.misc_types = (uint8_t)roll_word(dice, 64);
        for (size_t i = 0; i < COUNT_OF(object.misc); i++) {
            object.misc[i] = roll_word(dice, roll(dice, 2) ? 4 : 26);
        }
    }
    return object;
}

static void roll_level(Dice *dice, const MbSet *set, MbLevel *level) {
    level->description = roll_stored_text(dice);
    for (size_t ring = 0, run = 1 + roll(dice, 32); ring < MB_BORDER_COLOURS; ring++) {
        level->border[ring] = ring % run ? level->border[ring - 1] : (uint8_t)roll(dice, 256);
    }
    level->background = (uint8_t)roll_word(dice, 2);
    level->after_background = (uint8_t)roll_word(dice, 1);
    ROLL_LIST(dice, level->strings, level->string_count, 3);
    for (size_t i = 0; i < level->string_count; i++) {
        level->strings[i] = roll_stored_text(dice);
    }
    const size_t most = !set->class_count ? 0 : roll(dice, 10) ? 40 : 1500;
    ROLL_LIST(dice, level->objects, level->object_count, most);
    const bool shuffled = roll(dice, 2);
    for (size_t i = 0, cell = roll(dice, 300); i < level->object_count; i++) {
        cell += roll(dice, shuffled && roll(dice, 4) == 0 ? 600 : 3);
        level->objects[i] = roll_object(dice, set, cell);
    }
}

static void roll_extras(Dice *dice, MbSet *set) {
    ROLL_LIST(dice, set->solutions, set->solution_count, 5);
    for (size_t i = 0; i < set->solution_count; i++) {
        const Bytes player = roll_text(dice, 4);
        set->solutions[i] = (MbSolution){roll_word(dice, 4), .keys = roll_text(dice, 40)};
        memcpy(set->solutions[i].user_name, player.data,
               player.size < MB_USER_NAME_SIZE ? player.size : MB_USER_NAME_SIZE);
    }
    ROLL_LIST(dice, set->sounds, set->sound_count, 3);
    for (size_t i = 0; i < set->sound_count; i++) {
        set->sounds[i] = (MbSound){roll_word(dice, 3), roll_text(dice, 2), roll_text(dice, 5)};
    }
    set->padding = roll_text(dice, roll(dice, 2) * 5);
}

static void write_random_set(Buffer *out, uint64_t seed) {
    MbSet set = {0};
    Dice *dice = &(Dice){seed, &set.arena};
    set.version = (uint16_t)(15 + roll(dice, 2));
    set.number = (uint32_t)roll_word(dice, 9) * 0x10001;
    set.after_level_count = roll_word(dice, 1);
    roll_pictures(dice, &set);
    ROLL_LIST(dice, set.messages, set.message_count, 6);
    for (size_t i = 0; i < set.message_count; i++) {
        set.messages[i] = roll_text(dice, 2);
    }
    roll_classes(dice, &set);
    ROLL_LIST(dice, set.levels, set.level_count, 4);
    const bool renumbered = roll(dice, 2);
    for (size_t i = 0; i < set.level_count; i++) {
        set.levels[i].number = renumbered ? roll_word(dice, 5) : (uint16_t)i;
        roll_level(dice, &set, &set.levels[i]);
    }
    roll_extras(dice, &set);
    cr_assert(mb_write(&set, out, &(Report){0}));
    mb_free(&set);
}

// Returns false if the bytes are not a whole set.
static bool try_round_trip(const Buffer *bytes, uint64_t seed) {
    MbSet set;
    if (!mb_read(&set, buffer_bytes(bytes), &(Report){0})) {
        return false;
    }
    const bool whole = !set.cut_off;
    if (whole) {
        assert_round_trip(&set, buffer_bytes(bytes), formatted("seed %zu", (size_t)seed));
    }
    mb_free(&set);
    return whole;
}

static uint64_t seed_count(void) {
    const char *given = getenv("HMESH_TEST_SEEDS");
    return given ? strtoull(given, NULL, 10) : 300;
}

Test(round_trip, random_sets) {
    for (uint64_t seed = 1; seed <= seed_count(); seed++) {
        Buffer bytes = {0};
        write_random_set(&bytes, seed);
        cr_assert(try_round_trip(&bytes, seed));
        buffer_free(&bytes);
    }
}

Test(round_trip, mutated_bytes) {
    const Bytes originals[] = {file_contents(RULES "control-flow.MB"),
                               file_contents(RULES "attributes.MB"),
                               file_contents("tests/source/format-1.MB")};
    uint64_t accepted = 0;
    for (uint64_t seed = 1; seed <= seed_count(); seed++) {
        Dice dice = {seed};
        Buffer bytes = {0};
        buffer_add_bytes(&bytes, originals[seed % COUNT_OF(originals)]);
        for (size_t count = 1 + roll(&dice, 6); count > 0; count--) {
            bytes.data[roll(&dice, bytes.size)] = (uint8_t)roll(&dice, roll(&dice, 2) ? 4 : 256);
        }
        accepted += try_round_trip(&bytes, seed);
        buffer_free(&bytes);
    }
    cr_assert_gt(accepted, seed_count() / 4);
}

// The shared legend is full, and then one level has a different stack in every cell.
Test(round_trip, more_stacks_than_characters) {
    MbSet set = *small_set(.classes = {{"Box"}});
    MbObject objects[2][BOARD_WIDTH * BOARD_HEIGHT];
    MbLevel levels[3];
    for (size_t level = 0; level < COUNT_OF(levels); level++) {
        for (size_t i = 0; i < COUNT_OF(objects[0]); i++) {
            objects[level / 2][i] = (MbObject){
                .x = 1 + i % BOARD_WIDTH, .y = 1 + i / BOARD_WIDTH, .misc = {i, level / 2}};
        }
        levels[level] =
            (MbLevel){level, .objects = objects[level / 2], .object_count = COUNT_OF(objects[0])};
    }
    set.levels = levels;
    set.level_count = COUNT_OF(levels);
    Buffer bytes = {0};
    cr_assert(mb_write(&set, &bytes, &(Report){0}));
    cr_assert(try_round_trip(&bytes, 0));
    buffer_free(&bytes);
}

Test(round_trip, more_frames_than_one_png_holds) {
    enum {
        SIDE = 32,
        ROWS = 33,
        COUNT = ROWS * MB_PICTURES_PER_ROW
    };
    static uint8_t sheet[COUNT * SIDE * SIDE];
    static uint16_t allocation[ROWS];
    uint16_t pictures[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        pictures[i] = (uint16_t)i;
        sheet[i * 1021] = (uint8_t)i;
    }
    MbClass class = {.name = bytes_of_string("Film"), .pictures = pictures, .picture_count = COUNT};
    const MbSet set = {.version = 16,
                       .size_count = 1,
                       .sizes = {SIDE},
                       .allocation = allocation,
                       .picture_rows = ROWS,
                       .sheets = {sheet},
                       .classes = &class,
                       .class_count = 1};
    Buffer bytes = {0};
    cr_assert(mb_write(&set, &bytes, &(Report){0}));
    cr_assert(try_round_trip(&bytes, 0));
    buffer_free(&bytes);
}

static void damage(Dice *dice, SourceFile *file) {
    const Bytes old = file->contents;
    const size_t start = roll(dice, old.size + 1);
    const size_t end = roll(dice, 8) ? start + roll(dice, 2) * (start < old.size) : old.size;
    Buffer text = {0};
    buffer_add(&text, old.data, start);
    buffer_add_bytes(&text, roll_text(dice, 1));
    buffer_add(&text, old.data + end, old.size - end);
    file->contents = (Bytes){arena_copy(dice->arena, text.data, text.size), text.size};
    buffer_free(&text);
}

Test(round_trip, damaged_source_gives_an_error_or_a_sound_set) {
    uint64_t accepted = 0;
    for (uint64_t seed = 1; seed <= seed_count(); seed++) {
        SourceFiles files = {0};
        Report report = {0};
        cr_assert(source_files_read(&files, "tests/source/format-1", &report));
        Dice dice = {seed, &files.arena};
        damage(&dice, &files.list.items[roll(&dice, files.list.count)]);
        Buffer bytes = {0};
        if (set_bytes_from_source(&bytes, &files, &report)) {
            cr_assert(try_round_trip(&bytes, seed));
            accepted++;
        } else {
            const char *path = formatted("%.*s", (int)strcspn(report.error, ":"), report.error);
            cr_assert_not_null(source_files_find(&files, path), "no file named: %s", report.error);
        }
        buffer_free(&bytes);
        source_files_free(&files);
    }
    cr_assert(accepted > 0 && accepted < seed_count());
}
