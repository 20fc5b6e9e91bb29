// A world that plays a timeline moment by moment, and can stay stopped at any of them.
//
// Whatever changes in a level changes between two moments, and the earlier one shows who did it.
// Play is deterministic, so a position is reached again by counting moments from a checkpoint.
#pragma once

#include <stdatomic.h>

#include "vm/debug_hooks.h"
#include "vm/debugger/coroutine.h"
#include "vm/debugger/timeline.h"

typedef enum {
    MOMENT_BETWEEN_TURNS,
    MOMENT_INSTRUCTION, // it is about to run
    MOMENT_RETURN,      // `object` has returned `value` from `message`
    MOMENT_MOVE,        // the engine is about to put `object` at x,y, because of `cause`
    MOMENT_DESTRUCTION, // or to mark it destroyed
    MOMENT_REMOVAL,     // or to take it, destroyed, off the board
    MOMENT_PASS,        // or to look for objects that have moved, arrived and so on
    MOMENT_ERROR,       // the last of its timeline; the handlers are still there
} MomentKind;

// Only the members that its kind names are set.
typedef struct {
    MomentKind kind;
    bool starts_handler; // of an instruction, as are the operands
    const Value *operands;
    size_t operand_count;
    const Object *object;
    Value cause;
    Value message;
    Value value;
    Value x;
    Value y;
} Moment;

// A handler or subroutine that is under way.
typedef struct {
    const Activation *activation; // a subroutine shares its caller's
    CodePlace place;              // of its latest instruction
    uint64_t latest;              // that instruction's moment
    uint64_t first;               // its first instruction's
} Call;

// Asked many times a second during a long run, on the thread that started the run.
typedef struct {
    bool (*is_wanted)(void *context);
    void *context;
} Interruption;

typedef struct Machine Machine;
// Returns true to stop at this moment. It runs on the machine's own stack.
typedef bool MomentVisitor(void *context, Machine *machine);

struct Machine {
    // For anyone to read:
    World *world;
    Position position;
    Moment moment;
    Call *calls; // the outermost is calls[1], and the innermost calls[depth]
    size_t depth;
    KeyEffect last_effect; // of the last key that was played out

    // For anyone to set. Of the observer, only trace, sound, popup and failed_push are used.
    Observer observer;
    Interruption interruption;

    Timeline *timeline;
    Coroutine *coroutine;
    DebugHooks hooks;
    size_t handler_count;
    struct Delivery *deliveries; // of each running handler
    bool has_baseline;           // the level's start has run to its end, so it can be restored
    bool is_stale;               // the keys that it played have changed
    enum {
        ORDER_RUN,
        ORDER_REWIND,
        ORDER_QUIT,
    } order;
    Position quiet_until;
    MomentVisitor *visit;
    void *visit_context;
    atomic_bool interrupted;
};

// A debugging Program in which the engine's moves and destructions are moments too.
Program *machine_load_program(const MbSet *set);
// Several may share a timeline. Start it over before anything else.
Machine *machine_create(const Program *program, Timeline *timeline);
void machine_free(Machine *machine);
// Goes to before the start of the timeline's level, which may be another now.
void machine_start_over(Machine *machine);

// Whether the level is over or the keys have run out.
bool machine_is_at_end(const Machine *machine);
// Goes to a position, or to the end if that comes first. These three return false if they were
// interrupted, and have then stopped somewhere on the way.
bool machine_seek(Machine *machine, Position position);
// Visits each later moment, until the visitor asks to stop or the end has been visited.
bool machine_run(Machine *machine, MomentVisitor *visit, void *context);
// Plays every turn on the way, where a seek may skip some.
bool machine_run_to_end(Machine *machine);
// Call it when the timeline's keys have changed after the first `kept`.
void machine_note_new_keys(Machine *machine, size_t kept);

static inline const Call *innermost_call(const Machine *machine) {
    return &machine->calls[machine->depth];
}
