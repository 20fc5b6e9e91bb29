// Statements, subroutines and message blocks.
#include <stdlib.h>

#include "data/text.h"
#include "engine/attributes.h"
#include "vm/language/decompile/printer.h"

enum {
    WORDS_ON_A_LINE = 10,
};

static const Node *node_of(const Printer *printer, size_t index) {
    return &printer->section->nodes.items[index];
}

static Opcode statement_opcode(const Printer *printer, size_t start) {
    return node_of(printer, node_of(printer, start)->root)->instruction.opcode;
}

static bool is_simple(const Printer *printer, size_t start, Opcode opcode) {
    return node_of(printer, start)->role == ROLE_SIMPLE &&
           statement_opcode(printer, start) == opcode;
}

static size_t next_statement(const Printer *printer, size_t start) {
    return node_of(printer, start)->root + 1;
}

static void note_statement(Printer *printer, size_t start) {
    const Instruction *last = &node_of(printer, node_of(printer, start)->root)->instruction;
    note_span(printer, node_of(printer, start)->instruction.address, last->address + last->length);
}

// The labels from this one on, each on a line, half a step out.
static void print_labels(Printer *printer, size_t label) {
    for (; label != NOWHERE; label = printer->section->labels.items[label].next) {
        if (!printer->section->labels.items[label].from_while &&
            label_symbol(printer->outline, printer->section, label)->kind != SYMBOL_ARRAY) {
            printer_start_line(printer);
            buffer_truncate(printer->out, printer->out->size - INDENT / 2);
            print_label_name(printer, printer->kind, label);
            printer_add(printer, ":");
            printer_end_line(printer);
        }
    }
}

static void print_target(Printer *printer, const Node *node) {
    const SectionKind kind = target_section(node, printer->kind);
    print_label_name(printer, kind,
                     printer->outline->sections[kind].nodes.items[node->target].first_label);
}

static void print_words(Printer *printer, const Instruction *instruction) {
    const size_t end = instruction->address + instruction->length;
    for (size_t address = instruction->address; address < end; address += WORDS_ON_A_LINE) {
        const size_t stop = end - address < WORDS_ON_A_LINE ? end : address + WORDS_ON_A_LINE;
        printer_start_line(printer);
        note_span(printer, address, stop);
        for (size_t i = address; i < stop; i++) {
            buffer_format(printer->out, "%s0x%04X", i == address ? "asm words " : ", ",
                          printer->section->code->words[i]);
        }
        printer_end_line(printer);
        printer->decompiled->assembly_lines++;
    }
}

static void print_minor_remark(Printer *printer, const Instruction *instruction) {
    const MinorKind kind = opcode_table[instruction->opcode].minor_kind;
    if (kind == MINOR_ATTRIBUTE && attribute_name(instruction->minor)) {
        buffer_format(printer->out, " // %s", attribute_name(instruction->minor));
    } else if (kind == MINOR_VARIABLE) {
        printer_add(printer, " // ");
        print_variable_name(printer, instruction->minor);
    }
}

static void print_assembly(Printer *printer, size_t index) {
    const Node *node = node_of(printer, index);
    const Instruction *instruction = &node->instruction;
    const OpcodeInfo *info = &opcode_table[instruction->opcode];
    if (instruction->opcode == OP_UNKNOWN || instruction->length > WORDS_ON_A_LINE) {
        print_words(printer, instruction);
        return;
    }
    printer_start_line(printer);
    note_statement(printer, index);
    buffer_format(printer->out, "asm %s", info->name);
    const bool has_minor =
        info->minor_kind != MINOR_FIXED &&
        (info->minor_kind != MINOR_UNUSED || instruction->minor || instruction->length > 1);
    if (has_minor) {
        buffer_format(printer->out, " %u", instruction->minor);
    }
    const bool is_loop = instruction->opcode == OP_FOR_EACH || instruction->opcode == OP_NEXT;
    for (size_t i = 1; i < instruction->length; i++) {
        printer_add(printer, has_minor || i > 1 ? ", " : " ");
        if (node->target != NOWHERE && !is_loop) {
            print_target(printer, node);
        } else {
            buffer_format(printer->out, "%u",
                          printer->section->code->words[instruction->address + i]);
        }
    }
    print_minor_remark(printer, instruction);
    printer_end_line(printer);
    printer->decompiled->assembly_lines++;
}

