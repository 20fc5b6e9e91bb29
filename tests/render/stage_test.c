// How turns are shown, on a clock that the tests turn themselves.
#include "data/keys.h"
#include "render/player/stage.h"
#include "tests/render/parlour.h"
#include "vm/load.h"

#define FIRST_FRAME 0xFF00FFFFU
#define SECOND_FRAME 0xFFFFFF00U
#define THIRD_FRAME 0xFFFFFFFFU

static Program *program;
static World *world;
static Stage *stage;
static Tiles tiles;
static Image image;

static void start(size_t level) {
    const MbSet *set = load_set(build_parlour());
    program = program_load(set);
    world = world_create(program, WORLD_WITH_SNAPSHOTS);
    stage = stage_create(set);
    image = image_create(BOARD_WIDTH, BOARD_HEIGHT);
    tiles_prepare(&tiles, set, 1);
    world_start(world, level);
    stage_cut_to(stage, world, 0);
}

static void tear_down(void) {
    image_free(&image);
    tiles_free(&tiles);
    stage_free(stage);
    world_free(world);
    program_free(program);
}

TestSuite(stage, .fini = tear_down);

static void press(uint8_t key, int64_t now) {
    stage_start_filming(stage, world, now);
    world_key(world, key);
    stage_stop_filming(stage, now);
}

static Colour colour_at(int x, int y, int64_t now) {
    const Canvas canvas = canvas_of(&image);
    stage_advance(stage, now);
    stage_draw(stage, &tiles, &canvas, (Point){0, 0}, now);
    return image_row(&image, y - 1)[x - 1];
}

Test(stage, a_chain_reaction_is_shown_pass_by_pass) {
    start(LEVEL_TOYS);
    press(KEY_RIGHT, 0);
    cr_assert_eq(colour_at(2, 1, 0), HERO_COLOUR, "the key's own effect is shown at once");
    for (int x = 3; x <= 6; x++) {
        const int64_t now = stage->last_frame_at;
        cr_assert_eq(colour_at(x, 1, now), BALL_COLOUR, "x %d", x);
        cr_assert_eq(stage_has_frames_left(stage), x < 6);
        cr_assert(x == 6 || stage->next_frame_at > now);
        stage_advance(stage, stage->next_frame_at);
    }
}

Test(stage, a_key_skips_what_is_still_playing) {
    start(LEVEL_TOYS);
    press(KEY_RIGHT, 0);
    press(KEY_LEFT, 1);
    cr_assert_eq(colour_at(1, 1, 1), HERO_COLOUR);
    cr_assert_eq(colour_at(6, 1, 1), BALL_COLOUR);
}

Test(stage, a_destroyed_object_finishes_its_animation) {
    start(LEVEL_TOYS);
    press(KEY_DOWN, 0);
    cr_assert_eq(colour_at(1, 2, 300), SECOND_FRAME);
    cr_assert_eq(stage->sound_count, 1);
    cr_assert_eq(colour_at(1, 2, 800), THIRD_FRAME);
    cr_assert_eq(colour_at(1, 2, 1300), HERO_COLOUR);
}

Test(stage, a_loop_swings_back_and_forth_and_says_when) {
    start(LEVEL_TOYS);
    const Colour expected[] = {FIRST_FRAME, SECOND_FRAME, THIRD_FRAME, SECOND_FRAME, FIRST_FRAME};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        cr_assert_eq(colour_at(1, 3, 100 * i + 50), expected[i], "step %zu", i);
    }
    int64_t next = NEVER;
    stage_look(stage, 2 * BOARD_WIDTH, 130, &next);
    cr_assert_eq(next, 200);
}

Test(stage, a_board_without_animation_never_needs_drawing_again) {
    start(LEVEL_CORRIDOR);
    const Canvas canvas = canvas_of(&image);
    press(KEY_RIGHT, 0);
    cr_assert_eq(stage_draw(stage, &tiles, &canvas, (Point){0, 0}, 0), NEVER);
}

Test(stage, locate_me_names_its_cell) {
    start(LEVEL_CORRIDOR);
    press(KEY_RIGHT, 0);
    cr_assert_eq(stage->located_cell, -1);
    press((uint8_t)key_code("CTRL"), 0);
    cr_assert_eq(stage->located_cell, 1);
}

Test(stage, an_endless_turn_makes_a_bounded_film_that_ends_as_the_world_does) {
    start(LEVEL_CHURN);
    press(KEY_UP, 0);
    cr_assert_eq(world->status.result, RESULT_ERROR);
    cr_assert_leq(stage->film.changes.count, FILM_MOST_CHANGES + 2 * BOARD_CELLS);
    cr_assert_leq(stage->film.cues.count, FILM_MOST_CUES);
    stage_skip(stage, 0);
    for (int cell = 0; cell < BOARD_CELLS; cell++) {
        Stack stack;
        stack_capture(&stack, world, cell, AFTER_TURN);
        cr_assert(stacks_are_equal(&stack, &stage->scene.cells[cell]), "cell %d", cell);
    }
}
