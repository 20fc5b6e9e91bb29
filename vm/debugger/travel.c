// Running the debugger. Forwards, it tests each moment as it comes. Backwards, the scout replays
// ever longer stretches of the past, until one holds a moment to stop at.
#include <stdlib.h>

#include "vm/debugger/debugger.h"

enum {
    FIRST_STRETCH = 1 << 14, // moments; enough for nearly any single step
    MAX_CULPRIT_FRAMES = 8,
};

typedef struct {
    Debugger *debugger;
    Stride stride;
    size_t remaining;
    bool has_breakpoints;
    // A step that stays out of calls ends no deeper than this. Backwards, that holds from the
    // moment at which the present call began, and before it the limit is one less.
    size_t depth;
    uint64_t call_began;
} Goal;

static bool begins_a_line(const Goal *goal, const Machine *machine) {
    const Call *call = innermost_call(machine);
    return call->first == machine->position.moment ||
           starts_a_line(source_of_class(&goal->debugger->sources, call->activation->self->class),
                         call->place);
}

static inline bool ends_a_step(const Goal *goal, const Machine *machine, size_t depth) {
    const MomentKind kind = machine->moment.kind;
    if (goal->stride == STRIDE_ALL || kind == MOMENT_BETWEEN_TURNS || kind == MOMENT_ERROR) {
        return goal->stride != STRIDE_ALL;
    }
    const bool instruction = kind == MOMENT_INSTRUCTION;
    switch (goal->stride) {
    case STRIDE_INSTRUCTION:
        return instruction;
    case STRIDE_INSTRUCTION_OVER:
        return instruction && machine->depth <= depth;
    case STRIDE_LINE:
        return instruction && begins_a_line(goal, machine);
    case STRIDE_LINE_OVER:
        return instruction && machine->depth <= depth && begins_a_line(goal, machine);
    case STRIDE_OUT:
        return machine->depth < depth;
    default:
        return false;
    }
}

// The engine calls the outermost handlers one after another, and stepping over goes on to the next.
static size_t at_least_one(size_t depth) {
    return depth ? depth : 1;
}

static Goal goal_from_here(Debugger *debugger, Stride stride, size_t count) {
    const Machine *machine = debugger->machine;
    Goal goal = {debugger,
                 stride,
                 count,
                 breakpoints_any_enabled(&debugger->breakpoints),
                 at_least_one(machine->depth),
                 innermost_call(machine)->first};
    if (stride == STRIDE_OUT) {
        const Frame *frame = debugger_frame(debugger);
        goal.depth = frame->depth;
        if (!frame->call) {
            goal.stride = frame->kind == FRAME_TURN ? STRIDE_MOVE : STRIDE_INSTRUCTION_OVER;
            goal.depth = at_least_one(frame->depth);
        }
    }
    return goal;
}

static bool visit_forwards(void *context, Machine *machine) {
    Goal *goal = context;
    Debugger *debugger = goal->debugger;
    if (goal->has_breakpoints) {
        breakpoints_test_watches(&debugger->breakpoints, &debugger->sources, machine,
                                 &debugger->hits);
        breakpoints_test_locations(&debugger->breakpoints, &debugger->sources, machine,
                                   &debugger->hits);
    }
    if (machine->depth < goal->depth && goal->stride != STRIDE_OUT) {
        goal->depth = at_least_one(machine->depth);
    }
    goal->remaining -= ends_a_step(goal, machine, goal->depth);
    return goal->remaining == 0 || debugger->hits.count > 0;
}

static bool has_watch_hit(const Debugger *debugger) {
    return debugger->hits.count && debugger->hits.items[0].is_watchpoint;
}

// The engine's frames at the moment before a change, and the class code that set them going.
static void blame(Debugger *debugger, const Machine *machine) {
    Frames frames = {0};
    gather_frames(&frames, machine);
    for (size_t i = 0; i < frames.count; i++) {
        const Frame *frame = &frames.items[i];
        if (i < MAX_CULPRIT_FRAMES || frame->call) {
            describe_frame(&debugger->culprit, &debugger->sources, machine, frame);
            buffer_add_u8(&debugger->culprit, '\n');
        }
        if (frame->call) {
            break;
        }
    }
    free(frames.items);
}

// A run that keeps the moment before the one that it stops at.
typedef struct {
    Goal *goal;
    Position previous;
    Position latest;
} Trail;

static bool visit_leaving_trail(void *context, Machine *machine) {
    Trail *trail = context;
    trail->previous = trail->latest;
    trail->latest = machine->position;
    return visit_forwards(trail->goal, machine);
}

