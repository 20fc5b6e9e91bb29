// The top level of a source file, and the class that comes of it.
#include <ctype.h>

#include "data/file.h"
#include "vm/language/compile/compiler.h"
#include "vm/language/guesses.h"
#include "vm/language/settings.h"

enum {
    MAX_MESSAGES_SHARING_A_BLOCK = 32,
    BLOCK_HEADER_WORDS = 2,
    LONGEST_SHORT_DESCRIPTION = 254,
};

// Variables and arrays can be used above their declarations, so they are found first.
static void declare_ahead(Compiler *compiler) {
    while (peek_token(compiler, 0)->kind != TOKEN_END || read_next_part(compiler)) {
        const Token *token = take_token(compiler);
        const bool named = peek_token(compiler, 0)->kind == TOKEN_NAME;
        if (named && token_is(token, "array") && token_is(peek_token(compiler, 1), "[")) {
            declare_symbol(compiler, take_token(compiler), SYMBOL_ARRAY, 0);
        }
        for (bool more = named && token_is(token, "var"); more;
             more = accept_token(compiler, ",")) {
            const Token *name = take_token(compiler);
            declare_symbol(compiler, name, SYMBOL_VARIABLE, compiler->variable_count++);
            if (compiler->variable_count > UINT16_MAX) {
                fail_at(compiler, name, "a class holds at most 65535 variables");
            }
        }
    }
    read_part_at(compiler, 0);
}

static void skip_variables(Compiler *compiler) {
    do {
        if (peek_token(compiler, 0)->kind != TOKEN_NAME) {
            fail_expected(compiler, "a name");
        }
        take_token(compiler);
    } while (accept_token(compiler, ","));
    if (next_is(compiler, "=")) {
        fail_at(compiler, peek_token(compiler, 0),
                "a variable starts at 0; give it a value in MSG_INIT and MSG_CREATE");
    }
}

static void compile_constants(Compiler *compiler) {
    do {
        const Token *name = take_token(compiler);
        expect_token(compiler, "=");
        declare_symbol(compiler, name, SYMBOL_CONSTANT, take_constant(compiler, UINT32_MAX));
    } while (accept_token(compiler, ","));
}

static void compile_description(Compiler *compiler) {
    const Token *token = peek_token(compiler, 0);
    if (compiler->has_description) {
        fail_at(compiler, token, "the class already has a description");
    }
    compiler->has_description = true;
    const Bytes text =
        token->kind == TOKEN_TEXT_BLOCK ? take_token(compiler)->text : take_text(compiler);
    if (text.size > UINT16_MAX) {
        fail_at(compiler, token, "this description has %zu bytes, but a set holds at most 65535",
                text.size);
    }
    compiler->class.description = text;
    compiler->class.long_description_length = text.size > LONGEST_SHORT_DESCRIPTION;
}

static uint32_t take_mask_map(Compiler *compiler) {
    const Token *token = peek_token(compiler, 0);
    const Bytes map = take_text(compiler);
    uint32_t mask = 0;
    unsigned cells = 0;
    bool well_formed = true;
    for (size_t i = 0; i < map.size && well_formed; i++) {
        const int mark = tolower(map.data[i]);
        well_formed = mark == ' ' || ((mark == 'x' || mark == '.') && cells < MASK_BITS);
        mask |= well_formed && mark == 'x' ? 1U << mask_bit_of_cell(cells) : 0;
        cells += mark != ' ';
    }
    if (!well_formed || cells != MASK_BITS) {
        fail_at(compiler, token, "expected five rows of five cells, each x or .");
    }
    return mask;
}

static void compile_setting(Compiler *compiler, const Token *name, size_t index) {
    const Setting *setting = &class_settings[index];
    uint64_t *given = &compiler->settings_given;
    if (*given >> index & 1) {
        fail_at(compiler, name, "%s already has a value", setting->name);
    }
    *given |= (uint64_t)1 << index;
    expect_token(compiler, "=");
    const bool mapped =
        setting->kind == SETTING_MASK && peek_token(compiler, 0)->kind == TOKEN_TEXT;
    setting_put(setting, &compiler->class.attributes,
                mapped ? take_mask_map(compiler)
                       : take_constant(compiler, setting_maximum(setting)));
}

static void check_subroutines_fit(Compiler *compiler, const Token *token) {
    if (next_address(compiler) > MAX_WORDS) {
        fail_at(compiler, token, "a class's arrays and subroutines take more than %d words",
                MAX_WORDS);
    }
}

