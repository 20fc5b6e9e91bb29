// Reading the lines, words and numbers of a source folder's text files.
#pragma once

#include "data/source_error.h"

// What is left of a part of a file. A zeroed one is empty.
typedef struct {
    const Source *source;
    size_t offset;
    size_t end;
    Report *report;
} Cursor;

#define cursor_error(cursor, ...) \
    source_error((cursor)->report, (cursor)->source, (cursor)->offset, __VA_ARGS__)
#define cursor_warning(cursor, ...) \
    source_warning((cursor)->report, (cursor)->source, (cursor)->offset, __VA_ARGS__)

// One warning for a fault that a set may have in every level. Start it as {0}.
typedef struct {
    Cursor first;
    size_t count;
} Tally;

void tally_add(Tally *tally, const Cursor *place);
void tally_warn(const Tally *tally, const char *cause);

// The arguments for "%.*s", cut short enough for a message.
#define SHOWN(bytes) (int)((bytes).size < 64 ? (bytes).size : 64), (const char *)(bytes).data

Bytes cursor_rest(const Cursor *cursor);
// 0 at the end.
uint8_t cursor_peek(const Cursor *cursor);
bool is_blank_character(uint32_t character);
void skip_blanks(Cursor *cursor);

// The next line, without the blanks at its end.
bool take_line(Cursor *lines, Cursor *line);
// The next one that has more than a comment, without the blanks at its start either.
bool take_statement(Cursor *lines, Cursor *line);
// The lines from the first that is not blank to the last.
Cursor without_outer_blank_lines(Cursor lines);

// All the rest pass over blanks first. Those called take_ never fail; they take what is there.
bool at_line_end(Cursor *line); // or at a comment
bool take_symbol(Cursor *line, char symbol);
// Letters, digits and underscores; `place` may be NULL.
Bytes take_name(Cursor *line, Cursor *place);

bool expect_line_end(Cursor *line);
bool expect_symbol(Cursor *line, char symbol);
// Decimal, or hexadecimal after 0x.
bool expect_number(Cursor *line, size_t least, size_t most, const char *what, size_t *value);

typedef struct {
    const char *what;
    const char *const *words;
    size_t count;
} Keywords;

// In any letter case. SIZE_MAX if it is none of them.
size_t keyword_index(const Keywords *keywords, Bytes word);
bool expect_keyword(Cursor *line, const Keywords *keywords, size_t *index);
// Reads "KEY =", and refuses a key whose bit is in `seen` already.
bool expect_key(Cursor *line, const Keywords *keys, unsigned *seen, size_t *index);

bool is_word(Bytes text, const char *word); // in any letter case
bool is_plain_name(Bytes name);
bool is_name_byte(uint8_t byte);
Bytes lower_case_in_arena(Arena *arena, Bytes name);
