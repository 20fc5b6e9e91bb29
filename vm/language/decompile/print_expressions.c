// Expressions and assignments. The recursion is bounded by MAX_EXPRESSION_DEPTH.
#include <string.h>

#include "data/mb/quoted_text.h"
#include "data/mb/special_text.h"
#include "engine/attributes.h"
#include "vm/language/decompile/printer.h"
#include "vm/language/lexer.h"

static const Instruction *instruction_of(const Printer *printer, size_t node) {
    return &printer->section->nodes.items[node].instruction;
}

static size_t operand(const Printer *printer, size_t node, size_t index) {
    return operand_of(printer->section, node, index);
}

// Prints the name only if the compiler will read it as this constant.
static bool try_name(Printer *printer, Bytes name, Meaning wanted, bool class_expected) {
    if (!is_identifier(name) || is_keyword(name)) {
        return false;
    }
    const Meaning meaning = meaning_of(&printer->outline->scope, name, class_expected);
    const bool same = meaning.opcode == wanted.opcode && meaning.value == wanted.value;
    if (same) {
        buffer_add_bytes(printer->out, name);
    }
    return same;
}

static bool try_term(Printer *printer, TermKind kind, Meaning wanted, bool class_expected) {
    const Bytes name = vocabulary_name(printer->outline->scope.vocabulary, kind, wanted.value);
    if (name.size == 0) {
        return false;
    }
    Buffer bare = {0};
    buffer_add_string(&bare,
                      kind == TERM_SOUND && !has_prefix(name, SOUND_PREFIX) ? SOUND_PREFIX : "");
    buffer_add_bytes(&bare, name);
    if (!try_name(printer, buffer_bytes(&bare), wanted, class_expected)) {
        printer_add(printer, term_words[kind]);
        quoted_bytes_write(printer->out, name);
    }
    buffer_free(&bare);
    return true;
}

void print_constant(Printer *printer, Opcode opcode, size_t value, bool class_expected) {
    const Meaning wanted = {.opcode = opcode, .value = value};
    const BuiltInName built_in = built_in_name(opcode, (unsigned)value);
    if (try_name(printer, bytes_of_string(built_in.text), wanted, class_expected)) {
        return;
    }
    const TermKind kind = opcode == OP_CLASS        ? TERM_CLASS
                          : opcode == OP_MESSAGE    ? TERM_MESSAGE
                          : opcode == OP_USER_SOUND ? TERM_SOUND
                                                    : TERM_KIND_COUNT;
    if (kind == TERM_KIND_COUNT) {
        buffer_format(printer->out, "%s#%zu", opcode == OP_KEY_CODE ? "key" : "builtin", value);
    } else if (!try_term(printer, kind, wanted, class_expected)) {
        buffer_format(printer->out, "%s#%zu", term_words[kind], value);
    }
}

void print_variable_name(Printer *printer, uint8_t number) {
    if (number < printer->outline->class->variable_count) {
        buffer_add_bytes(printer->out, printer->outline->scope.symbols.items[number].name);
    } else {
        buffer_format(printer->out, "var#%u", number);
    }
}

bool usual_text(Bytes stored, Bytes *text) {
    *text = special_text_trim(stored);
    return stored.size == (text->size + 2) / 2 * 2 && stored.data[stored.size - 1] == 0;
}

void print_stored_text(Printer *printer, const Instruction *instruction) {
    Buffer stored = {0};
    instruction_text(printer->section->code, instruction, &stored);
    Bytes text;
    if (!usual_text(buffer_bytes(&stored), &text)) {
        printer_add(printer, "exact ");
        text = buffer_bytes(&stored);
    }
    if (instruction->opcode == OP_STRING) {
        quoted_text_write(printer->out, text, printer->outline->scope.vocabulary);
    } else {
        quoted_bytes_write(printer->out, text);
    }
    buffer_free(&stored);
}

static void print_bracketed(Printer *printer, size_t node) {
    printer_add(printer, "(");
    print_tree(printer, node, BINDING_OR);
    printer_add(printer, ")");
}

// Whether an expression starts with a built-in name that is also a class's.
static bool starts_like_a_class(const Printer *printer, size_t node) {
    const Instruction *first = instruction_of(printer, printer->section->nodes.items[node].first);
    const Function *function = function_of(first);
    const BuiltInName built_in = built_in_name(first->opcode, first->minor);
    const Vocabulary *vocabulary = printer->outline->scope.vocabulary;
    const Bytes name = bytes_of_string(function ? function->name : built_in.text);
    return first->opcode == OP_MESSAGE || first->opcode == OP_USER_SOUND ||
           vocabulary_find(vocabulary, TERM_CLASS, name) != NAME_ABSENT;
}

