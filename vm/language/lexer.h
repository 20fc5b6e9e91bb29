// Class source as a list of tokens.
#pragma once

#include "data/mb/quoted_text.h"

#define BLOCK_QUOTES "\"\"\""

enum {
    // The longest part that the decompiler writes is a junk block of about a million.
    MAX_PART_TOKENS = 1 << 22,
};

typedef enum {
    TOKEN_END,
    TOKEN_LINE_END, // or a semicolon
    TOKEN_NAME,
    TOKEN_SIGN, // an operator or punctuation
    TOKEN_NUMBER,
    TOKEN_NUMBERED,    // class#7: `text` is the word before the #
    TOKEN_QUOTED_NAME, // class"Big box": `value` is the TermKind
    TOKEN_TEXT,
    TOKEN_TEXT_BLOCK,
    TOKEN_COMMENT, // one that the set keeps
} TokenKind;

typedef struct {
    TokenKind kind;
    uint32_t value; // a number, or for an opening bracket the index of the closing one
    size_t offset;
    Bytes text; // as written; for the last four kinds, the Windows-1252 that they stand for
} Token;

// The last token is always TOKEN_END, and brackets are known to pair up.
typedef LIST(Token) Tokens;

// Tokens are far larger than their text, so a file is read in parts: each runs to the next line
// that ends in an outermost }. Replaces `tokens` with the part at `*offset`, and moves that past
// it. Decoded text goes into `arena`. Free `tokens->items` whether or not it succeeds.
bool read_tokens(Tokens *tokens, size_t *offset, Arena *arena, const Source *source,
                 const Vocabulary *vocabulary, Report *report);

// Whether it is this sign, or this word in any letter case.
bool token_is(const Token *token, const char *spelling);
bool spells(Bytes text, const char *word);
bool spells_in_any_case(Bytes text, const char *word);

// "class", "message" and "sound", by TermKind.
extern const char *const term_words[TERM_KIND_COUNT];
