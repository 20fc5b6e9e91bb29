#include "vm/load.h"

#include <stdlib.h>

#include "vm/debug_hooks.h"
#include "vm/interpreter.h"
#include "vm/optimiser.h"
#include "vm/translator.h"

typedef struct {
    Translation translation;
    CheckedClass *checked; // by class
    size_t words_after_object;
    size_t first_simple_step;
    const Class **last_class_with; // a block for each message
} Loader;

static CodePlace locate(const Program *program, const void *position) {
    const Code *code = program->code;
    const size_t index = ((uintptr_t)position - (uintptr_t)code->steps.items) / sizeof(Step);
    // Steps made by prepare_words are elsewhere.
    return index < code->origins.count ? code->origins.items[index] : (CodePlace){0};
}

static Value run_for_debugger(World *world, Object *self, const Handler *handler, Value from,
                              Value first, Value second) {
    const DebugHooks *hooks = world->debugger;
    if (hooks) {
        hooks->enter(hooks->context, self, handler, from, first, second);
    }
    const Value result = run_steps(world, self, handler, from, first, second);
    if (hooks) {
        hooks->leave(hooks->context, result);
    }
    return result;
}

static void add_arrays(Program *program, Code *code, const CheckedSection *subroutines) {
    for (size_t address = 0; address < subroutines->source->word_count; address++) {
        const Site *site = &subroutines->sites[address];
        if (site->is_instruction && !site->problem &&
            instruction_at(subroutines, address).opcode == OP_DEFINE_ARRAY) {
            const uint16_t *words = subroutines->source->words + address;
            LIST_ADD(program->arrays,
                     (ArrayShape){(uint32_t)program->array_words, words[1], words[2]});
            LIST_ADD(code->array_addresses, (uint32_t)address);
            program->array_words += (size_t)words[1] * words[2];
        }
    }
}

static void check_classes(Loader *loader) {
    Program *program = loader->translation.program;
    Code *code = loader->translation.code;
    for (size_t i = 0; i < program->set->class_count; i++) {
        const CheckedClass checked = check_class(&program->set->classes[i]);
        // One more than the deepest, since a statement's unused result is put somewhere too.
        const size_t operands = loader->translation.for_debugging ? MAX_OPERANDS : checked.deepest;
        if (checked.variable_count + operands + 1 > loader->words_after_object) {
            loader->words_after_object = checked.variable_count + operands + 1;
        }
        program->classes[i].variable_count = checked.variable_count;
        add_arrays(program, code, &checked.subroutines);
        code->first_array[i + 1] = program->arrays.count;
        loader->checked[i] = checked;
    }
}

static int compare_handlers(const void *first, const void *second) {
    return (int)((const Handler *)first)->message - (int)((const Handler *)second)->message;
}

static size_t count_blocks(const MbClass *class) {
    size_t count = 0;
    for (MbBlock block = {0}; mb_next_block(class, &block);) {
        count++;
    }
    return count;
}

// Of two blocks for one message, the first counts. Returns how many of `entries` were the class's.
static size_t make_handlers(Loader *loader, Class *class, const size_t *entries) {
    const Translation *translation = &loader->translation;
    const size_t block_count = count_blocks(class->source);
    Handler *handlers = arena_allocate(&translation->program->arena, block_count, sizeof(Handler));
    for (MbBlock block = {0}; mb_next_block(class->source, &block); entries++) {
        HandlerFunction *loop = *entries < loader->first_simple_step ? run_steps : run_simple_steps;
        if (loader->last_class_with[block.message] != class) {
            loader->last_class_with[block.message] = class;
            handlers[class->handler_count++] =
                (Handler){translation->for_debugging ? run_for_debugger : loop,
                          &translation->code->steps.items[*entries], block.message};
        }
    }
    qsort(handlers, class->handler_count, sizeof *handlers, compare_handlers);
    class->handlers = handlers;
    return block_count;
}

static void translate_classes(Loader *loader) {
    Translation *translation = &loader->translation;
    Program *program = translation->program;
    Code *code = translation->code;
    LIST(size_t) entries = {0};
    for (size_t i = 0; i < program->set->class_count; i++) {
        const size_t total = entries.count + count_blocks(program->classes[i].source);
        entries.items = grow_array(entries.items, &entries.capacity, total, sizeof(size_t));
        const size_t first_step = code->steps.count;
        translate_class(translation, &program->classes[i], &loader->checked[i],
                        entries.items + entries.count);
        if (!translation->for_debugging) {
            optimise_class(code, first_step, entries.items + entries.count, total - entries.count);
        }
        entries.count = total;
        checked_class_free(&loader->checked[i]);
    }
    loader->first_simple_step = code->steps.count;
    for (size_t i = 0; i < entries.count; i++) {
        copy_if_simple(code, &entries.items[i]);
    }
    link_steps(code->steps.items, 0, loader->first_simple_step, run_steps);
    link_steps(code->steps.items, loader->first_simple_step, code->steps.count, run_simple_steps);
    for (size_t i = 0, used = 0; i < program->set->class_count; i++) {
        used += make_handlers(loader, &program->classes[i], entries.items + used);
    }
    free(entries.items);
}

// Finds which messages deserve a roster, and in which classes the order of objects can show.
static void study_broadcasts(const Translation *translation) {
    Program *program = translation->program;
    bool *sent_to_all = allocate(UINT16_MAX + 1, sizeof(bool));
    bool anything_to_all = false;
    for (size_t i = 0; i < translation->broadcasts.count; i++) {
        const BroadcastUse *use = &translation->broadcasts.items[i];
        const Class *class = program_class(program, use->class_value);
        if (class) {
            program->classes[class->index].order_matters |=
                !use->message_is_known || class_handler(class, use->message);
        } else if (!use->message_is_known) {
            anything_to_all = true;
        } else if (use->message <= UINT16_MAX) {
            sent_to_all[use->message] = true;
            if (!use->counted) {
                program_want_roster(program, use->message);
            }
        }
    }
    for (size_t i = 0; i < program->set->class_count; i++) {
        Class *class = &program->classes[i];
        for (size_t j = 0; j < class->handler_count; j++) {
            class->order_matters |= anything_to_all || sent_to_all[class->handlers[j].message];
        }
    }
    free(sent_to_all);
}

static Program *load(const MbSet *set, bool for_debugging) {
    Program *program = allocate(1, sizeof *program);
    program_start(program, set);
    Code *code = arena_allocate(&program->arena, 1, sizeof *code);
    code->first_array = arena_allocate(&program->arena, set->class_count + 1, sizeof(size_t));
    program->code = code;
    program->locate = locate;
    Loader loader = {
        .translation = {.program = program, .code = code, .for_debugging = for_debugging},
        .checked = allocate(set->class_count, sizeof(CheckedClass)),
        .last_class_with = allocate(UINT16_MAX + 1, sizeof(Class *)),
    };
    check_classes(&loader);
    translate_classes(&loader);
    program_finish_classes(program, loader.words_after_object);
    study_broadcasts(&loader.translation);
    program_choose_rosters(program);
    free(loader.checked);
    free(loader.last_class_with);
    free(loader.translation.broadcasts.items);
    return program;
}

Program *program_load(const MbSet *set) {
    return load(set, false);
}

Program *program_load_for_debugging(const MbSet *set) {
    return load(set, true);
}

void program_free(Program *program) {
    if (!program) {
        return;
    }
    const Code *code = program->code;
    free(code->steps.items);
    free(code->origins.items);
    free(code->array_addresses.items);
    program_release(program);
    free(program);
}
