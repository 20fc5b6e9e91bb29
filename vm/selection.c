#include "vm/selection.h"

#include "data/mb/special_text.h"
#include "engine/fields.h"
#include "vm/operations.h"

enum {
    SELF_OFFSET = offsetof(Object, reference),
};

typedef const Expression *const *Operands;

// Equal strings are one value, so that code can compare them.
static Value add_string(const Selector *selector, const Instruction *instruction) {
    Program *program = selector->program;
    Buffer stored = {0};
    instruction_text(selector->section, instruction, &stored);
    const Bytes text = special_text_trim(buffer_bytes(&stored));
    size_t index = name_index_find(&program->string_index, text);
    if (index == NAME_ABSENT) {
        const Bytes kept = {arena_copy(&program->arena, text.data, text.size), text.size};
        index = program->strings.count;
        LIST_ADD(program->strings, kept);
        name_index_add(&program->string_index, kept, index);
    }
    buffer_free(&stored);
    return FIRST_STRING + (Value)index;
}

// The checker has made sure that there is one.
static Value array_at(const Selector *selector, uint32_t address) {
    const Code *code = selector->program->code;
    size_t low = code->first_array[selector->class->index];
    for (size_t high = code->first_array[selector->class->index + 1]; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(code->array_addresses.items[middle] <= address ? &low : &high) = middle;
    }
    return FIRST_ARRAY + (Value)low;
}

// Returns false if the instruction does not push a constant.
static bool find_constant(const Selector *selector, const Instruction *instruction, Value *value) {
    const Value minor = instruction->minor;
    const MbSet *set = selector->program->set;
    // clang-format off
    switch (instruction->opcode) {
    case OP_NUMBER: case OP_HEX: case OP_MESSAGE: case OP_DIRECTION: case OP_ANIMATION_MODE:
    case OP_KEY_CODE:                      *value = minor; return true;
    case OP_LONG_NUMBER: case OP_LONG_HEX: *value = instruction->operand; return true;
    case OP_CLASS:                         *value = minor + 1; return true;
    case OP_BIT:                           *value = minor < 32 ? 1U << minor : 0; return true;
    case OP_BUILT_IN_SOUND:                *value = FIRST_BUILT_IN_SOUND + minor; return true;
    case OP_USER_SOUND:                    *value = FIRST_USER_SOUND + minor; return true;
    case OP_STRING:                        *value = add_string(selector, instruction); return true;
    case OP_ARRAY:                         *value = array_at(selector, instruction->operand); return true;
    case OP_LEVEL_COUNT:                   *value = (Value)set->level_count; return true;
    case OP_SET_NUMBER:                    *value = set->number; return true;
    case OP_ALT_IMAGE: case OP_GLOBAL_BOOL: *value = 0; return true;
    case OP_EXPLAIN_DEATH:                 *value = 1; return true;
    default:                               return false;
    }
    // clang-format on
}

static const Expression *load(Emitter *emitter, StepKind kind, size_t offset) {
    return make_compound(emitter, (Step){.kind = kind, .constant = (Value)offset}, NULL, 0, false);
}

static const Expression *extract_bits(Emitter *emitter, const Expression *whole, Field field) {
    if (field.kind != FIELD_BITS) {
        return whole;
    }
    if (field.mask == 1) {
        return make_binary_with(emitter, STEP_ANY_BITS, whole, 1U << field.shift);
    }
    return make_binary_with(
        emitter, STEP_BIT_AND,
        field.shift ? make_binary_with(emitter, STEP_SHIFT_RIGHT, whole, field.shift) : whole,
        field.mask);
}

static const Expression *own_attribute(Emitter *emitter, uint8_t attribute) {
    switch (attribute) {
    case ATTRIBUTE_MSG:
        return load(emitter, STEP_MESSAGE, 0);
    case ATTRIBUTE_MSG_FROM:
        return load(emitter, STEP_FROM_ACTIVATION, offsetof(Activation, from));
    case ATTRIBUTE_MSG_ARG1:
        return load(emitter, STEP_FROM_ACTIVATION, offsetof(Activation, arguments[0]));
    case ATTRIBUTE_MSG_ARG2:
        return load(emitter, STEP_FROM_ACTIVATION, offsetof(Activation, arguments[1]));
    default:
        return extract_bits(emitter, make_word(emitter, attribute_field(attribute).offset),
                            attribute_field(attribute));
    }
}

