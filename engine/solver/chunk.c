#include "engine/solver/chunk.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "data/reader.h"

enum {
    FULL_PLAIN_SIZE = 256 << 10,
};

void chunk_queue_add(ChunkQueue *queue, Chunk *chunk) {
    chunk->next = NULL;
    *(queue->first ? &queue->last->next : &queue->first) = chunk;
    queue->last = chunk;
}

Chunk *chunk_queue_take(ChunkQueue *queue) {
    Chunk *chunk = queue->first;
    if (chunk) {
        queue->first = chunk->next;
    }
    return chunk;
}

void chunk_queue_free(ChunkQueue *queue) {
    while (queue->first) {
        free(chunk_queue_take(queue));
    }
}

bool chunk_add(ChunkWriter *writer, uint64_t hash, Bytes snapshot) {
    buffer_add_u32(&writer->plain, (uint32_t)snapshot.size);
    buffer_add_bytes(&writer->plain, snapshot);
    writer->hashes[writer->count++] = hash;
    return writer->count == CHUNK_STATES || writer->plain.size >= FULL_PLAIN_SIZE;
}

static Bytes compressed_snapshots(ChunkWriter *writer) {
    uLongf size = compressBound(writer->plain.size);
    buffer_truncate(&writer->compressed, 0);
    uint8_t *out = buffer_extend(&writer->compressed, size);
    if (compress2(out, &size, writer->plain.data, writer->plain.size, Z_BEST_SPEED) != Z_OK) {
        out_of_memory();
    }
    return (Bytes){out, size};
}

Chunk *chunk_finish(ChunkWriter *writer, bool compress) {
    const Bytes snapshots = compress ? compressed_snapshots(writer) : buffer_bytes(&writer->plain);
    const size_t hashes_size = writer->count * sizeof *writer->hashes;
    const size_t size = sizeof(Chunk) + hashes_size + snapshots.size;
    Chunk *chunk = reallocate(NULL, 1, size);
    *chunk = (Chunk){NULL, size, writer->count, writer->plain.size, compress};
    memcpy(chunk->hashes, writer->hashes, hashes_size);
    memcpy(chunk->hashes + chunk->count, snapshots.data, snapshots.size);
    writer->count = 0;
    buffer_truncate(&writer->plain, 0);
    return chunk;
}

void chunk_writer_free(ChunkWriter *writer) {
    buffer_free(&writer->plain);
    buffer_free(&writer->compressed);
}

const uint8_t *chunk_open(const Chunk *chunk, Buffer *scratch) {
    const uint8_t *snapshots = (const uint8_t *)(chunk->hashes + chunk->count);
    if (!chunk->compressed) {
        return snapshots;
    }
    const size_t size = chunk->memory - (size_t)(snapshots - (const uint8_t *)chunk);
    uLongf plain_size = chunk->plain_size;
    buffer_truncate(scratch, 0);
    if (uncompress(buffer_extend(scratch, plain_size), &plain_size, snapshots, size) != Z_OK) {
        out_of_memory();
    }
    return scratch->data;
}

Bytes chunk_next_snapshot(const uint8_t **next) {
    const Bytes snapshot = {*next + sizeof(uint32_t), little_u32(*next)};
    *next = snapshot.data + snapshot.size;
    return snapshot;
}
