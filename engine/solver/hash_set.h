// A set of 64-bit hashes, at about 12 bytes each.
#pragma once

#include <stdbool.h>

#include "data/memory.h"

enum {
    // The tables grow one at a time, so growing never needs twice the memory.
    HASH_SET_TABLES = 256,
};

typedef struct {
    uint64_t *slots; // 0 is empty
    uint32_t capacity;
    uint32_t count;
} HashTable;

// Start it as {0}. No hash may be 0.
typedef struct {
    HashTable tables[HASH_SET_TABLES];
    size_t memory;
} HashSet;

bool hash_set_has(const HashSet *set, uint64_t hash);
// Returns whether it is new.
bool hash_set_add(HashSet *set, uint64_t hash);
void hash_set_free(HashSet *set);