static const Expression *other_attribute(Emitter *emitter, uint8_t attribute, Operands operands) {
    const Field field = attribute_field(attribute);
    const Step *object = &operands[0]->step;
    if (field.kind == FIELD_MESSAGE) {
        return NULL;
    }
    if (object->kind == STEP_FROM_ACTIVATION && object->constant == offsetof(Activation, from)) {
        return extract_bits(emitter, load(emitter, STEP_FROM_SENDER, field.offset), field);
    }
    if (attribute == ATTRIBUTE_DESTROYED) {
        return NULL;
    }
    const Step step = {.kind = STEP_FROM_OBJECT, .constant = field.offset};
    return extract_bits(emitter, make_compound(emitter, step, operands, 1, true), field);
}

// For an array that is known now. `operands` begin with it; `kind` is GET_ELEMENT or SET_ELEMENT.
static const Expression *element(const Selector *selector, StepKind kind, Operands operands,
                                 size_t count) {
    const Program *program = selector->program;
    const Value index = operands[0]->step.constant - FIRST_ARRAY;
    if (!is_constant(operands[0]) || index >= program->arrays.count) {
        return NULL;
    }
    const ArrayShape array = program->arrays.items[index];
    const bool in_first_row =
        is_constant(operands[1]) && operands[1]->step.constant == 0 && array.width;
    const size_t known = in_first_row ? 2 : 1;
    const Step step = {.kind = kind + in_first_row, .array = array};
    return make_compound(selector->emitter, step, operands + known, count - known, true);
}

static StepKind operator_for(Opcode opcode) {
    switch (opcode) {
#define SAME(name)  \
    case OP_##name: \
        return STEP_##name
        SAME(MULTIPLY);
        SAME(DIVIDE);
        SAME(REMAINDER);
        SAME(ADD);
        SAME(SUBTRACT);
        SAME(BIT_AND);
        SAME(BIT_OR);
        SAME(BIT_XOR);
        SAME(SHIFT_LEFT);
        SAME(SHIFT_RIGHT);
        SAME(EQUAL);
        SAME(UNEQUAL);
        SAME(LESS);
        SAME(GREATER);
        SAME(AT_MOST);
        SAME(AT_LEAST);
        SAME(AND);
        SAME(OR);
        SAME(XOR);
        SAME(DELTA);
#undef SAME
    default:
        return STEP_BAD_CODE;
    }
}

static const Expression *query(Emitter *emitter, StepKind kind, Operands operands) {
    return make_compound(emitter, (Step){.kind = kind}, operands, 2, false);
}

// NULL unless the instruction only gives a value, and the interpreter has steps for it.
static const Expression *select_value(const Selector *selector, const Instruction *instruction,
                                      Operands operands) {
    Emitter *emitter = selector->emitter;
    Value value;
    if (find_constant(selector, instruction, &value)) {
        return make_constant(emitter, value);
    }
    if (operator_for(instruction->opcode) != STEP_BAD_CODE) {
        return make_binary(emitter, operator_for(instruction->opcode), operands[0], operands[1]);
    }
    switch (instruction->opcode) {
    case OP_SELF:
        return make_word(emitter, SELF_OFFSET);
    case OP_LOAD:
        return make_word(emitter, variable_offset(instruction->minor));
    case OP_GET:
        return own_attribute(emitter, instruction->minor);
    case OP_GET_OF:
        return other_attribute(emitter, instruction->minor, operands);
    case OP_NEGATE:
        return make_binary_with(emitter, STEP_MULTIPLY, operands[0], UINT32_MAX);
    case OP_BIT_NOT:
        return make_binary_with(emitter, STEP_BIT_XOR, operands[0], UINT32_MAX);
    case OP_NOT:
        return make_binary_with(emitter, STEP_EQUAL, operands[0], 0);
    case OP_KEY:
        return load(emitter, STEP_FROM_WORLD, offsetof(World, turn.key));
    case OP_LEVEL:
        return load(emitter, STEP_FROM_WORLD, offsetof(World, level_index));
    case OP_MOVE_NUMBER:
        return load(emitter, STEP_FROM_WORLD, offsetof(World, status.move_number));
    case OP_NEW_X:
        return query(emitter, STEP_NEW_X, operands);
    case OP_NEW_Y:
        return query(emitter, STEP_NEW_Y, operands);
    case OP_HEIGHT_AT:
        return query(emitter, STEP_HEIGHT_AT, operands);
    case OP_GET_ARRAY:
        return element(selector, STEP_GET_ELEMENT, operands, 3);
    default:
        return NULL;
    }
}

