#include "vm/analysis/flow.h"

#include <stdlib.h>

#include "vm/checker.h"

typedef struct {
    const CheckedSection *checked;
    uint32_t *steps; // by address
} Section;

// Numbers the instructions that can run, on from `count`.
static Section number_steps(const CheckedSection *checked, uint32_t *count) {
    const size_t size = checked->source->word_count;
    const Section section = {checked, allocate(size, sizeof *section.steps)};
    for (size_t address = 0; address < size; address++) {
        const Site *site = &checked->sites[address];
        const bool runs = site->is_instruction && site->depth != NOT_REACHED && !site->problem;
        section.steps[address] = runs ? (*count)++ : NO_STEP;
    }
    return section;
}

static uint32_t step_at(const Section *section, size_t address) {
    return address < section->checked->source->word_count ? section->steps[address] : NO_STEP;
}

static FlowStep step_of(const Section *section, const Section *subroutines, size_t address) {
    const Site *site = &section->checked->sites[address];
    const Instruction own = instruction_at(section->checked, address);
    FlowStep step = {.opcode = own.opcode,
                     .minor = own.minor,
                     .pops = own.pops,
                     .operand = own.operand,
                     .next = falls_through(own.opcode) ? step_at(section, address + own.length)
                                                       : NO_STEP,
                     .branch = NO_STEP,
                     .is_target = site->is_target};
    if (own.opcode == OP_CALL) {
        step.branch = step_at(subroutines, own.operand);
    } else if (own.opcode == OP_GOTO || own.opcode == OP_IF || own.opcode == OP_ELSE) {
        step.branch = step_at(section, own.operand);
    } else if (own.opcode == OP_FOR_EACH || own.opcode == OP_NEXT) {
        const Instruction partner = instruction_at(section->checked, site->partner);
        const Instruction *head = own.opcode == OP_FOR_EACH ? &own : &partner;
        const Instruction *tail = own.opcode == OP_FOR_EACH ? &partner : &own;
        step.minor = head->minor;
        step.branch = step_at(section, head->address + head->length);
        step.next = step_at(section, tail->address + tail->length);
    }
    return step;
}

static void add_steps(Flow *flow, const Section *section, const Section *subroutines) {
    for (size_t address = 0; address < section->checked->source->word_count; address++) {
        if (section->steps[address] != NO_STEP) {
            LIST_ADD(flow->steps, step_of(section, subroutines, address));
        }
    }
}

Flow flow_of_class(const MbClass *class) {
    CheckedClass checked = check_class(class);
    uint32_t count = 0;
    const Section subroutines = number_steps(&checked.subroutines, &count);
    const Section messages = number_steps(&checked.messages, &count);
    Flow flow = {0};
    add_steps(&flow, &subroutines, &subroutines);
    add_steps(&flow, &messages, &subroutines);
    for (MbBlock block = {0}; mb_next_block(class, &block);) {
        LIST_ADD(flow.entries, (FlowEntry){block.message, step_at(&messages, block.start)});
    }
    free(subroutines.steps);
    free(messages.steps);
    checked_class_free(&checked);
    return flow;
}

void flow_free(Flow *flow) {
    free(flow->steps.items);
    free(flow->entries.items);
}
