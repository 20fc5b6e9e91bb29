// A snapshot is a series of variable-length numbers:
//   the words of Status and of the arrays that differ from the baseline
//   the popup and the inventory
//   for each object that differs: its slot, its class, and the words that differ; then 0
//   for each stack that differs: its cell, its slots from the bottom, and 0; then 0
#include "engine/snapshot.h"

#include <stdlib.h>
#include <string.h>

#include "engine/activity.h"
#include "engine/baseline.h"
#include "engine/rosters.h"
#include "engine/stacks.h"

typedef uint32_t __attribute__((may_alias)) Word;

enum {
    MAX_NUMBER_SIZE = 5,
    // In place of a class: the object in this slot is the one that was there at the start.
    SAME_OBJECT = 0,
};

static inline void put_number(Buffer *out, size_t number) {
    if (out->capacity - out->size <= MAX_NUMBER_SIZE) {
        out->data = grow_array(out->data, &out->capacity, out->size + MAX_NUMBER_SIZE + 1, 1);
    }
    uint8_t *next = out->data + out->size;
    for (; number >= 0x80; number >>= 7) {
        *next++ = (uint8_t)(number | 0x80);
    }
    *next++ = (uint8_t)number;
    *next = 0;
    out->size = (size_t)(next - out->data);
}

static inline uint32_t get_number(const uint8_t **next) {
    uint32_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        const uint8_t byte = *(*next)++;
        number |= (byte & 0x7FU) << shift;
        if (byte < 0x80) {
            return number;
        }
    }
}

// Pairs of a distance and a word, then 0.
static void put_differences(Buffer *out, const void *now, const void *before, size_t size) {
    const Word *words = now;
    const Word *old_words = before;
    const size_t count = memcmp(now, before, size) ? size / sizeof(Word) : 0;
    for (size_t i = 0, previous = 0; i < count; i++) {
        if (words[i] != old_words[i]) {
            put_number(out, i + 1 - previous);
            put_number(out, words[i]);
            previous = i + 1;
        }
    }
    put_number(out, 0);
}

static void get_differences(const uint8_t **next, void *now, const void *before, size_t size) {
    Word *words = memcpy(now, before, size);
    for (size_t position = 0, distance; (distance = get_number(next));) {
        position += distance;
        words[position - 1] = get_number(next);
    }
}

static inline const void *state_of(const Object *object) {
    return (const char *)object + STATE_OFFSET;
}

static void put_object(const World *world, Buffer *out, const Object *object) {
    const Object *original = object->slot <= world->baseline->status.slot_count
                                 ? baseline_object(world, object->slot)
                                 : NULL;
    const bool same = original && original->serial == object->serial;
    const size_t size = state_size(object->class);
    if (!same || memcmp(state_of(object), state_of(original), size) != 0) {
        put_number(out, object->slot);
        put_number(out, same ? SAME_OBJECT : object->class_value);
        put_differences(out, state_of(object), state_of(same ? original : object->class->prototype),
                        size);
    }
}

static Object *original_above(const World *world, const Object *object) {
    return baseline_object(world, object->slot)->above;
}

static bool stack_is_original(const World *world, const Cell *cell) {
    const Object *original = world->baseline->bottoms[cell - world->cells];
    const Object *object = cell->bottom;
    for (; object && object == original; object = object->above) {
        original = original_above(world, object);
    }
    return object == original;
}

static void put_stacks(World *world, Buffer *out) {
    CellSet cells = world->baseline->changed_cells;
    for (const Cell *cell; (cell = cell_set_take(&cells, world));) {
        if (!stack_is_original(world, cell)) {
            put_number(out, (size_t)(cell - world->cells));
            for (const Object *object = cell->bottom; object; object = object->above) {
                put_number(out, object->slot);
            }
            put_number(out, 0);
        }
    }
    put_number(out, 0);
}

static void put_popup_and_inventory(const World *world, Buffer *out) {
    if (world->status.popup_waiting) {
        put_number(out, world->popup.size);
        buffer_add_bytes(out, buffer_bytes(&world->popup));
    }
    put_number(out, world->inventory.count);
    for (size_t i = 0; i < world->inventory.count; i++) {
        put_number(out, world->inventory.items[i].class_value);
        put_number(out, world->inventory.items[i].image);
        put_number(out, world->inventory.items[i].value);
    }
}

void world_snapshot(World *world, Buffer *out) {
    const Baseline *baseline = world->baseline;
    put_differences(out, &world->status, &baseline->status, sizeof(Status));
    put_differences(out, world->arrays, baseline->arrays,
                    world->program->array_words * sizeof(Value));
    put_popup_and_inventory(world, out);
    for (size_t i = 0; i < baseline->changed.count; i++) {
        put_object(world, out, baseline->changed.items[i]);
    }
    put_number(out, 0);
    put_stacks(world, out);
}

static inline void count_living(World *world, const Object *object, uint32_t change) {
    if (!is_destroyed(object)) {
        class_roster(world, object->class)->living += change;
    }
}

static inline void stack_on_top(Cell *cell, Object *object) {
    object->cell = cell;
    object->below = cell->top;
    object->above = NULL;
    *(cell->top ? &cell->top->above : &cell->bottom) = object;
    cell->top = object;
}

// Objects that may need waking are gathered in the awake list, and sorted out at the end.
static inline void consider_waking(World *world, Object *object) {
    if (!(object->marks & MARK_AWAKE) && needs_scan(object)) {
        object->marks |= MARK_AWAKE;
        world->awake[world->awake_count++] = object;
    }
}

