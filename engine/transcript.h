// The transcript of one level, as section 11 of docs/rules.md describes it.
#pragma once

#include "engine/world.h"

// Gets the text piece by piece, and returns false to want no more.
typedef bool TranscriptWriter(void *context, Bytes text);

typedef struct Transcript Transcript;

// For whoever runs the world: start, pass events to the observer, bracket each key, and finish.
Transcript *transcript_start(World *world, size_t level_index, TranscriptWriter *write,
                             void *context);
Observer transcript_observer(Transcript *transcript);
void transcript_begin_key(Transcript *transcript, uint8_t key);
// After a key, or with KEY_PLAYED after the level's start.
void transcript_end_turn(Transcript *transcript, KeyEffect effect);
// Whether the level has ended, or the writer has had enough.
bool transcript_is_over(const Transcript *transcript);
// Writes the result, and frees the transcript.
void transcript_finish(Transcript *transcript);
