#include "data/keys.h"
#include "engine/history.h"
#include "engine/replay.h"
#include "tests/support/puzzle.h"

static World *world;
static History *history;

static void finish(void) {
    history_free(history);
    world_free(world);
}

TestSuite(history, .fini = finish);

static void start(const char *path) {
    world = world_create(load_program(load_set(path)), WORLD_WITH_SNAPSHOTS);
    history = history_create(world, 0);
}

static void play(const char *names) {
    const Bytes keys = keys_named(names);
    for (size_t i = 0; i < keys.size; i++) {
        history_play(history, keys.data[i]);
    }
}

#define assert_moves(names) cr_assert_str_eq(names_of(history_moves(history)), names)
#define assert_timeline(names) cr_assert_str_eq(names_of(history_timeline(history)), names)

Test(history, undoes_a_death_an_error_and_a_win) {
    start(RULES "endings.MB");
    const uint64_t before = exact_state(world);
    const char *const keys[] = {"L", "Z", "W"};
    const Result results[] = {RESULT_LOST, RESULT_ERROR, RESULT_WON};
    for (int i = 0; i < 3; i++) {
        play(keys[i]);
        cr_assert_not(history_play(history, KEY_SPACE));
        assert_moves(keys[i]);
        cr_assert(history_undo(history));
        cr_assert_eq(exact_state(world), before);
        cr_assert(history_redo(history));
        cr_assert_eq(world->status.result, results[i]);
        cr_assert_not(history_redo(history));
        cr_assert(history_undo(history));
        cr_assert_not(history_undo(history));
    }
}

Test(history, a_restart_is_undone_and_redone) {
    start(make_puzzle(WALKER, "", "@..../....."));
    cr_assert_not(history_restart(history));
    play("RIGHT*3");
    cr_assert(history_restart(history));
    play("DOWN");
    assert_moves("DOWN");
    history_undo(history);
    history_undo(history);
    assert_timeline("RIGHT*3");
    cr_assert_eq(world_player(world)->x, 4);
    history_redo(history);
    assert_moves("");
    assert_timeline("DOWN");
    cr_assert_eq(world_player(world)->x, 1);
}

Test(history, only_another_key_drops_what_could_be_redone) {
    start(make_puzzle(WALKER, "", "@..../....."));
    play("RIGHT*4");
    history_seek(history, 1);
    play("X RIGHT");
    assert_timeline("RIGHT*4");
    play("DOWN");
    assert_timeline("RIGHT*2 DOWN");
}

Test(history, an_ignored_key_is_recorded_only_if_it_changed_the_world) {
    start(make_puzzle("on MSG_KEY { IgnoreKey\n"
                      "if Key == KEY_M then Misc1 += 1\n"
                      "if Key == KEY_P then PopUp(\"Hello\")\n"
                      "if Key == KEY_S { Sound(SND_BANG); Misc2 = 1; Misc2 = 0 } }",
                      "", "@"));
    play("X S M P X X");
    assert_moves("M P X"); // the last of these closes the popup
}

Test(history, loaded_keys_past_the_end_are_dropped) {
    start(make_puzzle(WALKER, "", "@.>.."));
    play("LEFT");
    history_load(history, keys_named("RIGHT X RIGHT*3"));
    assert_moves("");
    history_seek(history, SIZE_MAX);
    cr_assert_eq(world->status.result, RESULT_WON);
    assert_timeline("RIGHT X RIGHT");
    history_seek(history, 0);
    history_undo(history);
    assert_moves("LEFT");
}

static void count_pass(void *context, uint32_t elapsed) {
    ++*(int *)context;
}

Test(history, the_observer_hears_of_a_redo_but_not_of_an_undo) {
    start(make_puzzle(WALKER, "", "@...."));
    play("RIGHT*3");
    int passes = 0;
    world->observer = (Observer){.context = &passes, .pass = count_pass};
    history_undo(history);
    history_seek(history, 1);
    cr_assert_eq(passes, 0);
    history_redo(history);
    cr_assert_gt(passes, 0);
}

// Each snapshot takes some 80 kB, so that keeping them all would pass the limit.
Test(history, ten_thousand_moves_take_bounded_memory) {
    start(make_puzzle("array big[120, 120]\nvar n\n"
                      "on MSG_KEY { n = n * 31 + Key; InitArray(big, n | Bit30) }",
                      "", "@"));
    play("A*5000 B*5000");
    cr_assert_gt(history_memory(history), HISTORY_SNAPSHOT_MEMORY / 2);
    World *fresh = world_create(world->program, WORLD_FORWARD_ONLY);
    for (size_t move = 10000; move < 20000; move -= 3333) {
        history_seek(history, move);
        history_undo(history);
        cr_assert_eq(history_moves(history).size, move - 1);
        replay_level(fresh, 0, history_moves(history));
        cr_assert_eq(exact_state(world), exact_state(fresh));
        cr_assert_lt(history_memory(history), HISTORY_SNAPSHOT_MEMORY + 1000);
    }
    world_free(fresh);
}
