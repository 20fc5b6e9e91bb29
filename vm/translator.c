#include "vm/translator.h"

#include <stdlib.h>

#include "vm/operations.h"
#include "vm/selection.h"

enum {
    // A loop's condition is repeated at its end if it has no more instructions than this.
    MAX_REPEATED_CONDITION = 16,
};

typedef struct {
    const CheckedSection *checked;
    size_t first_label; // one for each address
} Section;

// A jump that is an error if it is taken.
typedef struct {
    size_t label;
    CodePlace origin;
    const char *problem;
} BadJump;

typedef struct {
    Translation *translation;
    const Class *class;
    Emitter emitter;
    Section subroutines;
    Section messages;
    const Section *section; // the one in hand
    size_t first_loop;
    const Expression *stack[MAX_OPERANDS];
    size_t depth;
    LIST(BadJump) bad_jumps;
} Translator;

static uint16_t scratch_offset(const Translator *translator, size_t position) {
    return variable_offset(translator->class->variable_count + position);
}

static const Site *site_in_hand(const Translator *translator) {
    return &translator->section->checked->sites[translator->emitter.origin.address];
}

static void stand_at(Translator *translator, size_t address) {
    translator->emitter.origin =
        (CodePlace){translator->section->checked->is_subroutines, (uint32_t)address};
}

static void note_in_scratch(Translator *translator, size_t position) {
    translator->emitter.scratch = scratch_offset(translator, position);
    translator->stack[position] = make_word(&translator->emitter, translator->emitter.scratch);
}

// Works out the lowest operands, from the bottom so that faults come in their order.
static void spill(Translator *translator, size_t count, bool constants_too) {
    for (size_t i = 0; i < count; i++) {
        const uint16_t scratch = scratch_offset(translator, i);
        if (!is_word(translator->stack[i], scratch) &&
            (constants_too || !is_constant(translator->stack[i]))) {
            emit_into(&translator->emitter, translator->stack[i], scratch);
            note_in_scratch(translator, i);
        }
    }
}

static void spill_all(Translator *translator) {
    spill(translator, translator->depth, true);
}

// Takes the top operand, leaving the rest where other code expects them.
static const Expression *pop_before_jump(Translator *translator) {
    translator->depth--;
    spill_all(translator);
    return translator->stack[translator->depth];
}

// `work` is that of a jump to the first instruction of the target's block.
static Jump jump_into(Translator *translator, const Section *section, size_t address, size_t depth,
                      int64_t work) {
    const char *problem = edge_problem(section->checked, address, (int)depth);
    if (!problem) {
        return (Jump){section->first_label + address,
                      work + section->checked->sites[address].ordinal};
    }
    const BadJump bad = {new_step_labels(&translator->emitter, 1), translator->emitter.origin,
                         problem};
    LIST_ADD(translator->bad_jumps, bad);
    return (Jump){bad.label, 0};
}

static int64_t work_so_far(const Translator *translator) {
    return -(int64_t)site_in_hand(translator)->ordinal - 1;
}

static Jump jump_to(Translator *translator, size_t address) {
    return jump_into(translator, translator->section, address, translator->depth,
                     work_so_far(translator));
}

static void emit_goto(Translator *translator, size_t address) {
    spill_all(translator);
    emit_jump_step(&translator->emitter, (Step){.kind = STEP_JUMP}, jump_to(translator, address));
}

// Scratch words belong to the object, so those in use are put aside while other code may run.
static void guard_scratch(Translator *translator, StepKind kind) {
    size_t count = translator->depth;
    while (count && is_constant(translator->stack[count - 1])) {
        count--;
    }
    if (count) {
        emit_step(&translator->emitter, (Step){.kind = kind,
                                               .operands = {scratch_offset(translator, 0)},
                                               .constant = (Value)count});
    }
}

