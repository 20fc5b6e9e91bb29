// The hash of a world is the sum of the hashes of its cells, kept up to date as cells change, and
// mixed with the little that belongs to no cell.
#include <string.h>

#include "engine/activity.h"
#include "engine/baseline.h"
#include "engine/rosters.h"

typedef struct {
    const World *world;
    uint64_t hash;
    bool saw_reference;
} Hasher;

static inline void mix(Hasher *hasher, uint64_t value) {
    const uint64_t product = (hasher->hash ^ value) * 0x9E3779B97F4A7C15U;
    hasher->hash = (product ^ product >> 32) + 0x632BE59BD9B4E019U;
}

static inline void mix_pair(Hasher *hasher, uint32_t first, uint32_t second) {
    mix(hasher, first * (UINT64_C(1) << 32) + second);
}

// Where an object is tells it from all others, whatever its slot and serial.
static uint64_t place_of(const Object *object) {
    uint64_t place = cell_index(object->x, object->y) << SLOT_BITS;
    for (const Object *below = object->below; below; below = below->below) {
        place++;
    }
    return place;
}

static inline void mix_value(Hasher *hasher, Value value) {
    if (LIKELY(value < FIRST_OBJECT)) {
        mix(hasher, value);
        return;
    }
    const Object *object = world_object(hasher->world, value);
    const bool is_reference = object || world_is_stale(hasher->world, value);
    hasher->saw_reference |= is_reference;
    mix_pair(hasher, is_reference, object ? (uint32_t)place_of(object) : is_reference ? 0 : value);
}

static void mix_object(Hasher *hasher, const Object *object) {
    static const IgnoredState nothing;
    const Baseline *baseline = hasher->world->baseline;
    const Class *class = object->class;
    const IgnoredState *ignored = baseline->filter && baseline->filter->classes
                                      ? &baseline->filter->classes[class->index]
                                      : &nothing;
    // Listeners from the level's start are ordered by serial; mix_created_order sees to the rest.
    const bool ordered = class->order_matters && object->serial <= baseline->status.last_serial;
    const bool looks_matter = !ignored->image || object->flags & FLAG_TICKING;
    uint32_t animation;
    memcpy(&animation, &object->animation, sizeof animation);

    mix_pair(hasher, object->class_value, ordered ? object->serial : 0);
    mix_pair(hasher, object->flags, object->arrivals);
    mix_pair(hasher, object->arrived, object->departed);
    mix_pair(hasher, ignored->direction ? 0 : object->direction,
             ignored->inertia ? 0 : object->inertia);
    mix_pair(hasher, looks_matter ? object->image : 0, looks_matter ? animation : 0);
    mix(hasher, object->timer);
    const char *word = (const char *)object + offsetof(Object, departures);
    for (; word < (const char *)object->misc; word += sizeof(uint64_t)) {
        uint64_t pair;
        memcpy(&pair, word, sizeof pair);
        mix(hasher, pair);
    }
    for (size_t i = 0; i < COUNT_OF(object->misc); i++) {
        mix_value(hasher, object->misc[i]);
    }
    for (size_t i = 0; i < class->variable_count; i++) {
        if (!(ignored->variables[i / 64] >> i % 64 & 1)) {
            mix_value(hasher, object->variables[i]);
        }
    }
}

_Static_assert((offsetof(Object, misc) - offsetof(Object, departures)) % sizeof(uint64_t) == 0,
               "mix_object takes the words from departures up to misc in pairs");

static void rehash_cells(World *world) {
    Baseline *baseline = world->baseline;
    CellSet cells = baseline->unhashed_cells;
    baseline->unhashed_cells = (CellSet){0};
    for (Cell *cell; (cell = cell_set_take(&cells, world));) {
        Hasher hasher = {world, 0, false};
        if (cell->bottom) {
            mix(&hasher, (uint64_t)(cell - world->cells));
        }
        for (const Object *object = cell->bottom; object; object = object->above) {
            mix_object(&hasher, object);
        }
        baseline->hash_of_cells += hasher.hash - cell->hash;
        cell->hash = hasher.hash;
        // What it refers to may move without this cell changing.
        if (hasher.saw_reference) {
            cell_set_add(&baseline->unhashed_cells, cell);
        }
    }
}

static void mix_created_order(Hasher *hasher) {
    const Roster *listeners = &hasher->world->rosters[ROSTER_LISTENERS];
    for (size_t i = listeners->permanent; i < listeners->entries.count; i++) {
        const Object *object = entry_listener(listeners->entries.items[i]);
        if (object && object->class->order_matters) {
            mix(hasher, place_of(object));
        }
    }
}

uint64_t world_hash(World *world) {
    rehash_cells(world);
    const Status *status = &world->status;
    const HashFilter *filter = world->baseline->filter;
    Hasher hasher = {world, world->baseline->hash_of_cells, false};
    mix_pair(&hasher, status->result, status->popup_waiting);
    if (!filter || !filter->ignore_move_number) {
        mix_pair(&hasher, status->move_number, status->popup_from_ignored_key);
    }
    mix_value(&hasher, status->quiz_object);
    for (size_t i = 0; i < world->program->array_words; i++) {
        mix_value(&hasher, world->arrays[i]);
    }
    mix(&hasher, world->inventory.count);
    for (size_t i = 0; i < world->inventory.count; i++) {
        const InventoryEntry entry = world->inventory.items[i];
        mix_pair(&hasher, entry.class_value, (uint32_t)entry.image << 16 | entry.value);
    }
    mix_created_order(&hasher);
    mix(&hasher, 0);
    return hasher.hash;
}

void world_set_hash_filter(World *world, const HashFilter *filter) {
    world->baseline->filter = filter;
    baseline_forget_hashes(world);
}
