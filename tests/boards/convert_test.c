// Converted sets are tested by walking through them.
#include "data/keys.h"
#include "data/mb/special_text.h"
#include "render/convert/convert.h"
#include "tests/boards/constructed.h"
#include "tests/support/puzzle.h"

static const MbSet *set;
static World *world;
static size_t level;

static void finish(void) {
    if (world) {
        world_free(world);
    }
}

TestSuite(convert, .fini = finish);

static const char *start_walk(const char *path) {
    const char *output = scratch_path("out.MB");
    Outcome converted = hmesh("convert", path, "-o", output);
    cr_assert_eq(converted.status, 0, "%s", converted.err);
    set = load_set(output);
    world = world_create(load_program(set), 0);
    world_start(world, 0);
    return output;
}

// Goes on from level to level, as the player does.
static void walk(const char *names) {
    Bytes keys = keys_named(names);
    for (size_t i = 0; i < keys.size; i++) {
        cr_assert_eq(world->status.result, RESULT_PLAYING, "at key %zu of %s", i, names);
        world_key(world, keys.data[i]);
        if (world->status.destination.kind == GO_TO_LEVEL) {
            level = world->status.destination.value;
            cr_assert_lt(level, set->level_count);
            world_start(world, level);
        }
    }
}

static void assert_at(uint32_t x, uint32_t y, int line) {
    const Object *walker = world_player(world);
    cr_assert(walker->x == x && walker->y == y, "line %d: at %u,%u", line, walker->x, walker->y);
}
#define assert_at(x, y) assert_at(x, y, __LINE__)

static const char *level_title(void) {
    Buffer title = {0};
    special_text_title(&title, set->levels[level].description);
    const char *text = formatted("%s", buffer_string(&title));
    buffer_free(&title);
    return text;
}

// The quest lies in the middle of its level, so square x,y is cell x + 2, y + 2.
Test(convert, edge_walls_and_rocks_block_and_doors_open) {
    const char *output = start_walk(maze_path());
    cr_assert_eq(set->level_count, 1);
    walk("UP LEFT DOWN*12");
    assert_at(2, 9);
    walk("RIGHT UP*7 RIGHT*9 DOWN");
    assert_at(11, 2);
    walk("RIGHT DOWN*3 LEFT*2");
    assert_at(10, 5);
    walk("UP RIGHT");
    assert_at(10, 4);
    const char *transcript = hmesh("trace", output, "--keys", "RIGHT*10 DOWN UP DOWN").out;
    const char *opening = strstr(transcript, "sound DOOR");
    cr_assert(opening && !strstr(opening + 1, "sound DOOR"), "it opens once, from both sides");
}

Test(convert, the_stored_solution_reaches_the_stairs) {
    const char *output = start_walk(maze_path());
    cr_assert_eq(set->solution_count, 1);
    Outcome verified = hmesh("verify", output);
    assert_contains(verified.out, "level 1: ok");
}

Test(convert, stairs_do_not_end_a_quest_that_starts_on_them) {
    size_t size;
    uint8_t *file = reconstructed_maze(&size);
    file[MAZE_HEROES] = 12;
    file[MAZE_HEROES + 1] = 8;
    start_walk(scratch_file("quest", (Bytes){file, size}));
    walk("RIGHT RIGHT LEFT");
    cr_assert_eq(world->status.result, RESULT_WON);
}

Test(convert, signs_speak_and_things_are_told) {
    const char *output = start_walk(scenario_path());
    assert_contains(hmesh("trace", output, "--level", "1", "--keys", "UP UP").out,
                    "popup \"\\x0c100%d wool\\x0aEnquire within\"");
    assert_contains(hmesh("trace", output, "--level", "1", "--keys", "RIGHT DOWN SPACE").out,
                    "Old Helm");
    walk("UP UP ENTER");
    assert_at(6, 5);
}

Test(convert, a_walk_goes_from_level_to_level_and_out_into_the_world) {
    start_walk(scenario_path());
    cr_assert_str_eq(level_title(), "Café “One” (1/4)");
    walk("UP RIGHT*5");
    assert_at(8, 5);
    walk("DOWN RIGHT*20");
    assert_at(28, 6);
    walk("RIGHT");
    assert_contains(level_title(), "Café “One” (2/4)");
    cr_assert_eq(world_player(world)->x, 26);
    walk("RIGHT*2");
    assert_contains(level_title(), "World map");
    walk("DOWN UP");
    assert_contains(level_title(), "Café “One”");
}

