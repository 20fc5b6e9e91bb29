#include "vm/debugger/timeline.h"

#include <stdlib.h>

#include "engine/snapshot.h"

static size_t size_of(const Checkpoint *checkpoint) {
    return sizeof *checkpoint + checkpoint->snapshot.capacity;
}

static void drop_checkpoint(Timeline *timeline, Checkpoint *checkpoint) {
    timeline->checkpoint_bytes -= size_of(checkpoint);
    buffer_free(&checkpoint->snapshot);
}

static void thin_out(Timeline *timeline) {
    size_t kept = 0;
    for (size_t i = 0; i < timeline->checkpoints.count; i++) {
        if (i % 2) {
            drop_checkpoint(timeline, &timeline->checkpoints.items[i]);
        } else {
            timeline->checkpoints.items[kept++] = timeline->checkpoints.items[i];
        }
    }
    timeline->checkpoints.count = kept;
    timeline->thinnings++;
}

void timeline_pass(Timeline *timeline, World *world, size_t turn, KeyEffect last_effect) {
    if (turn != 1 + (timeline->checkpoints.count << timeline->thinnings)) {
        return;
    }
    Checkpoint checkpoint = {.turn = turn, .last_effect = last_effect};
    world_snapshot(world, &checkpoint.snapshot);
    LIST_ADD(timeline->checkpoints, checkpoint);
    timeline->checkpoint_bytes += size_of(&checkpoint);
    if (timeline->checkpoint_bytes > timeline->byte_limit && timeline->checkpoints.count > 1) {
        thin_out(timeline);
    }
}

const Checkpoint *timeline_checkpoint(const Timeline *timeline, size_t turn) {
    const size_t count = timeline->checkpoints.count;
    if (turn == 0 || count == 0) {
        return NULL;
    }
    const size_t index = (turn - 1) >> timeline->thinnings;
    return &timeline->checkpoints.items[index < count ? index : count - 1];
}

static void keep_checkpoints_up_to(Timeline *timeline, size_t turn) {
    for (size_t *count = &timeline->checkpoints.count;
         *count && timeline->checkpoints.items[*count - 1].turn > turn; --*count) {
        drop_checkpoint(timeline, &timeline->checkpoints.items[*count - 1]);
    }
}

void timeline_replace_keys(Timeline *timeline, size_t kept, Bytes keys) {
    keep_checkpoints_up_to(timeline, kept + 1);
    buffer_truncate(&timeline->keys, kept);
    buffer_add_bytes(&timeline->keys, keys);
}

void timeline_free(Timeline *timeline) {
    keep_checkpoints_up_to(timeline, 0);
    free(timeline->checkpoints.items);
    buffer_free(&timeline->keys);
}
