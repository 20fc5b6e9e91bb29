// Seeded properties on the random conformance sets. A seed is 100 times the set's place in
// alphabetical order, plus the level.
#include <stdlib.h>

#include "engine/history.h"
#include "engine/replay.h"
#include "engine/snapshot.h"
#include "tests/support/puzzle.h"

static uint8_t any_of(Bytes keys, uint64_t *random) {
    return keys.data[next_random(random) % keys.size];
}

static void do_anything(History *history, Bytes keys, uint64_t *random) {
    const uint32_t choice = next_random(random) % 16;
    const uint32_t times = 1 + next_random(random) % 12;
    if (choice == 0) {
        history_restart(history);
    } else if (choice == 1) {
        history_load(history, keys);
    } else if (choice < 5) {
        history_seek(history, next_random(random) % (history_timeline(history).size + 2));
    }
    for (uint32_t i = 0; choice >= 5 && i < times; i++) {
        if (choice < 8) {
            history_undo(history);
        } else if (choice < 10) {
            history_redo(history);
        } else {
            history_play(history, any_of(keys, random));
        }
    }
}

static void check_history(const Program *program, size_t level, Bytes keys, uint64_t seed) {
    World *world = world_create(program, WORLD_WITH_SNAPSHOTS);
    World *fresh = world_create(program, WORLD_FORWARD_ONLY);
    History *history = history_create(world, level);
    uint64_t random = seed;
    for (int step = 0; step < 25; step++) {
        do_anything(history, keys, &random);
        const Bytes moves = history_moves(history);
        if (replay_level(fresh, level, moves) != moves.size ||
            exact_state(world) != exact_state(fresh)) {
            cr_assert_fail("seed %d, step %d: %s", (int)seed, step, names_of(moves));
        }
    }
    history_free(history);
    world_free(world);
    world_free(fresh);
}

Test(property, undo_equals_replay_from_the_start) {
    for_random_levels(5, check_history);
}

// One world plays straight on. Before each key, one of two others wanders off and is then restored
// from the snapshot that the other took.
static void check_snapshots(const Program *program, size_t level, Bytes keys, uint64_t seed) {
    World *straight = world_create(program, WORLD_WITH_SNAPSHOTS);
    World *pair[] = {world_create(program, WORLD_WITH_SNAPSHOTS),
                     world_create(program, WORLD_WITH_SNAPSHOTS)};
    world_start(straight, level);
    world_start(pair[0], level);
    world_start(pair[1], level);
    Buffer snapshot = {0};
    uint64_t random = seed;
    for (size_t move = 0; move < keys.size; move++) {
        buffer_truncate(&snapshot, 0);
        world_snapshot(pair[move % 2], &snapshot);
        World *world = pair[(move + 1) % 2];
        for (uint32_t count = next_random(&random) % 3; count; count--) {
            world_key(world, any_of(keys, &random));
            world_hash(world);
        }
        world_restore(world, buffer_bytes(&snapshot));
        if (world_key(world, keys.data[move]) != world_key(straight, keys.data[move]) ||
            exact_state(world) != exact_state(straight) ||
            world_hash(world) != world_hash(straight)) {
            cr_assert_fail("seed %d, move %zu", (int)seed, move + 1);
        }
    }
    buffer_free(&snapshot);
    world_free(straight);
    world_free(pair[0]);
    world_free(pair[1]);
}

Test(property, restoring_a_snapshot_changes_nothing_that_follows) {
    for_random_levels(4, check_snapshots);
}
