// Playing a list of keys from a level's start.
#pragma once

#include "engine/transcript.h"

// Starts the level and plays keys until they run out or the level ends. Returns how many it played.
size_t replay_level(World *world, size_t level_index, Bytes keys);

// The same, writing its transcript.
void replay_with_transcript(World *world, size_t level_index, Bytes keys, TranscriptWriter *write,
                            void *context);
