#include "vm/analysis/usage.h"

#include <stdlib.h>
#include <string.h>

#include "data/mb/names.h"
#include "engine/attributes.h"
#include "engine/object.h"

// What a step does to Self's traits. It reads before it writes.
typedef struct {
    uint8_t reads;
    uint8_t writes;
} Access;

typedef struct {
    Usage usage;
    Access *accesses; // by step
} Notes;

static void note_wide_variable(const Survey *survey, const FlowStep *step, const Estimate *operands,
                               size_t count) {
    if (step && (step->opcode == OP_FOR_EACH ||
                 (step->opcode == OP_STORE && operands[count - 1].most > DIRECTION_MASK))) {
        add_variable(survey->context, step->minor);
    }
}

// Variables start at 0, so each is narrow until something wide is seen to be stored in it.
static void find_wide_variables(Survey *survey) {
    VariableSet found = {0};
    survey->visit = note_wide_variable;
    survey->context = &found;
    do {
        survey->wide_variables = found;
        run_survey(survey);
    } while (memcmp(&found, &survey->wide_variables, sizeof found) != 0);
    survey->context = NULL;
}

static uint8_t trait_of(uint8_t attribute) {
    return attribute == ATTRIBUTE_LAST_DIR    ? TRAIT_DIRECTION
           : attribute == ATTRIBUTE_INERTIA   ? TRAIT_INERTIA
           : attribute == ATTRIBUTE_CUR_IMAGE ? TRAIT_IMAGE
                                              : 0;
}

static bool has_relative_heading(const FlowStep *step, Estimate last) {
    return opcode_table[step->opcode].minor_kind == MINOR_HEADING &&
           (step->minor == HEADING_ON_STACK ? last.most : step->minor) > DIRECTION_MASK;
}

// To whichever object the step is about.
static Access access_of(const FlowStep *step, Estimate last) {
    Access access = {.reads = has_relative_heading(step, last) ? TRAIT_DIRECTION : 0};
    switch (step->opcode) {
    case OP_GET:
    case OP_GET_OF:
        access.reads = trait_of(step->minor);
        break;
    case OP_SET:
    case OP_SET_OF:
        access.writes = trait_of(step->minor);
        access.reads = last.most > DIRECTION_MASK ? access.writes & TRAIT_DIRECTION : 0;
        break;
    case OP_MOVE:
    case OP_DO_MOVE:
        access.reads |= step->minor == HEADING_ON_STACK ? 0 : TRAIT_INERTIA;
        access.writes = TRAIT_DIRECTION | TRAIT_INERTIA;
        break;
    case OP_MOVE_OF:
    case OP_DO_MOVE_OF:
        access.writes = TRAIT_DIRECTION | TRAIT_INERTIA;
        break;
    default:
        break;
    }
    return access;
}

static bool takes_an_object(Opcode opcode) {
    return opcode == OP_GET_OF || opcode == OP_SET_OF || opcode == OP_OBJ_DIR_OF ||
           opcode == OP_X_DIR_OF || opcode == OP_Y_DIR_OF || opcode == OP_MOVE_OF ||
           opcode == OP_DO_MOVE_OF;
}

static bool may_be(Estimate value, Value wanted) {
    return !value.is_constant || value.most == wanted;
}

static void note_effects(Usage *usage, const FlowStep *step, const Estimate *operands,
                         size_t count) {
    switch (step->opcode) {
    case OP_CREATE:
    case OP_DO_CREATE:
        usage->creates_any_class |= !operands[0].is_constant;
        LIST_ADD(usage->created_classes, operands[0].most);
        break;
    case OP_SEND:
    case OP_SEND_TO:
    case OP_BROADCAST:
    case OP_BROADCAST_TO:
    case OP_DO_SEND:
    case OP_DO_SEND_TO:
    case OP_DO_BROADCAST:
    case OP_DO_BROADCAST_TO:
        usage->sends_key_message |= may_be(operands[count - 3], MSG_KEY);
        break;
    case OP_ANIMATE:
        usage->may_tick |= !operands[0].is_constant || operands[0].most & ANIMATE_ONCE;
        break;
    default:
        usage->may_tick |= step->opcode == OP_IMAGE_SEQ;
        usage->reads_move_number |= step->opcode == OP_MOVE_NUMBER;
        usage->ignores_keys |= step->opcode == OP_IGNORE_KEY;
        usage->shows_popups |= step->opcode == OP_POPUP || step->opcode == OP_POPUP_MISC;
    }
}

