// Turning a typed expression into the plain class language, by putting numbers in place of the
// objects, variables and arrays that only the debugger can name.
#pragma once

#include "vm/debugger/inquiry.h"

typedef struct {
    const Viewpoint *viewpoint;
    const Class *class; // of Self; may be NULL
    bool only_checking; // so an absent object can stand as 0
    const char *next;
    Buffer plain;
    AnswerKind failure;
    Report *report;
} Rewriter;

// Adds all that follows `next` to `plain`. If it cannot, `failure` and the report say why.
bool rewrite(Rewriter *rewriter);
