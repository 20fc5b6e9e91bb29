#include "engine/inventory.h"

#include <string.h>

#include "engine/fault.h"

static uint64_t sort_key(InventoryEntry entry) {
    return (uint64_t)entry.class_value << 8 | entry.image;
}

static InventoryEntry make_entry(const Class *class, Value image, Value value) {
    return (InventoryEntry){class->prototype->class_value, (uint8_t)image, (uint16_t)value};
}

// Finds where the entry is or belongs, and returns whether it is there.
static bool find_entry(World *world, InventoryEntry wanted, size_t *index) {
    const InventoryEntry *entries = world->inventory.items;
    const size_t count = world->inventory.count;
    spend_work(world, count);
    *index = 0;
    while (*index < count && sort_key(entries[*index]) < sort_key(wanted)) {
        ++*index;
    }
    return *index < count && sort_key(entries[*index]) == sort_key(wanted);
}

void inventory_set(World *world, const Class *class, Value image, Value value) {
    if (!class) {
        return;
    }
    const InventoryEntry entry = make_entry(class, image, value);
    size_t index;
    if (!find_entry(world, entry, &index)) {
        LIST_ADD(world->inventory, entry);
        InventoryEntry *place = &world->inventory.items[index];
        memmove(place + 1, place, (world->inventory.count - 1 - index) * sizeof entry);
    }
    world->inventory.items[index] = entry;
}

void inventory_delete(World *world, const Class *class, Value image) {
    size_t index;
    if (class && find_entry(world, make_entry(class, image, 0), &index)) {
        InventoryEntry *place = &world->inventory.items[index];
        memmove(place, place + 1, (--world->inventory.count - index) * sizeof *place);
    }
}
