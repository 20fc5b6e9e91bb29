// Running a debugger's expression in a world that may be in the middle of a turn.
#include <stdlib.h>
#include <string.h>

#include "vm/debug_hooks.h"
#include "vm/interpreter.h"
#include "vm/translator.h"

struct Prepared {
    Code code;
    const Step *entry;
};

// All that an expression without side effects can still disturb.
typedef struct {
    Turn turn;
    Status status;
    Observer observer;
    jmp_buf end_of_turn;
    size_t touched_count;
    uint32_t marks;
    Value scratch[MAX_OPERANDS + 1];
} Saved;

static Value *scratch_of(Object *object) {
    return object->variables + object->class->variable_count;
}

static void save(World *world, Object *self, Saved *saved) {
    saved->turn = world->turn;
    saved->observer = world->observer;
    saved->touched_count = world->touched_count;
    saved->marks = self->marks;
    memcpy(&saved->status, &world->status, sizeof(Status));
    memcpy(saved->end_of_turn, world->end_of_turn, sizeof(jmp_buf));
    memcpy(saved->scratch, scratch_of(self), sizeof saved->scratch);
}

static void restore(World *world, Object *self, const Saved *saved) {
    world->turn = saved->turn;
    world->observer = saved->observer;
    world->touched_count = saved->touched_count;
    self->marks = saved->marks;
    memcpy(&world->status, &saved->status, sizeof(Status));
    memcpy(world->end_of_turn, saved->end_of_turn, sizeof(jmp_buf));
    memcpy(scratch_of(self), saved->scratch, sizeof saved->scratch);
}

// Translates the words as the only block of a copy of the class.
Prepared *prepare_words(const Program *program, const Class *class, const uint16_t *words,
                        size_t count) {
    Prepared *prepared = allocate(1, sizeof *prepared);
    Code *code = &prepared->code;
    // More than a block can hold are cut short, which makes them bad code.
    count = count < UINT16_MAX - 2 ? count : UINT16_MAX - 2;
    uint16_t *block = allocate(count + 2, sizeof *block);
    block[1] = (uint16_t)(count + 2);
    memcpy(block + 2, words, count * sizeof *words);
    MbClass source = *class->source;
    source.messages = (MbSection){.words = block, .word_count = count + 2};
    Class copy = *class;
    copy.source = &source;
    // Any strings go to this copy, and are thrown away with it.
    Program scratch = {.set = program->set, .arrays = program->arrays, .code = program->code};
    Translation translation = {.program = &scratch, .code = code};
    CheckedClass checked = check_class(&source);
    size_t entry = 0;
    translate_class(&translation, &copy, &checked, &entry);
    link_steps(code->steps.items, 0, code->steps.count, run_steps);
    checked_class_free(&checked);
    free(translation.broadcasts.items);
    free(scratch.strings.items);
    name_index_free(&scratch.string_index);
    arena_free(&scratch.arena);
    free(block);
    prepared->entry = &code->steps.items[entry];
    return prepared;
}

void prepared_free(Prepared *prepared) {
    if (prepared) {
        free(prepared->code.steps.items);
        free(prepared->code.origins.items);
        free(prepared);
    }
}

static void run_guarded(World *world, const Activation *frame, const Handler *handler,
                        Value *result) {
    world->observer = (Observer){0};
    world->status.result = RESULT_PLAYING;
    world->turn.work_left = MAX_TURN_WORK;
    world->turn.nesting_left = MAX_NESTING;
    if (!_setjmp(world->end_of_turn)) {
        *result = run_steps(world, frame->self, handler, frame->from, frame->arguments[0],
                            frame->arguments[1]);
    }
}

bool evaluate_prepared(World *world, const Activation *frame, const Prepared *prepared,
                       Value *result, Fault *fault) {
    const Handler handler = {.code = prepared->entry,
                             .message = frame->handler ? frame->handler->message : 0};
    Saved saved;
    save(world, frame->self, &saved);
    run_guarded(world, frame, &handler, result);
    const bool succeeded = world->status.result != RESULT_ERROR;
    if (!succeeded) {
        *fault = world->status.fault;
        fault->class = NULL;
    }
    restore(world, frame->self, &saved);
    return succeeded;
}
