#include "tests/support/puzzle.h"
#include "vm/analysis.h"

enum {
    HERO = 6,
    CRATE = 2,
};

static const char *keys_of(const char *hero, const char *thing, const char *map, bool in_quiz) {
    SearchSpace *space = analyse_level(load_set(make_puzzle(hero, thing, map)), 0);
    const KeySet *keys = in_quiz ? &space->quiz_keys : &space->keys;
    const char *names =
        keys->count == KEY_CODES ? "all" : names_of((Bytes){keys->codes, keys->count});
    search_space_free(space);
    return names;
}

Test(analysis, finds_one_key_of_each_kind) {
    static const char *const cases[][2] = {
        {WALKER, "UP DOWN LEFT RIGHT SPACE"},
        {"", "UP"},
        {"on MSG_KEY { if MsgArg1 == KEY_Q then WinLevel }", "UP Q"},
        {"on MSG_KEY { if Self.MsgArg1 == KEY_Q then WinLevel }", "all"},
        {"on MSG_KEY { if Key == KEY_W or Key == KEY_DOWN then WinLevel }", "UP DOWN"},
        {"on MSG_KEY { if Key * 3 + 1 == 322 then WinLevel }", "UP 107"},
        {"on MSG_KEY { if Key >= 49 and Key <= 51 then Misc1 = Key - 48 }", "UP 1 2 3"},
        {"on MSG_KEY { if Key == KEY_Q and Misc1 then WinLevel }", "UP Q"},
        {"on MSG_KEY { Move(Self, (Key & 3) * 2) }", "UP DOWN LEFT RIGHT"},
        {"on MSG_HIT { if Misc1 and Key then WinLevel }", "UP 00"},
        {"on MSG_KEY { Trace(Key) }", "UP"},
        {"var k\non MSG_KEY { k = Key; if k == KEY_Q then WinLevel }", "UP Q"},
        {"var k\non MSG_KEY { if k == KEY_Q { WinLevel }; k = Key }", "all"},
        {"on MSG_KEY { if Key == Misc1 then WinLevel }", "all"},
        {"on MSG_KEY { return Key }", "all"},
        {"sub s { if MsgArg1 == KEY_Q then WinLevel }\non MSG_KEY { CallSub s }", "UP Q"},
        {"on MSG_KEY { Move(Self, DirE) }\non MSG_HIT { if Key == KEY_Q then WinLevel }", "UP Q"},
        {"on MSG_KEY { if MsgArg1 == 999 { if Key == KEY_Q then WinLevel }\n"
         "else { SendMessage(Self, MSG_KEY, 999) } }",
         "UP Q"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect_str_eq(keys_of(cases[i][0], "", "@", false), cases[i][1], "%s", cases[i][0]);
    }
}

Test(analysis, only_classes_that_can_be_there_count) {
    const char *thing = "ReceivesKeys = true\non MSG_KEY { if Key == KEY_Q then WinLevel }";
    cr_expect_str_eq(keys_of("", thing, "@", false), "UP");
    cr_expect_str_eq(keys_of("", thing, "@?", false), "UP Q");
    cr_expect_str_eq(keys_of("on MSG_INIT { Create(Thing, 1, 1) }", thing, "@", false), "UP Q");
    cr_expect_str_eq(keys_of("on MSG_INIT { Create(Misc1, 1, 1) }", thing, "@", false), "UP Q");
}

// Trying every key would make hints many times slower.
Test(analysis, the_bundled_set_needs_few_keys) {
    const Outcome run = hmesh("solve", "--level", "1", "--show-keys");
    assert_contains(run.out, "UP DOWN LEFT RIGHT");
    cr_assert_lt(run.out_size, 60, "%s", run.out);
}

Test(analysis, answers_are_tried_only_in_a_quiz) {
    const char *thing = "on MSG_HITBY { PopUp(\"\\q{Y} or \\q{N}\") }\n"
                        "on MSG_KEY { if Key == KEY_Y then WinLevel }";
    cr_expect_str_eq(keys_of(WALKER, thing, "@?", false), "UP DOWN LEFT RIGHT SPACE");
    cr_expect_str_eq(keys_of(WALKER, thing, "@?", true), "UP Y");
}

// The hero's Direction, Inertia, Image and first variable, then a crate's direction and MoveNumber.
static const char *what_matters(const char *hero) {
    SearchSpace *space = analyse_level(load_set(make_puzzle(hero, "", "@$")), 0);
    const IgnoredState *own = &space->filter.classes[HERO];
    const char *letters = formatted(
        "%s%s%s%s%s%s", own->direction ? "" : "D", own->inertia ? "" : "I", own->image ? "" : "P",
        own->variables[0] & 1 ? "" : "V", space->filter.classes[CRATE].direction ? "" : "C",
        space->filter.ignore_move_number ? "" : "M");
    search_space_free(space);
    return letters;
}

Test(analysis, state_matters_if_it_may_be_read_before_it_is_written) {
    static const char *const cases[][2] = {
        {"Move(Self, DirE)", ""},
        {"Move(Self, DirL)", "D"},
        {"Move(Self, Misc1)", "D"},
        {"Move(Self, Misc1 & 7); CurImage = LastDir", ""},
        {"LastDir = DirB", "D"},
        {"v = DirN; if Misc1 { v = DirS }; Move(ObjDir(Self, DirE), v)", ""},
        {"v = DirN; if Misc1 { v = DirF }; Move(ObjDir(Self, DirE), v)", "DC"},
        {"Misc1 = MsgFrom.LastDir", "DC"},
        {"MovePlus(Self, DirE)", "I"},
        {"Inertia = 0; MovePlus(Self, DirE)", ""},
        {"CurImage += 1", "P"},
        {"Animate(ONCE, 0, 3, 1); IgnoreKey", "P"},
        {"v += 1", "V"},
        {"if Misc1 { v = 1 }; Misc2 = v", "V"},
        {"ForEachObjAt(v, 1, 1) { Misc1 = v }", ""},
        {"ForEachObjAt(v, 1, 1) { Misc1 = 1 }; Misc1 = v", "V"},
        {"Misc1 = MoveNumber", "M"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *found = what_matters(formatted("var v\non MSG_KEY { %s }", cases[i][0]));
        cr_expect_str_eq(found, cases[i][1], "%s: %s", cases[i][0], found);
    }
}

static size_t keys_left_out;

static void check_keys(const Program *program, size_t level, Bytes stored, uint64_t seed) {
    SearchSpace *space = analyse_level(program->set, level);
    World *world = world_create(program, WORLD_WITH_SNAPSHOTS);
    world_start(world, level);
    for (size_t i = 0; i < seed % 7 && i < stored.size; i++) {
        world_key(world, stored.data[i]);
    }
    world_set_hash_filter(world, &space->filter);
    const Bytes tried = keys_to_try(space, world);
    Buffer snapshot = {0};
    world_snapshot(world, &snapshot);
    uint64_t hashes[KEY_CODES];
    for (int key = 0; key < KEY_CODES; key++) {
        world_restore(world, buffer_bytes(&snapshot));
        world_key(world, key);
        hashes[key] = world_hash(world);
    }
    for (int key = 0; key < KEY_CODES; key++) {
        size_t match = 0;
        while (match < tried.size && hashes[tried.data[match]] != hashes[key]) {
            match++;
        }
        if (match == tried.size) {
            cr_assert_fail("seed %d: key %d is left out", (int)seed, key);
        }
    }
    keys_left_out += KEY_CODES - tried.size;
    buffer_free(&snapshot);
    world_free(world);
    search_space_free(space);
}

Test(analysis, every_key_left_out_does_what_a_chosen_one_does) {
    for_random_levels(5, check_keys);
    cr_assert_gt(keys_left_out, 1000);
}

static size_t fields_scrambled;

static void scramble(uint32_t *field, bool ignored, uint32_t value) {
    *field = ignored ? value : *field;
    fields_scrambled += ignored;
}

// Gives all that the filter ignores random values, or zeros if there is no generator.
static void overwrite_ignored(World *world, const HashFilter *filter, uint64_t *random) {
    scramble(&world->status.move_number, filter->ignore_move_number,
             random ? next_random(random) : 0);
    for (size_t i = 0; i < GRID_CELLS; i++) {
        for (Object *object = world->cells[i].bottom; object; object = object->above) {
            const IgnoredState *ignored = &filter->classes[object->class->index];
            const uint32_t value = random ? next_random(random) % 4096 : 0;
            scramble(&object->direction, ignored->direction, value % 8);
            scramble(&object->inertia, ignored->inertia, value);
            scramble(&object->image, ignored->image, value);
            for (size_t v = 0; v < object->class->variable_count; v++) {
                scramble(&object->variables[v], ignored->variables[v / 64] >> v % 64 & 1, value);
            }
        }
    }
}

static void check_filter(const Program *program, size_t level, Bytes stored, uint64_t seed) {
    SearchSpace *space = analyse_level(program->set, level);
    cr_assert_not_null(space->filter.classes, "seed %d", (int)seed);
    World *plain = world_create(program, WORLD_FORWARD_ONLY);
    World *scrambled = world_create(program, WORLD_FORWARD_ONLY);
    world_start(plain, level);
    world_start(scrambled, level);
    uint64_t random = seed;
    for (size_t move = 0; move < stored.size && move < 60; move++) {
        overwrite_ignored(scrambled, &space->filter, &random);
        world_key(plain, stored.data[move]);
        world_key(scrambled, stored.data[move]);
        overwrite_ignored(plain, &space->filter, NULL);
        overwrite_ignored(scrambled, &space->filter, NULL);
        if (exact_state(plain) != exact_state(scrambled)) {
            cr_assert_fail("seed %d, move %zu", (int)seed, move + 1);
        }
    }
    world_free(plain);
    world_free(scrambled);
    search_space_free(space);
}

Test(analysis, scrambling_what_is_ignored_changes_nothing_else) {
    for_random_levels(6, check_filter);
    cr_assert_gt(fields_scrambled, 1000);
}