// The instruction's operands have been popped.
static void emit_effect(Translator *translator, Selection selection) {
    Emitter *emitter = &translator->emitter;
    spill(translator, translator->depth, false);
    if (selection.destination) {
        emit_into(emitter, selection.expression, selection.destination);
        return;
    }
    Step step = emit_operands(emitter, selection.expression);
    step.to = scratch_offset(translator, translator->depth);
    guard_scratch(translator, STEP_SAVE_OPERANDS);
    emit_step(emitter, step);
    guard_scratch(translator, STEP_RESTORE_OPERANDS);
}

static void note_broadcast(Translator *translator, const Instruction *instruction) {
    const Opcode opcode = instruction->opcode;
    const bool class_on_stack = opcode == OP_BROADCAST_TO || opcode == OP_DO_BROADCAST_TO;
    if (!class_on_stack && opcode != OP_BROADCAST && opcode != OP_DO_BROADCAST) {
        return;
    }
    const Expression *const *operands = translator->stack + translator->depth;
    const Expression *message = operands[class_on_stack];
    const Value class_operand = is_constant(operands[0]) ? operands[0]->step.constant : 0;
    LIST_ADD(translator->translation->broadcasts,
             (BroadcastUse){class_on_stack ? class_operand : instruction->minor + 1U,
                            message->step.constant, is_constant(message),
                            opcode_table[opcode].pushes != 0});
}

static Selection pop_and_select(Translator *translator, const Instruction *instruction) {
    translator->depth -= (size_t)instruction->pops;
    translator->emitter.scratch = scratch_offset(translator, translator->depth);
    const Selector selector = {&translator->emitter, translator->translation->program,
                               translator->class, translator->section->checked->source};
    return select_expression(&selector, instruction, translator->stack + translator->depth);
}

static void translate_straight(Translator *translator, const Instruction *instruction) {
    if (instruction->opcode == OP_POPUP) {
        spill_all(translator);
    }
    const Selection selection = pop_and_select(translator, instruction);
    note_broadcast(translator, instruction);
    if (selection.has_effects) {
        emit_effect(translator, selection);
        if (opcode_table[instruction->opcode].pushes) {
            note_in_scratch(translator, translator->depth++);
        }
    } else if (selection.expression) {
        translator->stack[translator->depth++] = selection.expression;
        if (selection.expression->height > MAX_EXPRESSION_HEIGHT) {
            spill(translator, translator->depth, false);
        }
    }
}

static void translate_return(Translator *translator, const Instruction *instruction) {
    Emitter *emitter = &translator->emitter;
    Step step = {.kind = STEP_RETURN_K, .work = work_so_far(translator) - WORK_PER_MESSAGE};
    spill(translator, translator->depth, false);
    if (translator->section == &translator->subroutines) {
        step = (Step){.kind = STEP_END_SUBROUTINE, .work = work_so_far(translator)};
    } else if (instruction->opcode == OP_RETURN_NUMBER) {
        step.constant = instruction->minor;
    } else if (instruction->opcode == OP_RETURN_VALUE) {
        const Step value = translator->stack[translator->depth - 1]->step;
        step.kind = value.kind == STEP_CONSTANT ? STEP_RETURN_K : STEP_RETURN;
        step.constant = value.constant;
        step.operands[0] = value.operands[0];
    }
    emit_step(emitter, step);
}

static void translate_call(Translator *translator, const Instruction *instruction) {
    spill(translator, translator->depth, false);
    guard_scratch(translator, STEP_SAVE_OPERANDS);
    emit_jump_step(&translator->emitter, (Step){.kind = STEP_CALL},
                   jump_into(translator, &translator->subroutines, instruction->operand, 0, 0));
    guard_scratch(translator, STEP_RESTORE_OPERANDS);
}

