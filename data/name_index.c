#include "data/name_index.h"

#include <stdlib.h>
#include <string.h>

typedef struct NameSlot {
    Bytes name;
    size_t number;
    bool used;
} NameSlot;

// FNV-1a, seeded by the table's address so that a file cannot choose names that all collide.
static size_t first_slot(const NameIndex *index, Bytes name) {
    uint64_t hash = 0xCBF29CE484222325U ^ (uintptr_t)index->slots;
    for (size_t i = 0; i < name.size; i++) {
        hash = (hash ^ name.data[i]) * 0x100000001B3U;
    }
    return (size_t)((hash * 0x9E3779B97F4A7C15U) >> 32) & (index->capacity - 1);
}

static bool holds(const NameSlot *slot, Bytes name) {
    return slot->name.size == name.size &&
           (name.size == 0 || memcmp(slot->name.data, name.data, name.size) == 0);
}

static NameSlot *slot_for(const NameIndex *index, Bytes name) {
    size_t i = first_slot(index, name);
    while (index->slots[i].used && !holds(&index->slots[i], name)) {
        i = (i + 1) & (index->capacity - 1);
    }
    return &index->slots[i];
}

static void grow(NameIndex *index) {
    const NameIndex old = *index;
    index->capacity = old.capacity ? old.capacity * 2 : 16;
    index->slots = allocate(index->capacity, sizeof(NameSlot));
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.slots[i].used) {
            *slot_for(index, old.slots[i].name) = old.slots[i];
        }
    }
    free(old.slots);
}

bool name_index_add(NameIndex *index, Bytes name, size_t number) {
    if (index->count >= index->capacity / 2) {
        grow(index);
    }
    NameSlot *slot = slot_for(index, name);
    if (slot->used) {
        return false;
    }
    *slot = (NameSlot){name, number, true};
    index->count++;
    return true;
}

size_t name_index_find(const NameIndex *index, Bytes name) {
    const NameSlot *slot = index->count ? slot_for(index, name) : NULL;
    return slot && slot->used ? slot->number : NAME_ABSENT;
}

void name_index_free(NameIndex *index) {
    free(index->slots);
    *index = (NameIndex){0};
}
