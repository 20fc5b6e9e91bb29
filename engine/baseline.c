#include "engine/baseline.h"

#include <stdlib.h>
#include <string.h>

#include "engine/activity.h"
#include "engine/rosters.h"

void baseline_record(World *world) {
    Baseline *baseline = world->baseline;
    for (size_t i = 0; i < baseline->changed.count; i++) {
        baseline->changed.items[i]->marks &= ~(uint32_t)MARK_CHANGED;
    }
    baseline->changed.count = 0;
    baseline->changed_cells = (CellSet){0};

    const size_t slots = world->status.slot_count + 1;
    const size_t array_words = world->program->array_words;
    baseline->objects = reallocate(baseline->objects, slots, world->object_size);
    baseline->arrays = reallocate(baseline->arrays, array_words, sizeof(Value));
    memcpy(&baseline->status, &world->status, sizeof(Status));
    memcpy(baseline->objects, world->objects, slots * world->object_size);
    memcpy(baseline->arrays, world->arrays, array_words * sizeof(Value));
    for (size_t i = 0; i < GRID_CELLS; i++) {
        baseline->bottoms[i] = world->cells[i].bottom;
    }
    rosters_settle(world);
    baseline_forget_hashes(world);
}

void baseline_note_object(Baseline *baseline, Object *object) {
    if (!(object->marks & MARK_CHANGED)) {
        object->marks |= MARK_CHANGED;
        LIST_ADD(baseline->changed, object);
    }
}

void baseline_note_cell(Baseline *baseline, const Cell *cell) {
    cell_set_add(&baseline->changed_cells, cell);
    cell_set_add(&baseline->unhashed_cells, cell);
}

// A cell that an object only passed through is as it was, so the first and last are enough.
void baseline_note_changes(World *world) {
    for (size_t i = 0; i < world->touched_count; i++) {
        const Touch touched = world->touched[i];
        baseline_note_object(world->baseline, touched.object);
        baseline_note_cell(world->baseline, touched.cell);
        baseline_note_cell(world->baseline, touched.object->cell);
    }
}

void baseline_forget_hashes(World *world) {
    world->baseline->hash_of_cells = 0;
    for (size_t i = 0; i < GRID_CELLS; i++) {
        world->cells[i].hash = 0;
        if (world->cells[i].bottom) {
            cell_set_add(&world->baseline->unhashed_cells, &world->cells[i]);
        }
    }
}

void baseline_free(Baseline *baseline) {
    if (baseline) {
        free(baseline->objects);
        free(baseline->arrays);
        free(baseline->changed.items);
        free(baseline->created.items);
        free(baseline);
    }
}
