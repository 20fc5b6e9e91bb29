#include "engine/replay.h"

size_t replay_level(World *world, size_t level_index, Bytes keys) {
    world_start(world, level_index);
    size_t played = 0;
    while (played < keys.size && world->status.result == RESULT_PLAYING) {
        world_key(world, keys.data[played++]);
    }
    return played;
}