// In a place where the compiler takes a name for a class if it can.
static void print_class_operand(Printer *printer, size_t node, Binding least) {
    const Instruction *instruction = instruction_of(printer, node);
    if (instruction->opcode == OP_CLASS) {
        print_constant(printer, OP_CLASS, instruction->minor, true);
    } else if (starts_like_a_class(printer, node)) {
        print_bracketed(printer, node);
    } else {
        print_tree(printer, node, least);
    }
}

// Whether the compiler would put this argument into the instruction, were it not in brackets.
static bool would_fold(const Function *function, const Instruction *call, size_t index,
                       Opcode argument) {
    const Opcode opcode = keeping_form(call->opcode);
    if (index == 0 && function->short_opcode != OP_UNKNOWN) {
        return argument == (parameter_is(function, 0, "class") ? OP_CLASS : OP_SELF);
    }
    return argument == OP_DIRECTION && opcode_table[opcode].minor_kind == MINOR_HEADING &&
           opcode != OP_MOVE;
}

static void print_argument(Printer *printer, size_t call, const Function *function, size_t index,
                           size_t argument) {
    if (would_fold(function, instruction_of(printer, call), index,
                   instruction_of(printer, argument)->opcode)) {
        print_bracketed(printer, argument);
    } else if (parameter_is(function, index, "class")) {
        print_class_operand(printer, argument, BINDING_OR);
    } else {
        print_tree(printer, argument, BINDING_OR);
    }
}

static void print_call(Printer *printer, size_t node, const Function *function) {
    const Instruction *call = instruction_of(printer, node);
    const MinorKind minor_kind = opcode_table[call->opcode].minor_kind;
    const bool is_short = keeping_form(call->opcode) == function->short_opcode;
    printer_add(printer, function->name);
    if (call->pops == 0 && !is_short) {
        return;
    }
    printer_add(printer, "(");
    if (minor_kind == MINOR_CLASS) {
        print_constant(printer, OP_CLASS, call->minor, true);
    } else if (is_short) {
        printer_add(printer, "Self");
    }
    for (size_t i = 0; i < (size_t)call->pops; i++) {
        printer_add(printer, i > 0 || is_short ? ", " : "");
        print_argument(printer, node, function, i + is_short, operand(printer, node, i));
    }
    if (minor_kind == MINOR_HEADING && call->minor != HEADING_ON_STACK) {
        buffer_format(printer->out, ", %s", built_in_name(OP_DIRECTION, call->minor).text);
    }
    printer_add(printer, ")");
}

static bool has_side_effects(const Printer *printer, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        if (dropping_form(instruction_of(printer, i)->opcode) != OP_UNKNOWN) {
            return true;
        }
    }
    return false;
}

static void print_binary(Printer *printer, size_t node, const Operator *sign) {
    const size_t left = operand(printer, node, 0);
    const size_t right = operand(printer, node, 1);
    const Instruction *before = instruction_of(printer, left);
    print_tree(printer, left, sign->binding + (sign->binding == BINDING_COMPARISON));
    buffer_format(printer->out, " %s ", sign->spelling);
    if (looks_lazy(sign->opcode) && has_side_effects(printer, left + 1, node)) {
        print_bracketed(printer, right);
    } else if (compares_with_class(sign->opcode, before->opcode, before->minor)) {
        print_class_operand(printer, right, sign->binding + 1);
    } else {
        print_tree(printer, right, sign->binding + 1);
    }
}

static void print_operation(Printer *printer, size_t node, const Operator *sign, Binding least) {
    if (sign->binding < least) {
        print_bracketed(printer, node);
    } else if (is_prefix(sign)) {
        printer_add(printer, sign->spelling);
        printer_add(printer, sign->binding == BINDING_NOT ? " " : "");
        print_tree(printer, node - 1, BINDING_PREFIX);
    } else {
        print_binary(printer, node, sign);
    }
}

static bool has_one_row(const Printer *printer, size_t array) {
    const SectionOutline *subroutines = &printer->outline->sections[SECTION_SUBROUTINES];
    const Node *node = &printer->section->nodes.items[array];
    return node->instruction.opcode == OP_ARRAY &&
           subroutines->code->words[node->instruction.operand + 2] == 1;
}