static void print_comment(Printer *printer, const Instruction *instruction) {
    Buffer stored = {0};
    instruction_text(printer->section->code, instruction, &stored);
    Bytes text;
    const bool plain = usual_text(buffer_bytes(&stored), &text) && is_plain_text(text);
    for (bool more = plain; more;) {
        Bytes line;
        more = take_text_line(&text, &line);
        printer_add(printer, line.size ? "/// " : "///");
        text_decode(printer->out, line, ENCODING_WINDOWS_1252);
        if (more) {
            printer_end_line(printer);
            printer_start_line(printer);
        }
    }
    if (!plain) {
        printer_add(printer, "comment ");
        print_stored_text(printer, instruction);
    }
    buffer_free(&stored);
}

static void print_array(Printer *printer, const Node *node) {
    const uint16_t *words = printer->section->code->words + node->instruction.address;
    printer_add(printer, "array ");
    print_label_name(printer, printer->kind, node->last_label);
    buffer_format(printer->out, "[%u", words[1]);
    if (words[2] != 1) {
        buffer_format(printer->out, ", %u", words[2]);
    }
    printer_add(printer, "]");
}

// A bare small number would compile to RETURN_NUMBER.
static void print_return_value(Printer *printer, size_t value) {
    const bool bracketed = node_of(printer, value)->instruction.opcode == OP_NUMBER;
    printer_add(printer, bracketed ? "return (" : "return ");
    print_tree(printer, value, BINDING_OR);
    printer_add(printer, bracketed ? ")" : "");
}

static void print_simple(Printer *printer, size_t root) {
    const Node *node = node_of(printer, root);
    switch (node->instruction.opcode) {
    case OP_SET:
    case OP_SET_OF:
    case OP_STORE:
    case OP_SET_ARRAY:
        print_assignment(printer, root);
        break;
    case OP_GOTO:
    case OP_CALL:
        printer_add(printer, node->instruction.opcode == OP_GOTO ? "goto " : "CallSub ");
        print_target(printer, node);
        break;
    case OP_RETURN:
        printer_add(printer, "return");
        break;
    case OP_RETURN_NUMBER:
        buffer_format(printer->out, "return %u", node->instruction.minor);
        break;
    case OP_RETURN_VALUE:
        print_return_value(printer, root - 1);
        break;
    case OP_COMMENT:
        print_comment(printer, &node->instruction);
        break;
    case OP_DEFINE_ARRAY:
        print_array(printer, node);
        break;
    default:
        print_tree(printer, root, BINDING_OR);
    }
}

static void print_for_each(Printer *printer, size_t root) {
    const Instruction *upward =
        &node_of(printer, operand_of(printer->section, root, 0))->instruction;
    printer_add(printer, "ForEachObjAt(");
    print_variable_name(printer, node_of(printer, root)->instruction.minor);
    for (size_t i = upward->opcode == OP_NUMBER && upward->minor == 1; i < 3; i++) {
        printer_add(printer, ", ");
        print_tree(printer, operand_of(printer->section, root, i), BINDING_OR);
    }
    printer_add(printer, ") {");
}

static void print_test(Printer *printer, const char *before, size_t root, const char *after) {
    printer_add(printer, before);
    print_tree(printer, root - 1, BINDING_OR);
    printer_add(printer, after);
}