// Both ends of a loop take the next object and go to the body.
static void translate_loop(Translator *translator, const Instruction *instruction) {
    const Site *site = site_in_hand(translator);
    const Instruction partner = instruction_at(translator->section->checked, site->partner);
    const Instruction *start = instruction->opcode == OP_FOR_EACH ? instruction : &partner;
    const Value loop = (Value)translator->first_loop + site->loop;
    if (start == instruction) {
        const Selection selection = pop_and_select(translator, instruction);
        spill_all(translator);
        Step step = emit_operands(&translator->emitter, selection.expression);
        step.to = scratch_offset(translator, translator->depth);
        step.constant = loop;
        emit_step(&translator->emitter, step);
    }
    spill_all(translator);
    const Step next = {
        .kind = STEP_NEXT_IN_LOOP, .to = variable_offset(start->minor), .constant = loop};
    emit_jump_step(&translator->emitter, next, jump_to(translator, start->address + start->length));
    if (start == instruction) {
        emit_goto(translator, partner.address + partner.length);
    }
}

static bool only_gives_a_value(Opcode opcode) {
    return opcode_table[opcode].pushes && opcode != OP_STRING &&
           operation_for(opcode).purity != HAS_EFFECTS;
}

// The If that ends a short condition beginning at `address`, or 0 if there is none.
static size_t end_of_condition(const CheckedSection *section, size_t address) {
    for (size_t count = 0; count <= MAX_REPEATED_CONDITION; count++) {
        const Site *site = &section->sites[address];
        if (!site->is_instruction || site->problem || (count && site->is_target)) {
            return 0;
        }
        const Instruction instruction = instruction_at(section, address);
        if (!only_gives_a_value(instruction.opcode)) {
            return instruction.opcode == OP_IF && site->depth == 1 ? address : 0;
        }
        address += instruction.length;
    }
    return 0;
}

// A jump back to a condition becomes a copy of it, which saves a step on each round of a loop.
static bool repeat_condition(Translator *translator, size_t start) {
    const CheckedSection *section = translator->section->checked;
    if (translator->translation->for_debugging || translator->depth ||
        edge_problem(section, start, 0)) {
        return false;
    }
    const size_t end = end_of_condition(section, start);
    if (!end) {
        return false;
    }
    const int64_t work = jump_to(translator, start).work;
    for (size_t address = start; address < end;) {
        const Instruction instruction = instruction_at(section, address);
        stand_at(translator, address);
        translate_straight(translator, &instruction);
        address += instruction.length;
    }
    stand_at(translator, end);
    const Instruction branch = instruction_at(section, end);
    const Expression *condition = pop_before_jump(translator);
    Jump body = jump_to(translator, end + branch.length);
    Jump past = jump_to(translator, branch.operand);
    body.work += work;
    past.work += work;
    emit_branch(&translator->emitter, condition, true, body);
    emit_jump_step(&translator->emitter, (Step){.kind = STEP_JUMP}, past);
    return true;
}

static void translate_instruction(Translator *translator, const Instruction *instruction) {
    switch (instruction->opcode) {
    case OP_GOTO:
    case OP_ELSE:
        if (instruction->operand > instruction->address ||
            !repeat_condition(translator, instruction->operand)) {
            emit_goto(translator, instruction->operand);
        }
        break;
    case OP_IF: {
        const Expression *condition = pop_before_jump(translator);
        emit_branch(&translator->emitter, condition, false,
                    jump_to(translator, instruction->operand));
        break;
    }
    case OP_CALL:
        translate_call(translator, instruction);
        break;
    case OP_RETURN:
    case OP_RETURN_NUMBER:
    case OP_RETURN_VALUE:
        translate_return(translator, instruction);
        break;
    case OP_FOR_EACH:
    case OP_NEXT:
        translate_loop(translator, instruction);
        break;
    case OP_POPUP_COLOR:
    case OP_POPUP_LOC:
        spill(translator, translator->depth, false);
        translator->depth = 0;
        break;
    default:
        translate_straight(translator, instruction);
    }
}