static void compile_subroutine(Compiler *compiler) {
    define_plain_label(compiler, take_token(compiler));
    const bool open = accept_token(compiler, "open");
    compile_braces(compiler, compile_statement);
    if (!open) {
        emit(compiler, OP_RETURN, RETURN_PLAIN);
    }
}

static void compile_loose_code(Compiler *compiler) {
    compiler->subroutines_open |= accept_token(compiler, "open");
    compile_braces(compiler, compile_statement);
}

typedef struct {
    const Token *token;
    uint16_t number;
} HandledMessage;

static HandledMessage take_handled_message(Compiler *compiler) {
    const Token *token = peek_token(compiler, 0);
    if (token->kind == TOKEN_NAME && !has_prefix(token->text, MESSAGE_PREFIX) &&
        token_meaning(compiler, token, false).opcode != OP_MESSAGE) {
        fail_expected(compiler, "a message, whose name starts with " MESSAGE_PREFIX);
    }
    const Meaning meaning = take_meaning(compiler, false, MESSAGE_HANDLED);
    if (meaning.opcode != OP_MESSAGE || meaning.value > UINT16_MAX) {
        fail_at(compiler, token, "expected a message");
    }
    return (HandledMessage){token, (uint16_t)meaning.value};
}

static void compile_message_block(Compiler *compiler, HandledMessage message) {
    uint8_t *handled = &compiler->handled[message.number / 8];
    const uint8_t bit = (uint8_t)(1U << message.number % 8);
    if (!accept_token(compiler, "repeated") && *handled & bit) {
        fail_at(compiler, message.token, "the class already has a block for this message");
    }
    *handled |= bit;
    const bool open = accept_token(compiler, "open");
    const bool exact = open || accept_token(compiler, "exact");
    const size_t header = next_address(compiler);
    emit_word(compiler, message.number);
    emit_word(compiler, 0);
    compile_braces(compiler, compile_statement);
    // Free Hero Mesh's converter loses a label that marks a block's closing instruction.
    if (!exact && label_here(compiler) != NO_SYMBOL) {
        emit(compiler, OP_RETURN, RETURN_PLAIN);
    }
    if (!open) {
        emit(compiler, OP_RETURN, RETURN_ENDS_BLOCK);
    }
    const size_t length = next_address(compiler) - header;
    if (length > MAX_WORDS) {
        fail_at(compiler, message.token, "this block takes %zu words, but a set holds at most %d",
                length, MAX_WORDS);
    } else if (next_address(compiler) * sizeof(uint16_t) > MAX_FILE_SIZE) {
        fail_at(compiler, message.token, "this makes the set larger than %zu MiB",
                MAX_FILE_SIZE >> 20);
    }
    *word_at(compiler, header + 1) = (uint16_t)length;
}

static void compile_on(Compiler *compiler) {
    HandledMessage messages[MAX_MESSAGES_SHARING_A_BLOCK];
    size_t count = 0;
    do {
        messages[count++] = take_handled_message(compiler);
    } while (count < COUNT_OF(messages) && accept_token(compiler, ","));
    if (next_is(compiler, ",")) {
        fail_at(compiler, peek_token(compiler, 0), "at most %zu messages can share a block", count);
    }
    const size_t body = compiler->position;
    compiler->section = SECTION_MESSAGES;
    for (size_t i = 0; i < count; i++) {
        compiler->position = body;
        compiler->repeating = i > 0;
        compile_message_block(compiler, messages[i]);
    }
    compiler->repeating = false;
    compiler->section = SECTION_SUBROUTINES;
}

static void put_off_junk(Compiler *compiler) {
    if (compiler->has_junk) {
        fail_at(compiler, peek_token(compiler, 0), "the class already has a junk block");
    }
    compiler->has_junk = true;
    compiler->junk_offset = peek_token(compiler, 0)->offset;
    if (accept_on_any_line(compiler, "{")) {
        compiler->position = compiler->tokens.items[compiler->position - 1].value + 1;
    } else {
        fail_expected(compiler, "{");
    }
}

static const struct {
    const char *word;
    void (*compile)(Compiler *);
} declarations[] = {
    {"on", compile_on},
    {"sub", compile_subroutine},
    {"subs", compile_loose_code},
    {"var", skip_variables},
    {"const", compile_constants},
    {"array", compile_array},
    {"description", compile_description},
    {"junk", put_off_junk},
};

