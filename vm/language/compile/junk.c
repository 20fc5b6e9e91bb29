// The junk block: bytes of a class that mean nothing. It is read after everything else, and a line
// whose subject has been edited away has no effect.
#include <string.h>

#include "vm/language/compile/compiler.h"
#include "vm/language/settings.h"

static uint32_t take_next(Compiler *compiler, uint32_t most) {
    expect_token(compiler, ",");
    return take_constant(compiler, most);
}

static Symbol *take_symbol(Compiler *compiler) {
    if (peek_token(compiler, 0)->kind != TOKEN_NAME) {
        fail_expected(compiler, "a name");
    }
    return scope_find(&compiler->scope, take_token(compiler)->text);
}

static MbNameField take_field(Compiler *compiler) {
    const Token *token = peek_token(compiler, 0);
    const Bytes text = take_text(compiler);
    MbNameField field = {{0}};
    if (text.size > sizeof field.bytes) {
        fail_at(compiler, token, "a stored name has at most %zu bytes", sizeof field.bytes);
    } else {
        memcpy(field.bytes, text.data, text.size);
    }
    return field;
}

static void read_name(Compiler *compiler) {
    Symbol *symbol = take_symbol(compiler);
    const MbNameField field = take_field(compiler);
    if (!symbol) {
        return;
    }
    symbol->field = field;
    symbol->has_field = true;
    if (symbol->defined) {
        const size_t index = (size_t)(symbol - compiler->scope.symbols.items);
        LIST_ADD(compiler->listed_labels,
                 (ListedLabel){.section = symbol->section, .symbol = index});
    }
}

static void read_unlisted(Compiler *compiler) {
    Symbol *symbol = take_symbol(compiler);
    if (symbol && symbol->defined) {
        symbol->unlisted = true;
    }
}

static void read_stray(Compiler *compiler) {
    ListedLabel listed = {.section = SECTION_SUBROUTINES, .symbol = NO_SYMBOL};
    if (!accept_token(compiler, "subs")) {
        expect_token(compiler, "messages");
        listed.section = SECTION_MESSAGES;
    }
    listed.stray.name = take_field(compiler);
    listed.stray.address = (uint16_t)take_next(compiler, UINT16_MAX);
    LIST_ADD(compiler->listed_labels, listed);
}

static void read_fill(Compiler *compiler) {
    const Symbol *array = take_symbol(compiler);
    const Words *code = &compiler->code[SECTION_SUBROUTINES];
    const size_t start = array && array->kind == SYMBOL_ARRAY ? array->value : 0;
    const size_t room = start ? 2 * (size_t)code->items[start + 1] * code->items[start + 2] : 0;
    for (size_t i = 0; next_is(compiler, ","); i++) {
        const uint16_t word = (uint16_t)take_next(compiler, UINT16_MAX);
        if (i < room) {
            code->items[start + 3 + i] = word;
        }
    }
}

static void read_loop(Compiler *compiler) {
    const size_t index = (size_t)take_constant(compiler, UINT32_MAX) - 1;
    for (size_t i = 0; i < 4; i++) {
        const uint16_t word = (uint16_t)take_next(compiler, UINT16_MAX);
        if (index < compiler->loop_places.count) {
            const LoopPlace *place = &compiler->loop_places.items[index];
            compiler->code[place->section].items[i ? place->next + i : place->for_each + 1] = word;
        }
    }
}

static void read_unknown(Compiler *compiler) {
    MbAttributes *attributes = &compiler->class.attributes;
    attributes->unknown_first = (uint8_t)take_constant(compiler, UINT8_MAX);
    for (size_t i = 0; i < COUNT_OF(attributes->unknown_last); i++) {
        attributes->unknown_last[i] = (uint16_t)take_next(compiler, UINT16_MAX);
    }
}

static void read_spare_bits(Compiler *compiler) {
    MbAttributes *attributes = &compiler->class.attributes;
    attributes->flags |= (uint8_t)(take_constant(compiler, UINT8_MAX) & ~(unsigned)KNOWN_FLAGS);
    uint8_t *const masks[] = {attributes->arrivals, attributes->departures};
    for (size_t i = 0; i < COUNT_OF(masks) * MB_MASK_ROWS; i++) {
        masks[i / MB_MASK_ROWS][i % MB_MASK_ROWS] |=
            (uint8_t)(take_next(compiler, UINT8_MAX) & ~(unsigned)MASK_ROW_BITS);
    }
}

static void read_long_description(Compiler *compiler) {
    compiler->class.long_description_length = true;
}

static void read_zero_length(Compiler *compiler) {
    compiler->zero_length_subroutines = true;
}

void compile_junk_line(Compiler *compiler) {
    static const struct {
        const char *word;
        void (*read)(Compiler *);
    } lines[] = {
        {"name", read_name},
        {"unlisted", read_unlisted},
        {"stray", read_stray},
        {"fill", read_fill},
        {"loop", read_loop},
        {"unknown", read_unknown},
        {"spare_bits", read_spare_bits},
        {"long_description", read_long_description},
        {"zero_length", read_zero_length},
    };
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        if (accept_token(compiler, lines[i].word)) {
            lines[i].read(compiler);
            return;
        }
    }
    fail_expected(compiler, "a kind of junk, such as name or unknown");
}
