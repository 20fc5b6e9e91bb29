// The class language, which docs/language.md describes: one source file to and from one MbClass.
//
// A source file holds a class's description, attributes, variables and code. It does not hold the
// class's name, id or picture list: those are the caller's, and compiling leaves them alone.
//
// Other classes, user sounds and user messages are found in a Vocabulary. So to build a set:
//   1. fill in the name and id of every class and sound, and any messages whose numbers matter;
//   2. vocabulary_start;
//   3. compile_class for each class, which adds each new MSG_ name to the vocabulary;
//   4. vocabulary_store_messages.
// Decompiled source compiles to the same bytes given the same class ids, sound ids and messages.
#pragma once

#include "data/mb/vocabulary.h"

// What the class keeps goes into `arena`. On failure the class is unchanged.
bool compile_class(MbClass *class, Arena *arena, const Source *source, Vocabulary *vocabulary,
                   Report *report);

typedef enum {
    SECTION_SUBROUTINES,
    SECTION_MESSAGES,
    SECTION_COUNT,
} SectionKind;

// The instructions from `start` up to `end` came out on one line.
typedef struct {
    size_t line; // from 1
    SectionKind section;
    size_t start;
    size_t end;
} LineSpan;

typedef struct {
    Buffer text;          // UTF-8 that is safe for a terminal; every line ends in LF
    LIST(LineSpan) spans; // in order of line, which is also that of section and address
    size_t assembly_lines;
    bool raw; // all the code is plain words: it is huge, or did not compile back otherwise
} Decompiled;

// Works on any class that mb_read accepts. The vocabulary is not changed.
void decompile_class(Decompiled *decompiled, const MbClass *class, const Vocabulary *vocabulary);
void decompiled_free(Decompiled *decompiled);
// The span that holds an address, or NULL.
const LineSpan *decompiled_span_at(const Decompiled *decompiled, SectionKind section,
                                   size_t address);
// The first span on or after a line, or NULL.
const LineSpan *decompiled_span_from_line(const Decompiled *decompiled, size_t line);

typedef struct {
    MbSection code;        // from address 0, ending in RETURN_VALUE; free `code.words`
    bool has_side_effects; // it sends, moves, creates or destroys
} Expression;

// Compiles one expression as if it stood in `class`, whose variables and arrays go by the names
// that decompile_class gives them; ARRAY instructions address that class's subroutine section.
// `class` may be NULL. An unknown message is an error here.
bool compile_expression(Expression *expression, const char *text, const MbClass *class,
                        const Vocabulary *vocabulary, Report *report);