static void revert_objects(World *world) {
    Baseline *baseline = world->baseline;
    size_t kept = 0;
    for (size_t i = 0; i < world->awake_count; i++) {
        if (world->awake[i]->slot <= baseline->status.slot_count) {
            world->awake[kept++] = world->awake[i];
        }
    }
    world->awake_count = kept;
    for (size_t i = 0; i < baseline->changed.count; i++) {
        Object *object = baseline->changed.items[i];
        object->marks &= ~(uint32_t)MARK_CHANGED;
        count_living(world, object, -1U);
        if (object->slot <= baseline->status.slot_count) {
            const Object *original = baseline_object(world, object->slot);
            object->class = original->class;
            memcpy(object_word(object, STATE_OFFSET), state_of(original),
                   state_size(object->class));
            count_living(world, object, 1);
            consider_waking(world, object);
        }
    }
    baseline->changed.count = 0;
}

// Leaves the cells that it changed in `reverted`.
static void revert_stacks(World *world, CellSet *reverted) {
    Baseline *baseline = world->baseline;
    *reverted = baseline->changed_cells;
    for (Cell *cell; (cell = cell_set_take(&baseline->changed_cells, world));) {
        cell->bottom = cell->top = NULL;
        for (Object *object = baseline->bottoms[cell - world->cells]; object;
             object = original_above(world, object)) {
            stack_on_top(cell, object);
        }
    }
}

static void revert_rosters(World *world) {
    if (world->status.last_serial == world->baseline->status.last_serial) {
        return;
    }
    for (size_t i = 0; i < roster_count(world->program); i++) {
        world->rosters[i].entries.count = world->rosters[i].permanent;
        world->rosters[i].dead = 0;
    }
}

static void get_popup_and_inventory(World *world, const uint8_t **next) {
    if (world->status.popup_waiting) {
        const size_t size = get_number(next);
        buffer_truncate(&world->popup, 0);
        buffer_add(&world->popup, *next, size);
        *next += size;
    }
    world->inventory.count = 0;
    for (size_t remaining = get_number(next); remaining; remaining--) {
        InventoryEntry entry = {.class_value = get_number(next)};
        entry.image = (uint16_t)get_number(next);
        entry.value = (uint16_t)get_number(next);
        LIST_ADD(world->inventory, entry);
    }
}

static void get_object(World *world, const uint8_t **next, uint32_t slot) {
    Baseline *baseline = world->baseline;
    Object *object = object_in_slot(world, slot);
    if (slot <= baseline->status.slot_count) {
        count_living(world, object, -1U);
    } else {
        object->marks = 0;
        object->slot = slot;
    }
    const Class *class = program_class(world->program, get_number(next));
    const Object *before = class ? class->prototype : baseline_object(world, slot);
    object->class = before->class;
    get_differences(next, object_word(object, STATE_OFFSET), state_of(before),
                    state_size(object->class));
    count_living(world, object, 1);
    baseline_note_object(baseline, object);
    consider_waking(world, object);
    if (class && is_listener(object)) {
        LIST_ADD(baseline->created, object);
    }
}

static void get_stacks(World *world, const uint8_t **next) {
    for (size_t index; (index = get_number(next));) {
        Cell *cell = &world->cells[index];
        cell->bottom = cell->top = NULL;
        for (size_t slot; (slot = get_number(next));) {
            stack_on_top(cell, object_in_slot(world, slot));
        }
        baseline_note_cell(world->baseline, cell);
    }
}

static int compare_serials(const void *first, const void *second) {
    const uint32_t first_serial = (*(Object *const *)first)->serial;
    const uint32_t second_serial = (*(Object *const *)second)->serial;
    return (first_serial > second_serial) - (first_serial < second_serial);
}

static void enlist_created(World *world) {
    Baseline *baseline = world->baseline;
    if (baseline->created.count > 1) {
        qsort(baseline->created.items, baseline->created.count, sizeof(Object *), compare_serials);
    }
    for (size_t i = 0; i < baseline->created.count; i++) {
        rosters_enlist(world, baseline->created.items[i]);
    }
    baseline->created.count = 0;
}

// Brings up to date all that is derived from the objects and stacks.
static void summarise(World *world, CellSet *reverted) {
    Baseline *baseline = world->baseline;
    for (size_t i = 0; i < baseline->changed.count; i++) {
        const Object *object = baseline->changed.items[i];
        if (!(object->flags & FLAG_REMOVED)) {
            baseline_note_cell(baseline, object->cell);
        }
    }
    for (size_t row = 0; row < GRID_ROWS; row++) {
        reverted->columns[row] |= baseline->changed_cells.columns[row];
    }
    reverted->rows |= baseline->changed_cells.rows;
    for (Cell *cell; (cell = cell_set_take(reverted, world));) {
        stack_summarise(cell);
        cell_set_add(&baseline->unhashed_cells, cell);
    }
    drop_idle_objects(world);
}

void world_restore(World *world, Bytes snapshot) {
    const Baseline *baseline = world->baseline;
    CellSet reverted;
    revert_rosters(world);
    revert_objects(world);
    revert_stacks(world, &reverted);

    const uint8_t *next = snapshot.data;
    get_differences(&next, &world->status, &baseline->status, sizeof(Status));
    get_differences(&next, world->arrays, baseline->arrays,
                    world->program->array_words * sizeof(Value));
    get_popup_and_inventory(world, &next);
    for (uint32_t slot; (slot = get_number(&next));) {
        get_object(world, &next, slot);
    }
    get_stacks(world, &next);
    enlist_created(world);
    summarise(world, &reverted);
}
