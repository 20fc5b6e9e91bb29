// Making a world, laying a level out in it, and looking things up.
#include "engine/world.h"

#include <stdlib.h>
#include <string.h>

#include "engine/baseline.h"
#include "engine/lifecycle.h"
#include "engine/rosters.h"
#include "engine/stacks.h"

enum {
    // Finding each object's depth is quadratic in a stack's height. With more, the stacks are
    // sorted.
    MOST_OBJECTS_INSERTED = 4096,
};

// Room for the worst case, so that a turn need not allocate. The system supplies only the pages
// that get used.
static void *reserve(size_t count, size_t size) {
    return reallocate(NULL, count, size);
}

World *world_create(const Program *program, WorldKind kind) {
    World *world = allocate(1, sizeof *world);
    world->program = program;
    world->object_size = program->object_size;
    world->objects = reserve(MAX_OBJECTS + 1, program->object_size);
    memset(world->objects, 0, program->object_size); // slot 0 stands for no object
    world->arrays = allocate(program->array_words, sizeof(Value));
    world->rosters = allocate(roster_count(program), sizeof(Roster));
    world->touched = reserve(MAX_OBJECTS, sizeof(Touch));
    world->awake = reserve(MAX_OBJECTS, sizeof(Object *));
    world->loops = allocate(program->loop_count, sizeof(Loop));
    world->call_stack = reserve(MAX_CALL_DEPTH, sizeof(void *));
    world->operand_stack = reserve(MAX_SAVED_OPERANDS, sizeof(Value));
    world->baseline = kind == WORLD_WITH_SNAPSHOTS ? allocate(1, sizeof(Baseline)) : NULL;
    return world;
}

void world_free(World *world) {
    if (!world) {
        return;
    }
    for (size_t i = 0; i < roster_count(world->program); i++) {
        free(world->rosters[i].entries.items);
    }
    baseline_free(world->baseline);
    buffer_free(&world->popup);
    free(world->inventory.items);
    free(world->objects);
    free(world->arrays);
    free(world->rosters);
    free(world->touched);
    free(world->awake);
    free(world->loops);
    free(world->call_stack);
    free(world->operand_stack);
    free(world);
}

static void clear_world(World *world) {
    for (uint32_t row = 0; row < GRID_ROWS; row++) {
        for (uint32_t x = 0; x < GRID_STRIDE; x++) {
            world->cells[row * GRID_STRIDE + x] =
                (Cell){.row = row, .row_bit = 1U << row, .column_bit = 1U << x};
        }
    }
    for (size_t i = 0; i < roster_count(world->program); i++) {
        world->rosters[i] = (Roster){.entries = world->rosters[i].entries};
        world->rosters[i].entries.count = 0;
    }
    // Snapshots compare this as bytes, padding and all.
    memset(&world->status, 0, sizeof world->status);
    memset(world->arrays, 0, world->program->array_words * sizeof(Value));
    world->turn = (Turn){0};
    world->cells_to_scan = (CellSet){0};
    world->inventory.count = 0;
    world->touched_count = 0;
    world->awake_count = 0;
    if (world->baseline) {
        world->baseline->changed.count = 0;
    }
}

void world_load(World *world, size_t level_index) {
    clear_world(world);
    world->level_index = (Value)level_index;
    world->level = &world->program->set->levels[level_index];
    const bool crowded = world->level->object_count > MOST_OBJECTS_INSERTED;
    for (size_t i = 0; i < world->level->object_count; i++) {
        const MbObject *record = &world->level->objects[i];
        if (crowded) {
            world->cells[cell_index(record->x, record->y)].least_density = UINT32_MAX; // on top
        }
        const Placement placement = {record->x, record->y, record->image,
                                     record->direction & (Value)DIRECTION_MASK};
        Object *object =
            place_object(world, program_class(world->program, record->class_id + 1U), placement);
        for (size_t j = 0; j < COUNT_OF(record->misc); j++) {
            object->misc[j] = record->misc[j];
        }
    }
    for (size_t i = 0; crowded && i < GRID_CELLS; i++) {
        stack_sort(&world->cells[i]);
    }
}

bool world_is_stale(const World *world, Value value) {
    const uint32_t slot = value & SLOT_MASK;
    return slot - 1 < world->status.slot_count &&
           (value - FIRST_OBJECT) >> SLOT_BITS < object_in_slot(world, slot)->generation;
}

const Object *world_player(const World *world) {
    const Object *oldest = NULL;
    for (size_t slot = 1; slot <= world->status.slot_count; slot++) {
        const Object *object = object_in_slot(world, slot);
        if (object->flags & FLAG_PLAYER && !is_destroyed(object) &&
            (!oldest || object->serial < oldest->serial)) {
            oldest = object;
        }
    }
    return oldest;
}

const Bytes *world_string(const World *world, Value value) {
    const Program *program = world->program;
    return value - FIRST_STRING < program->strings.count
               ? &program->strings.items[value - FIRST_STRING]
               : NULL;
}

const MbSound *world_user_sound(const World *world, Value sound) {
    return sound - FIRST_USER_SOUND < SOUNDS_OF_A_KIND
               ? mb_find_sound(world->program->set, sound - FIRST_USER_SOUND)
               : NULL;
}
