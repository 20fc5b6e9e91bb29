#include "engine/replay.h"

size_t replay_level(World *world, size_t level_index, Bytes keys) {
    world_start(world, level_index);
    size_t played = 0;
    while (played < keys.size && world->status.result == RESULT_PLAYING) {
        world_key(world, keys.data[played++]);
    }
    return played;
}

void replay_with_transcript(World *world, size_t level_index, Bytes keys, TranscriptWriter *write,
                            void *context) {
    Transcript *transcript = transcript_start(world, level_index, write, context);
    const Observer before = world->observer;
    world->observer = transcript_observer(transcript);
    world_start(world, level_index);
    transcript_end_turn(transcript, KEY_PLAYED);
    for (size_t i = 0; i < keys.size && !transcript_is_over(transcript); i++) {
        transcript_begin_key(transcript, keys.data[i]);
        transcript_end_turn(transcript, world_key(world, keys.data[i]));
    }
    world->observer = before;
    transcript_finish(transcript);
}