// Wherever ways meet, every operand is in its scratch word.
static void arrive_at(Translator *translator, size_t address, bool fallen_into) {
    const Site *site = &translator->section->checked->sites[address];
    if (!fallen_into) {
        for (translator->depth = 0; translator->depth < (size_t)site->depth; translator->depth++) {
            note_in_scratch(translator, translator->depth);
        }
    } else if (site->is_target || translator->translation->for_debugging) {
        spill_all(translator);
    }
    place_step_label(&translator->emitter, translator->section->first_label + address);
    stand_at(translator, address);
    if (translator->translation->for_debugging) {
        emit_step(&translator->emitter, (Step){.kind = STEP_DEBUG,
                                               .operands = {scratch_offset(translator, 0)},
                                               .constant = (Value)translator->depth});
    }
}

// Returns whether the next instruction is reached by falling into it.
static bool translate_site(Translator *translator, size_t address) {
    const CheckedSection *section = translator->section->checked;
    const char *problem = section->sites[address].problem;
    if (!problem) {
        const Instruction instruction = instruction_at(section, address);
        const size_t next = address + instruction.length;
        translate_instruction(translator, &instruction);
        if (!falls_through(instruction.opcode) || instruction.opcode == OP_FOR_EACH) {
            return false;
        }
        problem = next == section->sites[address].end
                      ? "the code runs past the end of its block"
                      : edge_problem(section, next, (int)translator->depth);
    }
    if (problem) {
        spill(translator, translator->depth, false);
        emit_step(&translator->emitter, (Step){.kind = STEP_BAD_CODE, .problem = problem});
    }
    return !problem;
}

static void translate_section(Translator *translator, const Section *section) {
    translator->section = section;
    bool fallen_into = false;
    for (size_t address = 0; address < section->checked->source->word_count; address++) {
        const Site *site = &section->checked->sites[address];
        if (site->is_instruction && site->depth != NOT_REACHED) {
            // Nothing refers to earlier expressions once the stack is empty.
            if (!fallen_into || !translator->depth) {
                arena_free(&translator->emitter.expressions);
            }
            arrive_at(translator, address, fallen_into);
            fallen_into = translate_site(translator, address);
        }
    }
}

static size_t entry_label(Translator *translator, MbBlock block) {
    translator->emitter.origin = (CodePlace){false, (uint32_t)block.start};
    return jump_into(translator, &translator->messages, block.start, 0, 0).label;
}

static void emit_bad_jumps(Translator *translator) {
    for (size_t i = 0; i < translator->bad_jumps.count; i++) {
        const BadJump *bad = &translator->bad_jumps.items[i];
        translator->emitter.origin = bad->origin;
        place_step_label(&translator->emitter, bad->label);
        emit_step(&translator->emitter, (Step){.kind = STEP_BAD_CODE, .problem = bad->problem});
    }
}

static Section start_section(Emitter *emitter, const CheckedSection *checked) {
    return (Section){checked, new_step_labels(emitter, checked->source->word_count)};
}

void translate_class(Translation *translation, const Class *class, const CheckedClass *checked,
                     size_t *entries) {
    Code *code = translation->code;
    const size_t first_step = code->steps.count;
    Translator translator = {
        .translation = translation,
        .class = class,
        .emitter.code = code,
        .first_loop = translation->program->loop_count,
    };
    translation->program->loop_count += checked->loop_count;
    translator.subroutines = start_section(&translator.emitter, &checked->subroutines);
    translator.messages = start_section(&translator.emitter, &checked->messages);
    translate_section(&translator, &translator.subroutines);
    translate_section(&translator, &translator.messages);

    size_t entry_count = 0;
    for (MbBlock block = {0}; mb_next_block(class->source, &block);) {
        entries[entry_count++] = entry_label(&translator, block);
    }
    emit_bad_jumps(&translator);
    const size_t *labels = translator.emitter.labels.items;
    for (size_t i = 0; i < entry_count; i++) {
        entries[i] = labels[entries[i]];
    }
    for (size_t i = first_step; i < code->steps.count; i++) {
        Step *step = &code->steps.items[i];
        if (step_has_target(step->kind)) {
            step->target_index = labels[step->target_label];
        }
    }
    arena_free(&translator.emitter.expressions);
    free(translator.emitter.labels.items);
    free(translator.bad_jumps.items);
}