Test(convert, stairs_lead_to_their_town) {
    start_walk(scenario_path());
    walk("DOWN LEFT");
    assert_contains(level_title(), "Deep Cellar");
}

Test(convert, a_plan_becomes_rooms_that_can_all_be_entered) {
    Atlas atlas = {0};
    Board *plan = atlas_add_plan(&atlas, "Map", "Flat", 29, 21);
    board_add_area(&atlas, plan, (Area){AREA_ROOM, 1.2F, 0.9F, 4, 4, .name = "Hall"});
    board_add_area(&atlas, plan, (Area){AREA_ROOM, 5.1F, 1.1F, 3, 3.8F, .name = "Den"});
    board_add_area(&atlas, plan, (Area){AREA_ROOM, 20, 10, 3, 3, .name = "Shed"});
    board_add_thing(&atlas, plan, (Thing){.icon = ICON_DOOR, .x = 4.6F, .y = 3.1F});
    MbSet made;
    Report report = {0};
    cr_assert(atlas_to_set(&atlas, EVERY_BOARD, &made, &report), "%s", report.error);
    cr_assert_eq(board_edge(&atlas, plan, 4, 3, FACING_EAST), EDGE_DOOR);
    cr_assert_eq(board_edge(&atlas, plan, 4, 2, FACING_EAST), EDGE_WALL);
    cr_assert_str_eq(thing_at(plan, 5, 1)->speech, "Den");
    int openings = 0;
    for (int i = 0; i < plan->width * plan->height; i++) {
        openings +=
            (plan->squares[i].north == EDGE_OPEN_DOOR) + (plan->squares[i].west == EDGE_OPEN_DOOR);
    }
    cr_assert_eq(openings, 2, "one for the flat and one for the shed");
    mb_free(&made);
    atlas_free(&atlas);
}

Test(convert, each_part_of_a_plan_starts_in_a_room_and_the_largest_comes_first) {
    Atlas atlas = {0};
    Board *plan = atlas_add_plan(&atlas, "Map", "Yard", 50, 21);
    board_add_area(&atlas, plan, (Area){AREA_ROOM, 1, 1, 3, 3, .name = "Shed"});
    board_add_area(&atlas, plan, (Area){AREA_ROOM, 43, 14, 5, 5, .name = "Hall"});
    MbSet made;
    cr_assert(atlas_to_set(&atlas, EVERY_BOARD, &made, &(Report){0}));
    const MbObject *first = &made.levels[0].objects[made.levels[0].object_count - 1];
    const MbObject *second = &made.levels[1].objects[made.levels[1].object_count - 1];
    cr_assert(first->x == 25 && first->y == 17, "at %d,%d", first->x, first->y);
    cr_assert(second->x <= 4 && second->y <= 4, "at %d,%d", second->x, second->y);
    mb_free(&made);
    atlas_free(&atlas);
}

Test(convert, takes_one_board_and_refuses_what_it_cannot_do) {
    const char *path = scenario_path();
    const char *output = scratch_path("out.MB");
    cr_assert_eq(hmesh("convert", path, "--board", "4", "-o", output).status, 0);
    const char *levels = hmesh("list", output).out;
    assert_contains(levels, "Middleton (6/6)");
    cr_assert_null(strstr(levels, "Cellar"));
    assert_contains(hmesh("convert", path, "--board", "7", "-o", output).err,
                    "the file has 6 boards");
    assert_contains(hmesh("convert", path).err, "-o OUT.MB");
    assert_contains(hmesh("convert", output, "-o", scratch_path("again.MB")).err, "has no boards");
    size_t size = file_contents(path).size;
    cr_assert_eq(hmesh("convert", path, "-o", path).status, 2);
    cr_assert_eq(file_contents(path).size, size);
    cr_assert_eq(hmesh("convert", path, "-o", scratch_path("missing/out.MB")).status, 2);
}

Test(convert, a_real_scenario_can_be_wandered_from_any_level) {
    static const uint8_t keys[] = {KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_SPACE};
    start_walk(sample_path("exile/busywork.exs"));
    uint64_t seed = 1;
    size_t crossings = 0;
    for (size_t first = 0; first < set->level_count; first++) {
        world_start(world, level = first);
        for (int i = 0; i < 10; i++) {
            walk(formatted("%d*4", keys[next_random(&seed) % sizeof keys]));
        }
        crossings += level != first;
    }
    cr_assert_gt(crossings, set->level_count / 10);
}