static StopReason run_forwards(Goal *goal) {
    Debugger *debugger = goal->debugger;
    Machine *machine = debugger->machine;
    Trail trail = {goal, .latest = machine->position};
    breakpoints_prime(&debugger->breakpoints, machine);
    machine->observer = debugger->observer;
    machine->interruption = debugger->interruption;
    bool uninterrupted;
    if (goal->has_breakpoints || goal->stride != STRIDE_ALL) {
        uninterrupted = machine_run(machine, visit_leaving_trail, &trail);
    } else {
        uninterrupted = machine_run_to_end(machine);
    }
    if (has_watch_hit(debugger) && machine_seek(debugger_scout(debugger), trail.previous)) {
        blame(debugger, debugger->scout);
    }
    if (debugger->hits.count || !goal->remaining) {
        return debugger->hits.count ? STOP_HIT : STOP_ARRIVED;
    }
    return uninterrupted ? STOP_NO_FURTHER : STOP_INTERRUPTED;
}

// One replay of a stretch of the past, which ends just before `end`.
typedef struct {
    Goal *goal;
    Position origin; // where the debugger is
    Position end;
    Position previous;
    LIST(Position) ends_of_steps; // a ring of the latest `goal->remaining`
    size_t step_count;
    Position hit_position; // of the debugger's hits, which are the latest so far
    Hits fresh;
} Search;

static void keep_fresh_hits(Search *search, Position position) {
    Hits *kept = &search->goal->debugger->hits;
    if (!search->fresh.count) {
        return;
    }
    if (!is_same_position(position, search->hit_position)) {
        hits_clear(kept);
    }
    search->hit_position = position;
    for (size_t i = 0; i < search->fresh.count; i++) {
        LIST_ADD(*kept, search->fresh.items[i]);
        // Watchpoints come first, as they do going forwards.
        for (Hit *hit = &kept->items[kept->count - 1];
             hit > kept->items && hit->is_watchpoint && !hit[-1].is_watchpoint; hit--) {
            const Hit later = hit[-1];
            hit[-1] = *hit;
            *hit = later;
        }
    }
    search->fresh.count = 0;
}

static void note_end_of_step(Search *search, Position position) {
    if (search->step_count < search->goal->remaining) {
        LIST_ADD(search->ends_of_steps, position);
    } else {
        search->ends_of_steps.items[search->step_count % search->goal->remaining] = position;
    }
    search->step_count++;
}

static void consider_moment(Search *search, Machine *scout) {
    Goal *goal = search->goal;
    Debugger *debugger = goal->debugger;
    const Position position = scout->position;
    if (goal->has_breakpoints) {
        breakpoints_test_locations(&debugger->breakpoints, &debugger->sources, scout,
                                   &search->fresh);
        keep_fresh_hits(search, position);
    }
    const bool in_call =
        position.turn == search->origin.turn && position.moment >= goal->call_began;
    if (ends_a_step(goal, scout, in_call ? goal->depth : at_least_one(goal->depth - 1))) {
        note_end_of_step(search, position);
    }
    search->previous = position;
}

// Backwards, a watchpoint stops before the change, where its cause can be seen.
static bool visit_the_past(void *context, Machine *scout) {
    Search *search = context;
    Debugger *debugger = search->goal->debugger;
    if (search->goal->has_breakpoints) {
        breakpoints_test_watches(&debugger->breakpoints, &debugger->sources, scout, &search->fresh);
        keep_fresh_hits(search, search->previous);
    }
    if (!is_earlier(scout->position, search->end)) {
        return true;
    }
    consider_moment(search, scout);
    return false;
}

// Returns false if it was interrupted.
static bool search_stretch(Search *search, Position start) {
    Debugger *debugger = search->goal->debugger;
    Machine *scout = debugger_scout(debugger);
    search->ends_of_steps.count = 0;
    search->step_count = 0;
    if (!machine_seek(scout, start)) {
        return false;
    }
    breakpoints_prime(&debugger->breakpoints, scout);
    consider_moment(search, scout);
    return machine_run(scout, visit_the_past, search);
}

static Position start_of_stretch(Position end, Position origin, Position floor) {
    const size_t turns = origin.turn - end.turn + 1;
    Position start = {end.turn, 0};
    if (end.moment == 0) {
        start.turn -= turns < end.turn ? turns : end.turn;
    } else if (end.moment > FIRST_STRETCH && is_same_position(end, origin)) {
        start.moment = end.moment - FIRST_STRETCH;
    }
    return is_earlier(start, floor) ? floor : start;
}

