#include "engine/solver/hash_set.h"

#include <stdlib.h>

enum {
    FIRST_CAPACITY = 16,
};

// Where the hash is, or would go. The low bits chose the table, so the high ones choose the slot.
static uint64_t *slot_for(const HashTable *table, uint64_t hash) {
    size_t index = (size_t)((hash >> 32) * table->capacity >> 32);
    while (table->slots[index] && table->slots[index] != hash) {
        index = index + 1 < table->capacity ? index + 1 : 0;
    }
    return &table->slots[index];
}

bool hash_set_has(const HashSet *set, uint64_t hash) {
    const HashTable *table = &set->tables[hash % HASH_SET_TABLES];
    return table->count && *slot_for(table, hash);
}

static void grow(HashSet *set, HashTable *table) {
    const HashTable old = *table;
    // Different first sizes keep the tables from all growing at once.
    const uint32_t stagger = (uint32_t)(table - set->tables) % (FIRST_CAPACITY / 2);
    table->capacity = old.capacity ? old.capacity + old.capacity / 2 : FIRST_CAPACITY + stagger;
    table->slots = allocate(table->capacity, sizeof *table->slots);
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.slots[i]) {
            *slot_for(table, old.slots[i]) = old.slots[i];
        }
    }
    free(old.slots);
    set->memory += (table->capacity - old.capacity) * sizeof *table->slots;
}

bool hash_set_add(HashSet *set, uint64_t hash) {
    HashTable *table = &set->tables[hash % HASH_SET_TABLES];
    if (table->count >= table->capacity - table->capacity / 5) {
        grow(set, table);
    }
    uint64_t *slot = slot_for(table, hash);
    const bool is_new = *slot == 0;
    *slot = hash;
    table->count += is_new;
    return is_new;
}

void hash_set_free(HashSet *set) {
    for (size_t i = 0; i < HASH_SET_TABLES; i++) {
        free(set->tables[i].slots);
    }
    *set = (HashSet){0};
}
