// Writing an outline as source, a line at a time.
#pragma once

#include "vm/language/decompile/outline.h"

enum {
    INDENT = 4,
    LINE_WIDTH = 100, // for lists; a statement is always one line, for the debugger's sake
};

typedef struct {
    const Outline *outline;
    Decompiled *decompiled;
    Buffer *out;
    size_t line; // the one being written
    size_t indentation;
    size_t line_start; // in `out`
    bool wants_blank_line;

    SectionKind kind;
    const SectionOutline *section;
} Printer;

// printer.c

void printer_start_line(Printer *printer);
void printer_end_line(Printer *printer);
void printer_add(Printer *printer, const char *text);
void printer_add_line(Printer *printer, const char *text);
// A comma, and a new line if this one is full.
void print_list_comma(Printer *printer);
// Notes that these addresses are on the line being written.
void note_span(Printer *printer, size_t start, size_t end);
void print_label_name(Printer *printer, SectionKind kind, size_t label);

// Whether lines that end in CRLF can be written as they are, without escapes.
bool is_plain_text(Bytes text);
// Takes the first such line off the front, and returns false once the last is taken.
bool take_text_line(Bytes *text, Bytes *line);

// print_expressions.c

void print_constant(Printer *printer, Opcode opcode, size_t value, bool class_expected);
void print_variable_name(Printer *printer, uint8_t number);
// Any node with its operands, a call that gives no value included.
void print_tree(Printer *printer, size_t node, Binding least);
void print_assignment(Printer *printer, size_t node);
// The text of a string or comment without its terminator; false if it has not the usual one.
bool usual_text(Bytes stored, Bytes *text);
void print_stored_text(Printer *printer, const Instruction *instruction);

// print_code.c

void print_subroutines(Printer *printer);
void print_message_blocks(Printer *printer);

// print_declarations.c and print_junk.c

void print_declarations(Printer *printer);
void print_junk(Printer *printer);
