// Taking typed commands apart. The strings that these return are for free(), unless const.
#pragma once

#include <stdbool.h>
#include <stddef.h>

const char *after_blanks_in(const char *text);
// The text after a prefix in any letter case, or all of it if it starts otherwise.
const char *after_prefix(const char *text, const char *prefix);
// From `start` up to `end`, without blanks at either side.
char *trimmed_copy(const char *start, const char *end);
// Takes the next word off the front; "" at the end.
char *take_word(const char **text);
// Takes the next word only if it is this one, in any letter case.
bool take_keyword(const char **text, const char *keyword);
// The inside of "name" or of kind"name"; any other text as it is.
char *without_quotes(const char *text, const char *kind);

// Whether the whole text is decimal digits. A number too great becomes SIZE_MAX.
bool read_whole_number(const char *text, size_t *number);
// Whether the whole text is kind#NUMBER.
bool read_numbered(const char *text, const char *kind, size_t *number);
// Whether the whole text is two numbers, with a comma or blanks between.
bool read_number_pair(const char *text, size_t *first, size_t *second);
// Splits "SUBJECT if CONDITION". The condition is NULL if there is no "if".
char *split_condition(const char *text, const char **condition);
// The last of some character that is outside brackets and quotes, or NULL.
const char *last_at_top_level(const char *text, char wanted);
// Where the name, call, element or bracket that ends the text starts, with all that is joined to it
// by dots: at "a.b(c)" in "1 + a.b(c)". At the end if there is none.
const char *last_operand(const char *text);
