#include "engine/history.h"

#include <stdlib.h>
#include <string.h>

#include "engine/effort.h"
#include "engine/snapshot.h"

enum {
    // A snapshot is kept after this many moves, or this much work: about half a millisecond's.
    MOVES_BETWEEN_CHECKPOINTS = 16,
    WORK_BETWEEN_CHECKPOINTS = 200 * 1000,
    MAX_CHECKPOINTS = 4096,
};

// A position counts steps, which are moves and restarts.
typedef struct {
    size_t position;
    uint8_t *snapshot;
    size_t size;
} Checkpoint;

struct History {
    World *world;
    size_t level_index;
    Buffer steps;                 // the key of each move, and a byte for each restart
    LIST(size_t) attempts;        // the position at which each begins; the first is 0
    size_t position;              // of the present
    size_t attempt;               // the one that the present is in
    Buffer start;                 // a snapshot, which serves every attempt
    LIST(Checkpoint) checkpoints; // by position
    size_t checkpoint_memory;
    int64_t work_since_checkpoint;
    Buffer scratch;
};

static size_t attempt_start(const History *history) {
    return history->attempts.items[history->attempt];
}

static size_t attempt_end(const History *history) {
    const size_t next = history->attempt + 1;
    return next < history->attempts.count ? history->attempts.items[next] - 1 : history->steps.size;
}