static void print_element(Printer *printer, size_t node) {
    const size_t array = operand(printer, node, 0);
    const size_t row = operand(printer, node, 2);
    const Instruction *row_value = instruction_of(printer, row);
    print_tree(printer, array, BINDING_OPERAND);
    printer_add(printer, "[");
    print_tree(printer, operand(printer, node, 1), BINDING_OR);
    if (!has_one_row(printer, array) || row_value->opcode != OP_NUMBER || row_value->minor != 0) {
        printer_add(printer, ", ");
        print_tree(printer, row, BINDING_OR);
    }
    printer_add(printer, "]");
}

// What an instruction reads or writes. Returns false if it does neither.
static bool print_place(Printer *printer, size_t node) {
    const Instruction *instruction = instruction_of(printer, node);
    switch (instruction->opcode) {
    case OP_LOAD:
    case OP_STORE:
        print_variable_name(printer, instruction->minor);
        return true;
    case OP_GET_OF:
    case OP_SET_OF:
        print_tree(printer, operand(printer, node, 0), BINDING_OPERAND);
        buffer_format(printer->out, ".%s", attribute_name(instruction->minor));
        return true;
    case OP_GET:
    case OP_SET:
        printer_add(printer, attribute_name(instruction->minor));
        return true;
    case OP_GET_ARRAY:
    case OP_SET_ARRAY:
        print_element(printer, node);
        return true;
    default:
        return false;
    }
}

static void print_literal(Printer *printer, const Node *node) {
    const Instruction *instruction = &node->instruction;
    const char *long_mark = instruction->operand <= UINT8_MAX ? "L" : "";
    const Node *subroutines = printer->outline->sections[SECTION_SUBROUTINES].nodes.items;
    switch (instruction->opcode) {
    case OP_NUMBER:
        buffer_format(printer->out, "%u", instruction->minor);
        break;
    case OP_HEX:
        buffer_format(printer->out, "0x%02X", instruction->minor);
        break;
    case OP_LONG_NUMBER:
        buffer_format(printer->out, "%u%s", instruction->operand, long_mark);
        break;
    case OP_LONG_HEX:
        buffer_format(printer->out, "0x%04X%s", instruction->operand, long_mark);
        break;
    case OP_STRING:
        print_stored_text(printer, instruction);
        break;
    case OP_ARRAY:
        print_label_name(printer, SECTION_SUBROUTINES, subroutines[node->target].last_label);
        break;
    default:
        print_constant(printer, instruction->opcode, instruction->minor, false);
    }
}

void print_tree(Printer *printer, size_t node, Binding least) {
    const Instruction *instruction = instruction_of(printer, node);
    if (print_place(printer, node)) {
        return;
    }
    const Operator *sign = operator_of(instruction->opcode);
    const Function *function = function_of(instruction);
    if (sign) {
        print_operation(printer, node, sign, least);
    } else if (function) {
        print_call(printer, node, function);
    } else {
        print_literal(printer, &printer->section->nodes.items[node]);
    }
}

// Whether `reader` reads the very place that `writer` writes, by the same harmless code.
static bool is_same_place(const Printer *printer, size_t writer, size_t reader) {
    const Node *nodes = printer->section->nodes.items;
    const Instruction *read = &nodes[reader].instruction;
    const Instruction *write = &nodes[writer].instruction;
    const size_t start = nodes[nodes[writer].first].instruction.address;
    const size_t again = nodes[nodes[reader].first].instruction.address;
    const uint16_t *words = printer->section->code->words;
    return writing_form(read->opcode) == write->opcode &&
           (read->opcode == OP_GET_ARRAY || read->minor == write->minor) &&
           again - start == read->address - again &&
           memcmp(words + start, words + again, (again - start) * sizeof *words) == 0 &&
           !has_side_effects(printer, nodes[reader].first, reader);
}

void print_assignment(Printer *printer, size_t node) {
    const size_t value = node - 1;
    const Operator *sign = operator_of(instruction_of(printer, value)->opcode);
    const bool compound =
        sign && sign->assignment && is_same_place(printer, node, operand(printer, value, 0));
    print_place(printer, node);
    buffer_format(printer->out, " %s ", compound ? sign->assignment : "=");
    print_tree(printer, compound ? value - 1 : value, BINDING_OR);
}
