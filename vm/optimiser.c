#include "vm/optimiser.h"

#include <stdlib.h>

enum {
    MAX_INLINED_STEPS = 32,
    MAX_SIMPLE_STEPS = 64,
    MAX_JUMPS_THREADED = 4,
    // Inlining may add this many steps to a class, and as many again as it had.
    INLINING_ALLOWANCE = 512,
};

static bool ends_straight_line(StepKind kind) {
    return kind == STEP_JUMP || kind == STEP_END_SUBROUTINE || kind == STEP_RETURN ||
           kind == STEP_RETURN_K || kind == STEP_BAD_CODE;
}

typedef bool StepTest(const Step *step, size_t index, size_t start);

// How many steps from `start` hold all that can be reached from it. 0 if that is more than `most`,
// or if one of them fails the test.
static size_t closed_length(const Step *steps, size_t start, size_t most, StepTest *allowed) {
    size_t furthest = start;
    for (size_t i = start; i < start + most && allowed(&steps[i], i, start); i++) {
        if (step_has_target(steps[i].kind) && steps[i].target_index > furthest) {
            furthest = steps[i].target_index;
        }
        if (ends_straight_line(steps[i].kind) && furthest <= i) {
            return i + 1 - start;
        }
    }
    return 0;
}

static bool can_be_inlined(const Step *step, size_t index, size_t start) {
    (void)index;
    return step->kind != STEP_CALL && (!step_has_target(step->kind) || step->target_index >= start);
}

static bool is_simple(const Step *step, size_t index, size_t start) {
    (void)start;
    return step_is_simple(step->kind) &&
           (!step_has_target(step->kind) || step->target_index > index);
}

static void add_step(Code *code, Step step, CodePlace origin) {
    LIST_ADD(code->steps, step);
    LIST_ADD(code->origins, origin);
}

// Adds a closed run of steps to `out`, where it will begin at index `place`.
static void copy_run(Code *out, const Code *code, size_t start, size_t length, size_t place) {
    for (size_t i = start; i < start + length; i++) {
        Step step = code->steps.items[i];
        if (step_has_target(step.kind)) {
            step.target_index += place - start;
        }
        add_step(out, step, code->origins.items[i]);
    }
}

// Each return becomes a jump past the copy, and takes on the work of the call.
static void inline_call(Code *out, const Code *code, const Step *call, size_t length,
                        size_t place) {
    copy_run(out, code, call->target_index, length, place);
    for (Step *step = out->steps.items + out->steps.count - length;
         step < out->steps.items + out->steps.count; step++) {
        if (step->kind == STEP_END_SUBROUTINE) {
            *step = (Step){
                .kind = STEP_JUMP, .work = step->work + call->work, .target_index = place + length};
        }
    }
}

// Returns the new index of each step and of the end, for free(). A call that is to be inlined is
// one that has more than one place.
static size_t *plan_inlining(const Code *code, size_t first) {
    const size_t count = code->steps.count - first;
    size_t *places = allocate(count + 1, sizeof *places);
    size_t allowance = count + INLINING_ALLOWANCE;
    places[0] = first;
    for (size_t i = 0; i < count; i++) {
        const Step *step = &code->steps.items[first + i];
        const size_t length = step->kind == STEP_CALL
                                  ? closed_length(code->steps.items, step->target_index,
                                                  MAX_INLINED_STEPS, can_be_inlined)
                                  : 0;
        const bool inlined = length > 1 && length <= allowance;
        allowance -= inlined ? length : 0;
        places[i + 1] = places[i] + (inlined ? length : 1);
    }
    return places;
}

static void inline_calls(Code *code, size_t first, size_t *entries, size_t entry_count) {
    size_t *places = plan_inlining(code, first);
    Code rewritten = {0};
    for (size_t i = 0; first + i < code->steps.count; i++) {
        Step step = code->steps.items[first + i];
        if (places[i + 1] - places[i] > 1) {
            inline_call(&rewritten, code, &step, places[i + 1] - places[i], places[i]);
            continue;
        }
        if (step_has_target(step.kind)) {
            step.target_index = places[step.target_index - first];
        }
        add_step(&rewritten, step, code->origins.items[first + i]);
    }
    for (size_t i = 0; i < entry_count; i++) {
        entries[i] = places[entries[i] - first];
    }
    code->steps.count = code->origins.count = first;
    for (size_t i = 0; i < rewritten.steps.count; i++) {
        add_step(code, rewritten.steps.items[i], rewritten.origins.items[i]);
    }
    free(rewritten.steps.items);
    free(rewritten.origins.items);
    free(places);
}

static void thread_jump(const Step *steps, Step *step) {
    for (int i = 0; i < MAX_JUMPS_THREADED && steps[step->target_index].kind == STEP_JUMP; i++) {
        const Step next = steps[step->target_index];
        step->work += next.work;
        step->target_index = next.target_index;
    }
    const Step *target = &steps[step->target_index];
    if (step->kind == STEP_JUMP && (target->kind == STEP_RETURN || target->kind == STEP_RETURN_K)) {
        const int64_t work = step->work;
        *step = *target;
        step->work += work;
    }
}

void optimise_class(Code *code, size_t first, size_t *entries, size_t entry_count) {
    inline_calls(code, first, entries, entry_count);
    for (size_t i = first; i < code->steps.count; i++) {
        if (step_has_target(code->steps.items[i].kind)) {
            thread_jump(code->steps.items, &code->steps.items[i]);
        }
    }
}

void copy_if_simple(Code *code, size_t *entry) {
    const size_t length = closed_length(code->steps.items, *entry, MAX_SIMPLE_STEPS, is_simple);
    if (length) {
        const size_t place = code->steps.count;
        copy_run(code, code, *entry, length, place);
        *entry = place;
    }
}