// How many checkpoints are at or before the position.
static size_t checkpoints_up_to(const History *history, size_t position) {
    size_t low = 0;
    for (size_t high = history->checkpoints.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (history->checkpoints.items[middle].position <= position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

// The last at or before a position in the present attempt.
static Checkpoint checkpoint_before(const History *history, size_t position) {
    const size_t count = checkpoints_up_to(history, position);
    if (count && history->checkpoints.items[count - 1].position > attempt_start(history)) {
        return history->checkpoints.items[count - 1];
    }
    return (Checkpoint){attempt_start(history), history->start.data, history->start.size};
}

static void drop_checkpoint(History *history, size_t index) {
    Checkpoint *checkpoint = &history->checkpoints.items[index];
    history->checkpoint_memory -= checkpoint->size;
    free(checkpoint->snapshot);
    memmove(checkpoint, checkpoint + 1,
            (--history->checkpoints.count - index) * sizeof *checkpoint);
}

// The one whose loss leaves the smallest gap for its distance from the present. Checkpoints so stay
// dense nearby and thin out evenly, and a seek fills them in again where it lands.
static size_t least_useful_checkpoint(const History *history) {
    const Checkpoint *items = history->checkpoints.items;
    const size_t count = history->checkpoints.count;
    size_t least = 0;
    double least_use = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t after = i + 1 < count ? items[i + 1].position : history->steps.size;
        const size_t gap = after - (i ? items[i - 1].position : 0);
        const double distance = (double)items[i].position - (double)history->position;
        const double use = (double)gap * (double)gap / (1 + (distance < 0 ? -distance : distance));
        if (i == 0 || use < least_use) {
            least = i;
            least_use = use;
        }
    }
    return least;
}

static Bytes take_snapshot(History *history) {
    buffer_truncate(&history->scratch, 0);
    world_snapshot(history->world, &history->scratch);
    return buffer_bytes(&history->scratch);
}

static void add_checkpoint(History *history) {
    const Bytes snapshot = take_snapshot(history);
    const Checkpoint added = {history->position, allocate(snapshot.size, 1), snapshot.size};
    memcpy(added.snapshot, snapshot.data, snapshot.size);
    const size_t index = checkpoints_up_to(history, history->position);
    LIST_ADD(history->checkpoints, added);
    Checkpoint *place = &history->checkpoints.items[index];
    memmove(place + 1, place, (history->checkpoints.count - 1 - index) * sizeof *place);
    *place = added;
    history->checkpoint_memory += added.size;
    while (history->checkpoint_memory > HISTORY_SNAPSHOT_MEMORY ||
           history->checkpoints.count > MAX_CHECKPOINTS) {
        drop_checkpoint(history, least_useful_checkpoint(history));
    }
}

static void drop_future(History *history) {
    buffer_truncate(&history->steps, history->position);
    history->attempts.count = history->attempt + 1;
    const size_t kept = checkpoints_up_to(history, history->position);
    while (history->checkpoints.count > kept) {
        drop_checkpoint(history, history->checkpoints.count - 1);
    }
}

static bool is_over(const History *history) {
    return history->world->status.result != RESULT_PLAYING;
}

// Only loaded keys can lie past the level's end, and nothing has yet been recorded after those.
static void drop_moves_past_end(History *history) {
    if (is_over(history) && history->position < attempt_end(history)) {
        drop_future(history);
    }
}

// Catches up with the world, which has just played the next move.
static void pass_move(History *history) {
    history->position++;
    history->work_since_checkpoint += world_turn_work(history->world);
    const size_t moves = history->position - checkpoint_before(history, history->position).position;
    if (moves >= MOVES_BETWEEN_CHECKPOINTS ||
        (moves && history->work_since_checkpoint >= WORK_BETWEEN_CHECKPOINTS)) {
        add_checkpoint(history);
        history->work_since_checkpoint = 0;
    }
    drop_moves_past_end(history);
}

static void redo_move(History *history) {
    world_key(history->world, history->steps.data[history->position]);
    pass_move(history);
}

// Within the present attempt. `in_step` says that the world is at history->position.
static void go_to(History *history, size_t target, bool in_step) {
    World *world = history->world;
    const Observer observer = world->observer;
    world->observer = (Observer){0};
    const Checkpoint nearest = checkpoint_before(history, target);
    if (!in_step || history->position > target || history->position < nearest.position) {
        world_restore(world, (Bytes){nearest.snapshot, nearest.size});
        history->position = nearest.position;
        history->work_since_checkpoint = 0;
    }
    while (history->position < target && !is_over(history)) {
        redo_move(history);
    }
    world->observer = observer;
}

History *history_create(World *world, size_t level_index) {
    History *history = allocate(1, sizeof *history);
    history->world = world;
    history->level_index = level_index;
    LIST_ADD(history->attempts, 0);
    world_start(world, level_index);
    world_snapshot(world, &history->start);
    return history;
}

void history_free(History *history) {
    while (history->checkpoints.count) {
        drop_checkpoint(history, history->checkpoints.count - 1);
    }
    free(history->checkpoints.items);
    free(history->attempts.items);
    buffer_free(&history->steps);
    buffer_free(&history->start);
    buffer_free(&history->scratch);
    free(history);
}

bool history_play(History *history, uint8_t key) {
    World *world = history->world;
    if (is_over(history)) {
        return false;
    }
    const Bytes before = take_snapshot(history);
    const uint64_t hash = world_hash(world);
    if (world_key(world, key) == KEY_IGNORED && !is_over(history) && world_hash(world) == hash) {
        // The hash leaves out a little, such as serials, which a replay would otherwise not match.
        world_restore(world, before);
        return false;
    }
    if (history->position == attempt_end(history) ||
        history->steps.data[history->position] != key) {
        drop_future(history);
        buffer_add_u8(&history->steps, key);
    }
    pass_move(history);
    return true;
}

bool history_can_undo(const History *history) {
    return history->position > 0;
}

bool history_can_redo(const History *history) {
    return history->position < history->steps.size;
}

bool history_undo(History *history) {
    if (!history_can_undo(history)) {
        return false;
    }
    history->attempt -= history->position == attempt_start(history);
    go_to(history, history->position - 1, false);
    return true;
}

bool history_redo(History *history) {
    if (!history_can_redo(history)) {
        return false;
    }
    if (history->position < attempt_end(history)) {
        redo_move(history);
    } else {
        history->position = history->attempts.items[++history->attempt];
        history->work_since_checkpoint = 0;
        world_start(history->world, history->level_index);
    }
    return true;
}

bool history_restart(History *history) {
    if (history->position == attempt_start(history)) {
        return false;
    }
    drop_future(history);
    buffer_add_u8(&history->steps, 0);
    LIST_ADD(history->attempts, history->steps.size);
    return history_redo(history);
}

void history_load(History *history, Bytes keys) {
    Buffer copy = {0}; // they may be the history's own
    buffer_add_bytes(&copy, keys);
    history_restart(history);
    drop_future(history);
    buffer_add_bytes(&history->steps, buffer_bytes(&copy));
    buffer_free(&copy);
    drop_moves_past_end(history);
}

void history_seek(History *history, size_t move_count) {
    const size_t length = history_timeline(history).size;
    go_to(history, attempt_start(history) + (move_count < length ? move_count : length), true);
}

Bytes history_timeline(const History *history) {
    const size_t start = attempt_start(history);
    return (Bytes){buffer_bytes(&history->steps).data + start, attempt_end(history) - start};
}

Bytes history_moves(const History *history) {
    return (Bytes){history_timeline(history).data, history->position - attempt_start(history)};
}

size_t history_memory(const History *history) {
    return history->checkpoint_memory + history->start.size;
}
