#include "data/keys.h"
#include "engine/replay.h"
#include "engine/solver.h"
#include "engine/walk.h"
#include "tests/support/puzzle.h"
#include "vm/analysis.h"

// With room for tens of thousands of states.
#define YARD "@....../..$.$../...$.../......./####~##/####~##/####~##/####>##"
#define COUNTER "var n\non MSG_KEY { n = n * 2 + (Key == KEY_A) }"

static SolverProgress progress;
static const char *solution;

static SolverOutcome search(const char *path, SolverTask task) {
    SearchSpace *space = analyse_level(load_set(path), 0);
    task.program = load_program(load_set(path));
    task.space = space;
    Buffer keys = {0};
    const SolverOutcome outcome = solve(&task, &keys, &progress);
    solution = names_of(buffer_bytes(&keys));
    buffer_free(&keys);
    search_space_free(space);
    return outcome;
}

// Tries every list of arrow keys by replaying it, with no snapshots or hashes.
static bool any_list_wins(World *world, size_t length) {
    uint8_t keys[16];
    for (uint32_t number = 0; number < 1U << 2 * length; number++) {
        for (size_t i = 0; i < length; i++) {
            keys[i] = KEY_LEFT + (number >> 2 * i & 3);
        }
        replay_level(world, 0, (Bytes){keys, length});
        if (world->status.result == RESULT_WON) {
            return true;
        }
    }
    return false;
}

Test(solver, agrees_with_trying_every_list_of_keys) {
    enum {
        MOST = 6
    };
    uint64_t random = 1;
    int solved = 0, unsolved = 0;
    for (int i = 0; i < 24; i++) {
        char map[] = "@.../..../..>.";
        for (char *cell = map; *cell; cell++) {
            if (*cell == '.') {
                *cell = "....$$#~*"[next_random(&random) % 9];
            }
        }
        const char *path = make_puzzle(WALKER, "", map);
        World *world = world_create(load_program(load_set(path)), WORLD_FORWARD_ONLY);
        if (search(path, (SolverTask){.max_moves = MOST}) == SOLVER_SOLVED) {
            const Bytes keys = keys_named(solution);
            cr_assert_eq(replay_level(world, 0, keys), keys.size);
            cr_assert_eq(world->status.result, RESULT_WON, "%s", map);
            cr_assert_not(any_list_wins(world, keys.size - 1), "%s", map);
            solved++;
        } else {
            cr_assert_not(any_list_wins(world, MOST), "%s", map);
            unsolved++;
        }
        world_free(world);
    }
    cr_assert(solved >= 4 && unsolved >= 4, "%d and %d", solved, unsolved);
}

Test(solver, like_crates_and_facings_are_one_state) {
    cr_assert_eq(search(make_puzzle(WALKER, "", "@../.../..."), (SolverTask){0}),
                 SOLVER_NO_SOLUTION);
    cr_assert_eq(progress.states, 9);
    // The crate is at 2, 3 or 4, with the hero anywhere to its left.
    cr_assert_eq(search(make_puzzle(WALKER, "", "@$..#>"), (SolverTask){0}), SOLVER_NO_SOLUTION);
    cr_assert_eq(progress.states, 1 + 2 + 3);
}

Test(solver, threads_and_compression_do_not_change_the_solution) {
    const char *path = make_puzzle(WALKER, "", YARD);
    cr_assert_eq(search(path, (SolverTask){0}), SOLVER_SOLVED);
    const char *first = solution;
    const SolverProgress plain = progress;
    cr_assert_gt(plain.states, 20000);
    cr_assert_eq(search(path, (SolverTask){.threads = 3}), SOLVER_SOLVED);
    cr_assert_str_eq(solution, first);
    cr_assert_eq(progress.states, plain.states);
    cr_assert_eq(search(path, (SolverTask){.max_memory = plain.memory - 1}), SOLVER_SOLVED);
    cr_assert_str_eq(solution, first);
}

Test(solver, answers_quizzes_and_closes_popups) {
    const char *guard = "Height = 10\non MSG_HITBY { PopUp(\"\\q{1} \\q{2} \\q{3}\") }\n"
                        "on MSG_KEY { if Key - KEY_0 == 3 { PopUp(\"Right\"); Destroy(Self) } }";
    cr_assert_eq(search(make_puzzle(WALKER, guard, "@?>"), (SolverTask){0}), SOLVER_SOLVED);
    cr_assert_str_eq(solution, "RIGHT 3 SPACE RIGHT*2");
}

Test(solver, waits_when_the_move_number_matters) {
    const char *clock = "on MSG_BEGIN_TURN { if MoveNumber == 5 then WinLevel }";
    cr_assert_eq(search(make_puzzle("", clock, "@?"), (SolverTask){0}), SOLVER_SOLVED);
    cr_assert_eq(keys_named(solution).size, 5);
}

