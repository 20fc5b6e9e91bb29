// The debugger's core: one level, stopped at some moment, that can be run in either direction.
//
// It never prints. vm/debugger/console.h puts typed commands on top of it.
#pragma once

#include "vm/debugger/breakpoints.h"
#include "vm/debugger/frames.h"

// How far one step goes. Every step but STRIDE_ALL also stops between turns.
typedef enum {
    STRIDE_INSTRUCTION,
    STRIDE_INSTRUCTION_OVER, // not into the messages and subroutines that it sets off
    STRIDE_LINE,
    STRIDE_LINE_OVER,
    STRIDE_OUT, // of the selected frame
    STRIDE_MOVE,
    STRIDE_ALL,
} Stride;

typedef enum {
    FORWARDS,
    BACKWARDS,
} Heading;

typedef enum {
    STOP_ARRIVED,
    STOP_HIT,
    STOP_NO_FURTHER, // at the start or the end, with more asked for
    STOP_INTERRUPTED,
} StopReason;

enum {
    MAX_STEP_COUNT = 10 * 1000 * 1000,
};

// Anyone may read it.
typedef struct {
    Program *program;
    Sources sources;
    Timeline timeline;
    Machine *machine; // where the debugger is stopped
    Machine *scout;   // searches the past, so that the other need not leave its place
    Breakpoints breakpoints;
    Frames frames;
    size_t selected_frame; // set this as you like

    // Of the last run.
    StopReason reason;
    Hits hits;
    Buffer culprit; // if a watchpoint was hit, a line for each frame that led to the change

    Observer observer; // told of traces, sounds and popups while it runs forwards
    Interruption interruption;
} Debugger;

// It stands before the level starts. The set must outlive it; the keys are copied.
Debugger *debugger_create(const MbSet *set, size_t level_index, Bytes keys);
void debugger_free(Debugger *debugger);
// Goes to before the start of a level, with these keys to come. If it is another level, only the
// breakpoints that name no object are kept.
void debugger_load_level(Debugger *debugger, size_t level_index, Bytes keys);

// Takes `count` steps, from 1 to MAX_STEP_COUNT, unless something stops it first.
void debugger_run(Debugger *debugger, Heading heading, Stride stride, size_t count);
// Goes there, or to the end, without regard to breakpoints.
void debugger_go_to(Debugger *debugger, Position position);

// How many keys have been played or begun.
size_t debugger_keys_used(const Debugger *debugger);
// Makes these the keys to come.
void debugger_set_keys_to_come(Debugger *debugger, Bytes keys);

static inline const Frame *debugger_frame(const Debugger *debugger) {
    return &debugger->frames.items[debugger->selected_frame];
}

// The selected frame if it is class code, or else the nearest outside it that is; or NULL.
const Frame *debugger_code_frame(const Debugger *debugger);
// For expressions in the selected frame.
Viewpoint debugger_viewpoint(Debugger *debugger);

typedef LIST(KeptValue) Operands;
// Adds a code frame's operand stack from the bottom, as it was before its current instruction.
void debugger_operands(Debugger *debugger, const Frame *frame, Operands *operands);

// For the other parts of the debugger: the scout, ready to be sent somewhere.
Machine *debugger_scout(Debugger *debugger);
// Call it once the machine has moved.
void debugger_settle(Debugger *debugger, StopReason reason);
