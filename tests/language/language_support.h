// A small set to compile classes in, and the round trip that most of these tests make.
#pragma once

#include "tests/support/support.h"
#include "vm/language/language.h"

typedef struct {
    MbSet set;
    Vocabulary vocabulary;
    MbClass class;
    Report report;
} Workshop;

// Has classes Box (id 0), Key (1), "Big box" (2), Far (300), Coal and Cart; the message MSG_OLD;
// and sounds Ding (0) and BANG (1). It is released when the test ends.
Workshop *workshop(void);
// Into workshop()->class, as Box.hmc.
bool try_compile(const char *source);
const MbClass *compiled(const char *source);

// The instructions from `start` up to `end` as "NUMBER 1; IF 1 4": names, minor codes and words.
const char *listing(const MbSection *section, size_t start, size_t end);
// Fails unless the class comes back from its source as the same bytes, with no plain-word fallback.
void decompile_checked(Decompiled *decompiled, const MbClass *class, Vocabulary *vocabulary);
const char *source_of(const MbClass *class);

const char *repeated(const char *text, size_t count);