Test(solver, goes_on_from_an_opening) {
    const char *path = make_puzzle(WALKER, "", "~.@.>");
    cr_assert_eq(search(path, (SolverTask){.opening = keys_named("LEFT")}), SOLVER_SOLVED);
    cr_assert_str_eq(solution, "RIGHT*3");
    cr_assert_eq(search(path, (SolverTask){.opening = keys_named("LEFT*2")}), SOLVER_NO_SOLUTION);
    cr_assert_eq(search(path, (SolverTask){.opening = keys_named("RIGHT*2")}), SOLVER_SOLVED);
    cr_assert_str_eq(solution, "");
}

static bool until_a_thousand(void *context, const SolverProgress *so_far) {
    return so_far->states < 1000;
}

Test(solver, each_limit_is_its_own_outcome) {
    const char *path = make_puzzle(COUNTER, "", "@");
    cr_assert_eq(search(path, (SolverTask){.max_moves = 5}), SOLVER_OUT_OF_MOVES);
    cr_assert_eq(progress.states, 32);
    cr_assert_eq(search(path, (SolverTask){.max_seconds = 0.05, .threads = 2}), SOLVER_OUT_OF_TIME);
    cr_assert_eq(search(path, (SolverTask){.max_memory = 1 << 20}), SOLVER_OUT_OF_MEMORY);
    cr_assert_lt(progress.memory, 2 << 20);
    cr_assert_eq(search(path, (SolverTask){.keep_going = until_a_thousand}), SOLVER_CANCELLED);
}

Test(solver, the_command_tells_no_solution_from_giving_up) {
    const char *path = make_puzzle(WALKER, "", "@.>");
    Outcome run = hmesh("solve", path, "--level", "1");
    cr_assert_eq(run.status, 0);
    cr_assert_str_eq(run.out, "RIGHT RIGHT\n");
    assert_contains(run.err, "level 1: shortest solution: 2 moves");

    run = hmesh("solve", path, "--after", "up");
    cr_assert_str_eq(run.out, "UP RIGHT RIGHT\n");
    run = hmesh("solve", path, "--only", "left,up");
    cr_assert(run.status == 1 && !run.out[0]);
    assert_contains(run.err, "no solution, with the chosen keys");
    run = hmesh("solve", path, "--moves", "1");
    cr_assert_eq(run.status, 1);
    assert_contains(run.err, "gave up at the limit of moves (--moves); nothing wins within 1 move");
    cr_assert_str_eq(hmesh("solve", path, "--show-keys").out, "UP DOWN LEFT RIGHT SPACE\n");

    cr_assert_eq(hmesh("solve", RULES "endings.MB").status, 2);
    cr_assert_eq(hmesh("solve", path, "--level", "2").status, 2);
    cr_assert_eq(hmesh("solve", path, "--only", "sideways").status, 2);
}

static const char *walk(const char *hero, const char *thing, const char *map, Value x, Value y) {
    const MbSet *set = load_set(make_puzzle(hero, thing, map));
    SearchSpace *space = analyse_level(set, 0);
    World *world = world_create(load_program(set), WORLD_WITH_SNAPSHOTS);
    world_start(world, 0);
    const uint64_t before = exact_state(world);
    Buffer keys = {0};
    const char *names =
        find_walk(world, space, x, y, &keys) ? names_of(buffer_bytes(&keys)) : "none";
    cr_assert_eq(exact_state(world), before);
    buffer_free(&keys);
    world_free(world);
    search_space_free(space);
    return names;
}

Test(walk, goes_round_what_it_would_disturb_or_die_of) {
    for (const char *obstacle = "#$~*>"; *obstacle; obstacle++) {
        cr_expect_str_eq(walk(WALKER, "", formatted("@%c../...#", *obstacle), 3, 1),
                         "DOWN RIGHT*2 UP", "round %c", *obstacle);
    }
}

Test(walk, disturbs_only_when_it_must) {
    cr_expect_str_eq(walk(WALKER, "", "@*.", 3, 1), "RIGHT*2");
    cr_expect_str_eq(walk(WALKER, "", "@$.", 2, 1), "RIGHT");
    cr_expect_str_eq(walk(WALKER, "", "@.>", 3, 1), "RIGHT*2");
    cr_expect_str_eq(walk(WALKER, "", "@..", 1, 1), "");
}

Test(walk, finds_no_way_into_a_wall_a_pit_or_a_closed_room) {
    cr_expect_str_eq(walk(WALKER, "", "@.#.", 3, 1), "none");
    cr_expect_str_eq(walk(WALKER, "", "@.#.", 4, 1), "none");
    cr_expect_str_eq(walk(WALKER, "", "@.~", 3, 1), "none");
    cr_expect_str_eq(walk(WALKER, "", "@..", 0, 99), "none");
}

Test(walk, turns_first_and_waits_for_a_gate) {
    const char *turner = "on MSG_KEY { if Key == KEY_DOWN { LastDir = DirS }\n"
                         "if Key == KEY_UP then Move(Self, DirF) }";
    cr_expect_str_eq(walk(turner, "", "@./../..", 1, 3), "DOWN UP*2");
    const char *gate = "Height = 10; Density = 500\n"
                       "on MSG_BEGIN_TURN { Misc1 += 1; if Misc1 == 2 then Height = 0 }";
    cr_expect_eq(keys_named(walk(WALKER, gate, "@?.", 3, 1)).size, 4);
}
