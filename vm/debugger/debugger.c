#include "vm/debugger/debugger.h"

#include <stdlib.h>

#include "vm/load.h"

enum {
    MAX_CHECKPOINT_BYTES = 64 << 20,
};

Debugger *debugger_create(const MbSet *set, size_t level_index, Bytes keys) {
    Debugger *debugger = allocate(1, sizeof *debugger);
    debugger->program = machine_load_program(set);
    sources_start(&debugger->sources, debugger->program);
    debugger->machine = machine_create(debugger->program, &debugger->timeline);
    debugger->scout = machine_create(debugger->program, &debugger->timeline);
    debugger_load_level(debugger, level_index, keys);
    return debugger;
}

void debugger_free(Debugger *debugger) {
    if (!debugger) {
        return;
    }
    machine_free(debugger->machine);
    machine_free(debugger->scout);
    breakpoints_free(&debugger->breakpoints);
    hits_clear(&debugger->hits);
    free(debugger->hits.items);
    free(debugger->frames.items);
    buffer_free(&debugger->culprit);
    timeline_free(&debugger->timeline);
    sources_free(&debugger->sources);
    program_free(debugger->program);
    free(debugger);
}

static void forget_objects(Breakpoints *breakpoints) {
    for (size_t i = breakpoints->all.count; i-- > 0;) {
        const Breakpoint *breakpoint = &breakpoints->all.items[i];
        if (breakpoint->is_watchpoint || breakpoint->location.serial) {
            breakpoints_delete(breakpoints, breakpoint->number);
        }
    }
}

void debugger_load_level(Debugger *debugger, size_t level_index, Bytes keys) {
    Timeline *timeline = &debugger->timeline;
    if (level_index != timeline->level_index) {
        forget_objects(&debugger->breakpoints);
    }
    timeline_free(timeline);
    *timeline = (Timeline){level_index, .byte_limit = MAX_CHECKPOINT_BYTES};
    timeline_replace_keys(timeline, 0, keys);
    machine_start_over(debugger->machine);
    machine_start_over(debugger->scout);
    debugger_go_to(debugger, (Position){0});
}

Machine *debugger_scout(Debugger *debugger) {
    debugger->scout->interruption = debugger->interruption;
    debugger->scout->observer = (Observer){0};
    return debugger->scout;
}

void debugger_settle(Debugger *debugger, StopReason reason) {
    debugger->reason = reason;
    debugger->selected_frame = 0;
    gather_frames(&debugger->frames, debugger->machine);
}

size_t debugger_keys_used(const Debugger *debugger) {
    const Position position = debugger->machine->position;
    return position.turn - (position.turn > 0 && position.moment == 0);
}

void debugger_set_keys_to_come(Debugger *debugger, Bytes keys) {
    const size_t kept = debugger_keys_used(debugger);
    timeline_replace_keys(&debugger->timeline, kept, keys);
    machine_note_new_keys(debugger->scout, kept);
}

const Frame *debugger_code_frame(const Debugger *debugger) {
    for (size_t i = debugger->selected_frame; i < debugger->frames.count; i++) {
        if (debugger->frames.items[i].call) {
            return &debugger->frames.items[i];
        }
    }
    return NULL;
}

Viewpoint debugger_viewpoint(Debugger *debugger) {
    const Frame *frame = debugger_frame(debugger);
    return (Viewpoint){&debugger->sources, debugger->machine->world, frame->self,
                       frame->call ? frame->call->activation : NULL};
}

// Operands live in their object, where its other handlers overwrite them. So those of a frame that
// is waiting are read from the past.
void debugger_operands(Debugger *debugger, const Frame *frame, Operands *operands) {
    Machine *machine = debugger->machine;
    const Position position = {machine->position.turn, frame->call->latest};
    if (!is_same_position(position, machine->position)) {
        machine = debugger_scout(debugger);
        machine->interruption = (Interruption){0};
        machine_seek(machine, position);
    }
    for (size_t i = 0; i < machine->moment.operand_count; i++) {
        LIST_ADD(*operands, keep_value(machine->world, machine->moment.operands[i]));
    }
}