// Returns whether the next statement goes on the same line.
static bool print_statement(Printer *printer, size_t start) {
    const Node *node = node_of(printer, start);
    const bool is_inline = node_of(printer, node->root)->instruction.minor == IF_INLINE;
    note_statement(printer, start);
    switch (node->role) {
    case ROLE_IF_THEN:
        print_test(printer, "if ", node->root, " then ");
        return true;
    case ROLE_ELSE:
        printer_add(printer, node[1].role == ROLE_ELSE_IF ? "} else " : "} else {");
        return node[1].role == ROLE_ELSE_IF;
    case ROLE_IF:
    case ROLE_ELSE_IF:
        print_test(printer, is_inline ? "inline if " : "if ", node->root, " {");
        return false;
    case ROLE_WHILE:
        print_test(printer, "while ", node->root, " {");
        return false;
    case ROLE_FOR_EACH:
        print_for_each(printer, node->root);
        return false;
    case ROLE_LOOP_END:
        printer_add(printer, "}");
        return false;
    default:
        print_simple(printer, node->root);
        return false;
    }
}

static void close_braces(Printer *printer, size_t indentation) {
    while (printer->indentation > indentation) {
        printer->indentation--;
        printer_add_line(printer, "}");
    }
}

static bool closes_braces(Role role) {
    return role == ROLE_ELSE || role == ROLE_LOOP_END;
}

// One line, or an instruction's worth of assembly. Returns the next statement.
static size_t print_statement_line(Printer *printer, size_t start) {
    if (node_of(printer, start)->role == ROLE_ASSEMBLY) {
        print_assembly(printer, start);
        return start + 1;
    }
    printer->indentation -= closes_braces(node_of(printer, start)->role);
    printer_start_line(printer);
    while (print_statement(printer, start)) {
        start = next_statement(printer, start);
    }
    printer_end_line(printer);
    const Role role = node_of(printer, start)->role;
    printer->indentation += role != ROLE_SIMPLE && role != ROLE_LOOP_END;
    return next_statement(printer, start);
}

// Statements and the brace that ends them.
typedef struct {
    size_t first;
    size_t end;
    bool closed; // the brace stands for the RETURN at `end`
    bool named;  // the first label has been printed, as a subroutine's name
} Body;

static void print_labels_at(Printer *printer, const Body *body, size_t index) {
    const size_t label = node_of(printer, index)->first_label;
    print_labels(printer, body->named && index == body->first
                              ? printer->section->labels.items[label].next
                              : label);
}

static void print_body(Printer *printer, Body body) {
    printer_add(printer, " {");
    printer_end_line(printer);
    printer->indentation = 1;
    bool after_comment = false;
    for (size_t i = body.first; i < body.end;) {
        const Node *node = node_of(printer, i);
        const size_t line = printer->line;
        close_braces(printer, 1 + node->depth + closes_braces(node->role));
        print_labels_at(printer, &body, i);
        const bool is_comment = is_simple(printer, i, OP_COMMENT);
        // Without a gap, two comments would read back as one.
        printer->wants_blank_line = is_comment && after_comment && line == printer->line;
        after_comment = is_comment;
        i = print_statement_line(printer, i);
    }
    close_braces(printer, 1);
    if (body.closed) {
        print_labels_at(printer, &body, body.end);
        note_statement(printer, body.end);
    }
    close_braces(printer, 0);
    printer->wants_blank_line = true;
}

static bool is_outermost(const Node *node) {
    return node->depth == 0 && !closes_braces(node->role) && node->role != ROLE_ELSE_IF;
}

static bool is_lone_array(const Printer *printer, size_t start) {
    const Node *node = node_of(printer, start);
    return is_simple(printer, start, OP_DEFINE_ARRAY) && node->first_label == node->last_label;
}

static bool is_lone_comment(const Printer *printer, size_t start) {
    return is_simple(printer, start, OP_COMMENT) && node_of(printer, start)->first_label == NOWHERE;
}

// A label names a subroutine if it is called, or if nothing else leads to it.
static bool starts_subroutine(const Printer *printer, size_t start, bool after_return) {
    const Node *node = node_of(printer, start);
    return node->first_label != NOWHERE &&
           (node->called || (after_return && !node->jumps_here && !node->skips_here));
}