// Looks no further back than `floor`, which is the answer if nothing else is.
static StopReason find_in_past(Search *search, Position floor, Position *found) {
    Goal *goal = search->goal;
    Hits *hits = &goal->debugger->hits;
    const bool can_find = goal->has_breakpoints || goal->stride != STRIDE_ALL;
    for (Position start; can_find && is_earlier(floor, search->end); search->end = start) {
        start = start_of_stretch(search->end, search->origin, floor);
        if (!search_stretch(search, start)) {
            hits_clear(hits);
            *found = search->origin;
            return STOP_INTERRUPTED;
        }
        if (search->step_count >= goal->remaining) {
            *found = search->ends_of_steps.items[search->step_count % goal->remaining];
            if (!hits->count || is_earlier(search->hit_position, *found)) {
                hits_clear(hits);
                return STOP_ARRIVED;
            }
        }
        if (hits->count) {
            *found = search->hit_position;
            return STOP_HIT;
        }
        goal->remaining -= search->step_count;
    }
    *found = floor;
    return STOP_NO_FURTHER;
}

// The instruction that led to the selected frame, or else the engine's last moment before it.
static Position where_frame_was_called(const Debugger *debugger) {
    const Machine *machine = debugger->machine;
    const Frame *frame = debugger_frame(debugger);
    const size_t caller = frame->depth - (frame->call != NULL);
    if (caller > 0) {
        return (Position){machine->position.turn, machine->calls[caller].latest};
    }
    return frame->call ? (Position){machine->position.turn, frame->call->first - 1}
                       : (Position){debugger_keys_used(debugger), 0};
}

static StopReason run_backwards(Goal *goal, bool to_caller) {
    Debugger *debugger = goal->debugger;
    Machine *machine = debugger->machine;
    Search search = {goal, machine->position, .end = machine->position};
    Position floor = {0};
    Position found;
    if (to_caller) {
        goal->stride = STRIDE_ALL;
        floor = where_frame_was_called(debugger);
    }
    const StopReason reason = find_in_past(&search, floor, &found);
    free(search.ends_of_steps.items);
    free(search.fresh.items);
    // Stopping short would leave it somewhere that nobody asked for, and the way is not long.
    machine->interruption = (Interruption){0};
    machine->observer = (Observer){0};
    machine_seek(machine, found);
    if (has_watch_hit(debugger)) {
        blame(debugger, machine);
    }
    return to_caller && reason == STOP_NO_FURTHER ? STOP_ARRIVED : reason;
}

static void forget_last_stop(Debugger *debugger) {
    hits_clear(&debugger->hits);
    buffer_truncate(&debugger->culprit, 0);
}

static void run_once(Debugger *debugger, Heading heading, Stride stride, size_t count) {
    Goal goal = goal_from_here(debugger, stride, count);
    forget_last_stop(debugger);
    debugger_settle(debugger, heading == FORWARDS ? run_forwards(&goal)
                                                  : run_backwards(&goal, stride == STRIDE_OUT));
    breakpoints_note_stop(&debugger->breakpoints, &debugger->hits);
}

static bool is_interruption_wanted(const Debugger *debugger) {
    return debugger->interruption.is_wanted &&
           debugger->interruption.is_wanted(debugger->interruption.context);
}

void debugger_run(Debugger *debugger, Heading heading, Stride stride, size_t count) {
    // These end at the same moments wherever they start, so one run can count them.
    if (stride == STRIDE_INSTRUCTION || stride == STRIDE_LINE || stride == STRIDE_MOVE) {
        run_once(debugger, heading, stride, count);
        return;
    }
    const StopReason goes_on = stride == STRIDE_ALL ? STOP_HIT : STOP_ARRIVED;
    for (run_once(debugger, heading, stride, 1); --count && debugger->reason == goes_on;) {
        if (is_interruption_wanted(debugger)) {
            debugger->reason = STOP_INTERRUPTED;
        } else {
            run_once(debugger, heading, stride, 1);
        }
    }
}

void debugger_go_to(Debugger *debugger, Position position) {
    Machine *machine = debugger->machine;
    forget_last_stop(debugger);
    machine->observer = (Observer){0};
    machine->interruption = debugger->interruption;
    if (!machine_seek(machine, position)) {
        debugger_settle(debugger, STOP_INTERRUPTED);
    } else {
        const bool arrived = is_same_position(machine->position, position);
        debugger_settle(debugger, arrived ? STOP_ARRIVED : STOP_NO_FURTHER);
    }
}
