// What an unknown name may stand for, when it is no slip of the finger.
#pragma once

#include "vm/language/scope.h"

// Each adds a hint to end a message with, or nothing.

// For a word of another language, such as `for`.
void hint_at_foreign_word(Buffer *hint, Bytes name);
// For a constant without its prefix, or by another name: BANG, North, KEY_RETURN.
void hint_at_constant(Buffer *hint, const Scope *scope, Bytes name);