// The outermost statements up to the next subroutine or array, less any comments above that.
static Body find_body(const Printer *printer, size_t first, const Stretch *stretch) {
    Body body = {.first = first, .named = starts_subroutine(printer, first, true)};
    size_t last_return = NOWHERE; // if only comments have come since
    for (body.end = first; body.end < stretch->end; body.end = next_statement(printer, body.end)) {
        const size_t i = body.end;
        const bool outermost = is_outermost(node_of(printer, i));
        if (outermost && i > first &&
            (is_lone_array(printer, i) || starts_subroutine(printer, i, last_return != NOWHERE))) {
            break;
        }
        if (!outermost || !is_lone_comment(printer, i)) {
            last_return = outermost && is_simple(printer, i, OP_RETURN) ? i : NOWHERE;
        }
    }
    body.closed = body.named && last_return != NOWHERE;
    body.end = body.closed ? last_return : body.end;
    return body;
}

// Returns the first node that it leaves.
static size_t print_subroutine(Printer *printer, size_t first, const Stretch *stretch) {
    const Body body = find_body(printer, first, stretch);
    printer_start_line(printer);
    if (body.named) {
        printer_add(printer, "sub ");
        print_label_name(printer, printer->kind, node_of(printer, first)->first_label);
        printer_add(printer, body.closed ? "" : " open");
    } else {
        printer_add(printer, "subs");
    }
    print_body(printer, body);
    return body.end + body.closed;
}

// The closing RETURN needs no mention unless it is missing or has a label.
static void print_subroutines_end(Printer *printer, const Stretch *stretch) {
    printer->wants_blank_line = true;
    if (!stretch->closed) {
        printer_add_line(printer, "subs open {}");
    } else if (node_of(printer, stretch->end)->first_label != NOWHERE) {
        printer_start_line(printer);
        printer_add(printer, "subs");
        print_body(printer, (Body){.first = stretch->end, .end = stretch->end, .closed = true});
    } else if (stretch->end > 0) {
        const size_t address = node_of(printer, stretch->end)->instruction.address;
        LIST_ADD(printer->decompiled->spans,
                 (LineSpan){printer->line - 1, printer->kind, address, address + 1});
    }
    printer->wants_blank_line = true;
}

static void choose_section(Printer *printer, SectionKind kind) {
    printer->kind = kind;
    printer->section = &printer->outline->sections[kind];
}

void print_subroutines(Printer *printer) {
    choose_section(printer, SECTION_SUBROUTINES);
    const Stretch *stretch = &printer->section->stretches.items[0];
    for (size_t i = stretch->first; i < stretch->end;) {
        if (is_lone_array(printer, i)) {
            i = print_statement_line(printer, i);
            printer->wants_blank_line = i < stretch->end && !is_lone_array(printer, i);
        } else if (is_lone_comment(printer, i)) {
            i = print_statement_line(printer, i);
            printer->wants_blank_line = i < stretch->end && is_lone_comment(printer, i);
        } else {
            i = print_subroutine(printer, i, stretch);
        }
    }
    print_subroutines_end(printer, stretch);
}

// The compiler puts a RETURN of its own after a label that ends a block.
static const char *block_manner(const Printer *printer, const Stretch *stretch) {
    return !stretch->closed                                         ? " open"
           : node_of(printer, stretch->end)->first_label != NOWHERE ? " exact"
                                                                    : "";
}

void print_message_blocks(Printer *printer) {
    choose_section(printer, SECTION_MESSAGES);
    bool *seen = allocate(printer->section->stretches.count ? UINT16_MAX + 1 : 0, sizeof *seen);
    for (size_t i = 0; i < printer->section->stretches.count; i++) {
        const Stretch *stretch = &printer->section->stretches.items[i];
        printer_start_line(printer);
        printer_add(printer, "on ");
        print_constant(printer, OP_MESSAGE, stretch->message, false);
        printer_add(printer, seen[stretch->message] ? " repeated" : "");
        printer_add(printer, block_manner(printer, stretch));
        seen[stretch->message] = true;
        print_body(printer, (Body){stretch->first, stretch->end, stretch->closed, false});
    }
    free(seen);
}
