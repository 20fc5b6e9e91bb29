#include "vm/debugger/profile.h"

#include <stdlib.h>

typedef struct {
    Position end;
    ProfileRow **rows; // by Class.index, and then as the class's handlers
} Counter;

static bool count_moment(void *context, Machine *machine) {
    const Counter *counter = context;
    if (!is_earlier(machine->position, counter->end)) {
        return true;
    }
    if (machine->moment.kind == MOMENT_INSTRUCTION) {
        const Activation *activation = innermost_call(machine)->activation;
        const Class *class = activation->self->class;
        ProfileRow *row = &counter->rows[class->index][activation->handler - class->handlers];
        row->instructions++;
        row->calls += machine->moment.starts_handler;
    }
    return false;
}

static int compare_rows(const void *first_pointer, const void *second_pointer) {
    const ProfileRow *first = first_pointer;
    const ProfileRow *second = second_pointer;
    if (first->instructions != second->instructions) {
        return first->instructions > second->instructions ? -1 : 1;
    }
    if (first->class != second->class) {
        return first->class < second->class ? -1 : 1;
    }
    return first->message < second->message ? -1 : 1;
}

static void add_rows(Profile *profile, const Class *class, const ProfileRow *counts) {
    for (size_t i = 0; i < class->handler_count; i++) {
        if (counts[i].instructions) {
            LIST_ADD(profile->rows, (ProfileRow){class, class->handlers[i].message, counts[i].calls,
                                                 counts[i].instructions});
            profile->instructions += counts[i].instructions;
        }
    }
}

bool profile_gather(Profile *profile, Debugger *debugger, size_t first_turn) {
    const Program *program = debugger->program;
    const size_t class_count = program->set->class_count;
    Arena arena = {0};
    Counter counter = {debugger->machine->position,
                       arena_allocate(&arena, class_count, sizeof(ProfileRow *))};
    for (size_t i = 0; i < class_count; i++) {
        counter.rows[i] =
            arena_allocate(&arena, program->classes[i].handler_count, sizeof(ProfileRow));
    }
    Machine *scout = debugger_scout(debugger);
    const bool finished = machine_seek(scout, (Position){first_turn, 0}) &&
                          machine_run(scout, count_moment, &counter);
    for (size_t i = 0; i < class_count; i++) {
        add_rows(profile, &program->classes[i], counter.rows[i]);
    }
    if (profile->rows.count) {
        qsort(profile->rows.items, profile->rows.count, sizeof(ProfileRow), compare_rows);
    }
    arena_free(&arena);
    return finished;
}
