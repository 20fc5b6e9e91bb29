// The compiler's state. It makes one pass over the tokens, emitting as it goes, and fills in the
// addresses of labels at the end. It holds the tokens of one part of the file at a time.
//
// After the first error every token reads as TOKEN_END, so that parsing unwinds without checks.
#pragma once

#include "vm/language/lexer.h"
#include "vm/language/scope.h"

enum {
    MAX_NESTING = 400, // of blocks and expressions together; it bounds the C stack
    MAX_WORDS = UINT16_MAX,
    // These bound memory. The decompiler falls back on plain words, which need far fewer.
    MAX_NAMES = 1 << 19,
    MAX_JUMPS = 1 << 20,
};

#define NO_SYMBOL SIZE_MAX

// For printing a token with "%.*s".
#define SHOWN(token) \
    (int)((token)->text.size < 64 ? (token)->text.size : 64), (const char *)(token)->text.data

typedef LIST(uint16_t) Words;

// A word that is to hold a label's address, or the distance to it.
typedef struct {
    SectionKind section;
    size_t address;
    TrailerKind trailer;
    size_t symbol;
    Token token;
} Reference;

typedef struct Loop {
    struct Loop *outer;
    size_t next_round; // symbols, made when first needed
    size_t exit;
} Loop;

// Where the instructions of a ForEachObjAt are, for the junk in them.
typedef struct {
    SectionKind section;
    size_t for_each;
    size_t next;
} LoopPlace;

// An entry of a label table that junk asks for: a symbol, or else a label that marks no code.
typedef struct {
    SectionKind section;
    size_t symbol;
    MbLabel stray;
} ListedLabel;

typedef struct {
    const Source *source;
    SourceWalk walk;
    Report *report;
    Vocabulary *growing; // takes new messages; NULL if they are errors
    Arena arena;
    Scope scope;
    bool failed;

    Tokens tokens;
    size_t next_part; // its offset
    size_t position;
    size_t nesting;
    size_t open_conditions;
    bool repeating;               // these tokens were compiled before, and have had their warnings
    const Token *statement_start; // the one place where a function need not give a value

    Words code[SECTION_COUNT];
    SectionKind section;
    size_t last_instruction; // its address
    size_t side_effects;     // counts the instructions that have them
    Loop *loop;

    LIST(Reference) references;
    LIST(size_t) labels; // symbols, in the order of their definitions
    LIST(ListedLabel) listed_labels;
    LIST(LoopPlace) loop_places;
    size_t variable_count;

    MbClass class; // its description and attributes so far
    bool subroutines_open;
    bool zero_length_subroutines;

    // What may be given only once.
    uint8_t handled[(UINT16_MAX + 1) / 8]; // a bit for each message
    uint64_t settings_given;
    bool has_description;
    bool has_junk;
    size_t junk_offset;
} Compiler;

// compiler.c: tokens, errors and emitting.

void compiler_start(Compiler *compiler, const Source *source, const Vocabulary *vocabulary,
                    Report *report);
void compiler_free(Compiler *compiler);
// Earlier tokens are gone after these. The second gives false at the end, or after an error.
void read_part_at(Compiler *compiler, size_t offset);
bool read_next_part(Compiler *compiler);

const Token *peek_token(const Compiler *compiler, size_t ahead);
const Token *take_token(Compiler *compiler);
bool next_is(const Compiler *compiler, const char *spelling);
bool accept_token(Compiler *compiler, const char *spelling);
void expect_token(Compiler *compiler, const char *spelling);
// Passes line ends too, but only if the token is there after them.
bool accept_on_any_line(Compiler *compiler, const char *spelling);
bool at_statement_end(const Compiler *compiler);
// Calls `item` for each line up to the closing brace, or up to the end at the top level.
void compile_lines(Compiler *compiler, void (*item)(Compiler *));
void compile_braces(Compiler *compiler, void (*item)(Compiler *));

void fail_at(Compiler *compiler, const Token *token, const char *format, ...) PRINTF_LIKE(3, 4);
void warn_at(Compiler *compiler, const Token *token, const char *cause);
// "expected WHAT, not ...", at the next token.
void fail_expected(Compiler *compiler, const char *what);
// Pair it with `nesting--`.
void go_deeper(Compiler *compiler);

size_t next_address(const Compiler *compiler);
uint16_t *word_at(const Compiler *compiler, size_t address);
void emit_word(Compiler *compiler, uint16_t word);
void emit(Compiler *compiler, Opcode opcode, uint8_t minor);
// Takes back the last instruction, which is one word long.
void retract(Compiler *compiler);
Opcode last_opcode(const Compiler *compiler);
uint8_t last_minor(const Compiler *compiler);

// labels.c

// A variable, constant or array. Returns NO_SYMBOL after an error.
size_t declare_symbol(Compiler *compiler, const Token *name, SymbolKind kind, size_t value);
// The label or array of that name, which need not be defined yet.
size_t label_named(Compiler *compiler, const Token *name);
size_t new_loop_label(Compiler *compiler);
void define_label(Compiler *compiler, size_t symbol, const Token *token);
void define_plain_label(Compiler *compiler, const Token *name);
// The label just defined, if nothing has been emitted since; else NO_SYMBOL.
size_t label_here(const Compiler *compiler);
// Emits the word that leads to a label.
void emit_reference(Compiler *compiler, TrailerKind trailer, size_t symbol, const Token *token);
void emit_jump(Compiler *compiler, Opcode opcode, size_t symbol, const Token *token);
void resolve_references(Compiler *compiler);
void name_loop_labels(Compiler *compiler);
// Fills in the class's variables and label tables.
void store_names(Compiler *compiler, Arena *arena);

// operands.c, calls.c and expressions.c

// What a name or a numbered or quoted name means. It adds no message and reports nothing.
Meaning token_meaning(const Compiler *compiler, const Token *token, bool class_expected);
// Takes the next token, and fails if it means nothing.
Meaning take_meaning(Compiler *compiler, bool class_expected, MessageUse use);
// Neighbouring pieces joined, in the compiler's arena.
Bytes take_text(Compiler *compiler);
void emit_text(Compiler *compiler, Opcode opcode, const Token *token, Bytes text, bool exact);
// Takes `"text"` or `exact "text"`.
void compile_text(Compiler *compiler, Opcode opcode);
uint8_t variable_number(Compiler *compiler, const Token *token, Meaning meaning);
void compile_operand(Compiler *compiler, bool class_expected);
void compile_call(Compiler *compiler, const Token *name, const Function *function);
void compile_value(Compiler *compiler);
void compile_argument(Compiler *compiler, bool class_expected);
// A constant expression. Where `most` is 65535, a negative one counts as its low 16 bits.
uint32_t take_constant(Compiler *compiler, uint32_t most);
// As compile_expression, among names that are already known.
bool compile_lone_expression(Expression *expression, const Source *source, const Scope *scope,
                             Report *report);

// kinds.c

// Warns, and returns false, if the value just compiled from `first` on cannot be right for the
// parameter of this name. `function` is NULL if there is no call to show.
bool check_kind(Compiler *compiler, const Token *first, const char *name, const Function *function);
// Compiles a value, and checks it so.
void compile_value_for(Compiler *compiler, const char *name);

// statements.c, assembly.c and junk.c

void compile_statement(Compiler *compiler);
// These start after the keyword.
void compile_array(Compiler *compiler);
void compile_assembly(Compiler *compiler);
void compile_junk_line(Compiler *compiler);

// declarations.c

// As compile_class, for source that names no new message.
bool compile_class_again(MbClass *class, Arena *arena, const Source *source,
                         const Vocabulary *vocabulary, Report *report);