static void note_step(const Survey *survey, const FlowStep *step, const Estimate *operands,
                      size_t count) {
    Notes *notes = survey->context;
    if (!step) {
        return;
    }
    note_effects(&notes->usage, step, operands, count);
    const Access access = access_of(step, count ? operands[count - 1] : (Estimate){0});
    if (takes_an_object(step->opcode) && !operands[0].is_self) {
        notes->usage.foreign_traits |= access.reads;
    } else {
        notes->accesses[step - survey->flow->steps.items] = access;
    }
}

// For each step, what may not yet have been written on the way to it from the start of a block.
typedef struct {
    const Flow *flow;
    ObjectParts *unwritten;
    LIST(uint32_t) grown;
} Spread;

static void spread_to(Spread *spread, uint32_t step, const ObjectParts *parts) {
    if (step == NO_STEP) {
        return;
    }
    ObjectParts *known = &spread->unwritten[step];
    uint64_t news = parts->traits & ~known->traits;
    known->traits |= parts->traits;
    for (size_t i = 0; i < COUNT_OF(known->variables.words); i++) {
        news |= parts->variables.words[i] & ~known->variables.words[i];
        known->variables.words[i] |= parts->variables.words[i];
    }
    if (news) {
        LIST_ADD(spread->grown, step);
    }
}

static void remove_variable(ObjectParts *parts, uint8_t variable) {
    parts->variables.words[variable / 64] &= ~((uint64_t)1 << variable % 64);
}

// What a subroutine writes does not count as written after the call.
static void spread_from(Spread *spread, uint32_t index, Access access, ObjectParts *remembered) {
    const FlowStep *step = &spread->flow->steps.items[index];
    ObjectParts parts = spread->unwritten[index];
    remembered->traits |= parts.traits & access.reads;
    if (step->opcode == OP_LOAD && has_variable(&parts.variables, step->minor)) {
        add_variable(&remembered->variables, step->minor);
    }
    parts.traits &= ~(unsigned)access.writes;
    if (step->opcode == OP_STORE) {
        remove_variable(&parts, step->minor);
    }
    spread_to(spread, step->next, &parts);
    if (step->opcode == OP_FOR_EACH || step->opcode == OP_NEXT) {
        remove_variable(&parts, step->minor);
    }
    spread_to(spread, step->branch, &parts);
}

static ObjectParts find_remembered(const Survey *survey, const Access *accesses) {
    const Flow *flow = survey->flow;
    Spread spread = {.flow = flow, .unwritten = allocate(flow->steps.count, sizeof(ObjectParts))};
    ObjectParts everything;
    memset(&everything, 0xFF, sizeof everything);
    for (size_t i = 0; i < flow->entries.count; i++) {
        spread_to(&spread, flow->entries.items[i].step, &everything);
    }
    ObjectParts remembered = {0};
    while (spread.grown.count && --*survey->steps_left >= 0) {
        const uint32_t index = spread.grown.items[--spread.grown.count];
        spread_from(&spread, index, accesses[index], &remembered);
    }
    free(spread.unwritten);
    free(spread.grown.items);
    return remembered;
}

Usage find_usage(Survey *survey) {
    survey->start = FROM_ALL_BLOCKS;
    survey->key = -1;
    find_wide_variables(survey);
    Notes notes = {.accesses = allocate(survey->flow->steps.count, sizeof(Access))};
    Survey noting = *survey;
    noting.visit = note_step;
    noting.context = &notes;
    run_survey(&noting);
    notes.usage.remembered = find_remembered(survey, notes.accesses);
    free(notes.accesses);
    return notes.usage;
}