static Selection select_own_write(Emitter *emitter, uint8_t attribute, Operands operands) {
    const Field field = attribute_field(attribute);
    if (field.kind == FIELD_PLAIN) {
        return (Selection){make_binary_with(emitter, STEP_BIT_AND, operands[0], UINT16_MAX), true,
                           field.offset};
    }
    const Value flag = 1U << field.shift;
    const bool set = operands[0]->step.constant != 0;
    // Other flags have consequences.
    if (field.offset == offsetof(Object, flags) && is_constant(operands[0]) &&
        !(flag & (FLAG_VISUAL_ONLY | (set ? FLAGS_KEEP_BUSY : 0)))) {
        return (Selection){make_binary_with(emitter, set ? STEP_BIT_OR : STEP_BIT_AND,
                                            make_word(emitter, field.offset), set ? flag : ~flag),
                           true, field.offset};
    }
    if (attribute == ATTRIBUTE_LAST_DIR) {
        return (Selection){make_compound(emitter, (Step){.kind = STEP_TURN}, operands, 1, false),
                           true, 0};
    }
    return (Selection){0};
}

// No expression unless the instruction has effects, and the interpreter has a step for this use.
static Selection select_effect(const Selector *selector, const Instruction *instruction,
                               Operands operands) {
    Emitter *emitter = selector->emitter;
    switch (instruction->opcode) {
    case OP_STORE:
        return (Selection){operands[0], true, variable_offset(instruction->minor)};
    case OP_SET:
        return select_own_write(emitter, instruction->minor, operands);
    case OP_SET_ARRAY:
        return (Selection){element(selector, STEP_SET_ELEMENT, operands, 4), true, 0};
    case OP_MOVE:
    case OP_DO_MOVE:
        if (instruction->minor == HEADING_ON_STACK) {
            const Step step = {.kind = STEP_MOVE_SELF};
            return (Selection){make_compound(emitter, step, operands, 1, true), true, 0};
        }
        return (Selection){0};
    default:
        return (Selection){0};
    }
}

static Selection select_operation(Emitter *emitter, const Instruction *instruction,
                                  Operands operands) {
    const OperationInfo info = operation_for(instruction->opcode);
    if (!info.run) {
        return (Selection){0};
    }
    const Expression *all[MAX_STEP_OPERANDS];
    size_t count = 0;
    if (info.on_self) {
        all[count++] = make_word(emitter, SELF_OFFSET);
    }
    const int own = instruction->opcode == OP_POPUP ? 1 : instruction->pops;
    for (int i = 0; i < own; i++) {
        all[count++] = operands[i];
    }
    const Step step = {.kind = STEP_OPERATE, .constant = instruction->minor, .operation = info.run};
    return (Selection){make_compound(emitter, step, all, count, info.purity != PURE),
                       info.purity == HAS_EFFECTS, 0};
}

Selection select_expression(const Selector *selector, const Instruction *instruction,
                            Operands operands) {
    const Expression *value = select_value(selector, instruction, operands);
    if (value) {
        return (Selection){value, false, 0};
    }
    const Selection effect = select_effect(selector, instruction, operands);
    return effect.expression ? effect : select_operation(selector->emitter, instruction, operands);
}
