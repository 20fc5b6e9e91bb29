#include "vm/source/habits.h"

#include "data/mb/names.h"
#include "data/mb/special_text.h"
#include "engine/attributes.h"
#include "vm/opcodes.h"

enum {
    DEEPEST_OPERAND = 256, // the text of a popup with the most values
};

typedef struct {
    Opcode opcode; // that pushed it
    uint8_t minor;
    bool has_button;
} Operand;

typedef struct {
    Habits habits;
    bool reads_message;
    // A ring, since only the top is looked at and odd code may push without end.
    Operand stack[DEEPEST_OPERAND];
    size_t depth;
} Survey;

static Operand pop_operands(Survey *survey, int count) {
    if (count <= 0 || (size_t)count > survey->depth) {
        survey->depth = count ? 0 : survey->depth;
        return (Operand){.opcode = OP_UNKNOWN};
    }
    survey->depth -= (size_t)count;
    return survey->stack[survey->depth % DEEPEST_OPERAND];
}

static bool has_button(const MbSection *section, const Instruction *instruction) {
    Buffer text = {0};
    instruction_text(section, instruction, &text);
    const bool found = special_text_has_button(buffer_bytes(&text));
    buffer_free(&text);
    return found;
}

static void note_instruction(Survey *survey, const MbSection *section,
                             const Instruction *instruction, bool unasked) {
    Habits *habits = &survey->habits;
    const Operand first = pop_operands(survey, instruction->pops);
    Operand result = {instruction->opcode, instruction->minor, false};
    switch (instruction->opcode) {
    case OP_MESSAGE:
        habits->sends_key |= instruction->minor == MSG_KEY;
        break;
    case OP_GET:
        survey->reads_message |= instruction->minor == ATTRIBUTE_MSG;
        break;
    case OP_STRING:
        result.has_button = has_button(section, instruction);
        habits->has_quiz_text |= result.has_button;
        break;
    case OP_POPUP:
    case OP_POPUP_MISC:
        habits->shows_quiz |= first.has_button;
        habits->shows_unknown_text |= first.opcode != OP_STRING || instruction->minor > 0;
        break;
    case OP_CREATE:
    case OP_DO_CREATE:
        habits->creates_unknown |= first.opcode != OP_CLASS;
        if (first.opcode == OP_CLASS) {
            LIST_ADD(habits->created, first.minor);
        }
        break;
    case OP_WIN_LEVEL:
    case OP_GOTO_LEVEL:
    case OP_LINK:
        habits->ends_level_unasked |= unasked;
        break;
    default:
        break;
    }
    if (opcode_table[instruction->opcode].pushes) {
        survey->stack[survey->depth++ % DEEPEST_OPERAND] = result;
    }
}

static void note_code(Survey *survey, const MbSection *section, size_t start, size_t end,
                      bool unasked) {
    survey->depth = 0;
    for (Instruction instruction;
         start < end && decode_instruction(section, start, end, &instruction);
         start += instruction.length) {
        note_instruction(survey, section, &instruction, unasked);
    }
}

static bool comes_unasked(uint16_t message) {
    return message == MSG_INIT || message == MSG_POSTINIT || message == MSG_BEGIN_TURN ||
           message == MSG_END_TURN;
}

Habits habits_of(const MbClass *class) {
    Survey survey = {0};
    bool may_call_unasked = false;
    for (MbBlock block = {0}; mb_next_block(class, &block);) {
        survey.habits.handles_key |= block.message == MSG_KEY;
        may_call_unasked |= comes_unasked(block.message);
        note_code(&survey, &class->messages, block.start, block.end, comes_unasked(block.message));
    }
    note_code(&survey, &class->subroutines, 1, class->subroutines.word_count, may_call_unasked);
    survey.habits.sends_key |= survey.habits.handles_key && survey.reads_message;
    return survey.habits;
}
