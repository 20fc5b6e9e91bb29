// A hash table from names to numbers.
#pragma once

#include <stdbool.h>

#include "data/memory.h"

#define NAME_ABSENT SIZE_MAX

// Start it as {0}. It keeps views of the names, which must outlive it.
typedef struct {
    struct NameSlot *slots;
    size_t capacity;
    size_t count;
} NameIndex;

// Returns false, and changes nothing, if the name is there already.
bool name_index_add(NameIndex *index, Bytes name, size_t number);
// NAME_ABSENT if it is not there.
size_t name_index_find(const NameIndex *index, Bytes name);
void name_index_free(NameIndex *index);