static void fail_unknown_declaration(Compiler *compiler) {
    const Token *token = peek_token(compiler, 0);
    Suggestion suggestion = {.wanted = token->text};
    for (size_t i = 0; token->kind == TOKEN_NAME && i < setting_count; i++) {
        suggestion_offer(&suggestion, class_settings[i].name);
    }
    for (size_t i = 0; token->kind == TOKEN_NAME && i < COUNT_OF(declarations); i++) {
        suggestion_offer(&suggestion, declarations[i].word);
    }
    Buffer hint = {0};
    hint_at_foreign_word(&hint, token->text);
    const Opcode opcode = token_meaning(compiler, token, false).opcode;
    if (opcode == OP_GET || opcode == OP_LOAD) {
        fail_at(compiler, token, "%.*s takes no starting value; set it in MSG_INIT and MSG_CREATE",
                SHOWN(token));
    } else if (token->kind == TOKEN_NAME && (hint.size || suggestion.hint[0])) {
        fail_at(compiler, token, "unknown name %.*s%s", SHOWN(token),
                hint.size ? buffer_string(&hint) : suggestion.hint);
    } else {
        fail_expected(compiler, "an attribute, description, var, const, array, sub or on");
    }
    buffer_free(&hint);
}

static void compile_declaration(Compiler *compiler) {
    const Token *first = peek_token(compiler, 0);
    for (size_t i = 0; i < COUNT_OF(declarations); i++) {
        if (accept_token(compiler, declarations[i].word)) {
            declarations[i].compile(compiler);
            check_subroutines_fit(compiler, first);
            return;
        }
    }
    for (size_t i = 0; i < setting_count; i++) {
        if (accept_token(compiler, class_settings[i].name)) {
            compile_setting(compiler, first, i);
            return;
        }
    }
    if (first->kind == TOKEN_COMMENT || token_is(first, "comment")) {
        compile_statement(compiler);
    } else {
        fail_unknown_declaration(compiler);
    }
}

static void end_sections(Compiler *compiler) {
    if (!compiler->subroutines_open) {
        emit(compiler, OP_RETURN, RETURN_ENDS_SUBROUTINES);
    }
    check_subroutines_fit(compiler, peek_token(compiler, 0));
    const bool zero = compiler->zero_length_subroutines && next_address(compiler) == 1;
    *word_at(compiler, 0) = zero ? 0 : (uint16_t)next_address(compiler);
    for (size_t i = 0; i < BLOCK_HEADER_WORDS; i++) {
        LIST_ADD(compiler->code[SECTION_MESSAGES], 0);
    }
}

static void store_code(MbSection *section, Arena *arena, const Words *code) {
    section->words = arena_copy(arena, code->items, code->count * sizeof *code->items);
    section->word_count = code->count;
}

static void store_class(Compiler *compiler, Arena *arena) {
    MbClass *class = &compiler->class;
    class->description.data = arena_copy(arena, class->description.data, class->description.size);
    store_code(&class->subroutines, arena, &compiler->code[SECTION_SUBROUTINES]);
    store_code(&class->messages, arena, &compiler->code[SECTION_MESSAGES]);
    store_names(compiler, arena);
}

static bool compile_with(MbClass *class, Arena *arena, const Source *source,
                         const Vocabulary *vocabulary, Vocabulary *growing, Report *report) {
    Compiler state;
    Compiler *compiler = &state;
    compiler_start(compiler, source, vocabulary, report);
    compiler->growing = growing;
    compiler->class = (MbClass){.name = class->name,
                                .id = class->id,
                                .pictures = class->pictures,
                                .picture_count = class->picture_count};
    emit_word(compiler, 0); // the subroutines' length
    declare_ahead(compiler);
    do {
        compile_lines(compiler, compile_declaration);
    } while (read_next_part(compiler));
    resolve_references(compiler);
    name_loop_labels(compiler);
    if (compiler->has_junk) {
        read_part_at(compiler, compiler->junk_offset);
        compile_braces(compiler, compile_junk_line);
    }
    end_sections(compiler);
    if (!compiler->failed) {
        store_class(compiler, arena);
    }
    const bool ok = !compiler->failed;
    if (ok) {
        *class = compiler->class;
    }
    compiler_free(compiler);
    return ok;
}

bool compile_class(MbClass *class, Arena *arena, const Source *source, Vocabulary *vocabulary,
                   Report *report) {
    return compile_with(class, arena, source, vocabulary, vocabulary, report);
}

bool compile_class_again(MbClass *class, Arena *arena, const Source *source,
                         const Vocabulary *vocabulary, Report *report) {
    return compile_with(class, arena, source, vocabulary, NULL, report);
}
