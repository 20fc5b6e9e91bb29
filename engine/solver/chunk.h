// Runs of states that wait to be expanded. States that a search finds one after another are nearly
// alike, so a run of their snapshots compresses to a few bytes for each.
#pragma once

#include <stdbool.h>

#include "data/buffer.h"

enum {
    CHUNK_STATES = 256,
};

typedef struct Chunk {
    struct Chunk *next;
    size_t memory; // all that it takes
    size_t count;
    size_t plain_size; // of the snapshots, each after its size
    bool compressed;
    uint64_t hashes[]; // 0 for a state that turned out not to be new; then the snapshots
} Chunk;

typedef struct {
    Chunk *first;
    Chunk *last;
} ChunkQueue;

void chunk_queue_add(ChunkQueue *queue, Chunk *chunk);
// NULL if it is empty. Release a chunk with free().
Chunk *chunk_queue_take(ChunkQueue *queue);
void chunk_queue_free(ChunkQueue *queue);

// Start it as {0}.
typedef struct {
    uint64_t hashes[CHUNK_STATES];
    size_t count;
    Buffer plain;
    Buffer compressed;
} ChunkWriter;

// Returns whether the chunk is now full.
bool chunk_add(ChunkWriter *writer, uint64_t hash, Bytes snapshot);
// Leaves the writer ready for another.
Chunk *chunk_finish(ChunkWriter *writer, bool compress);
void chunk_writer_free(ChunkWriter *writer);

// Gives what chunk_next_snapshot reads, which lies in the chunk or in `scratch`.
const uint8_t *chunk_open(const Chunk *chunk, Buffer *scratch);
Bytes chunk_next_snapshot(const uint8_t **next);
