// Typed expressions: the class language, with ways to name an object and reach its variables.
//
// Box#5 and #5 are the object with that serial, Hero.Xloc is an attribute of the only Hero, and
// Box#5.fuel and MsgFrom.fuel are variables.
#pragma once

#include "vm/debugger/viewpoint.h"

// An expression that is asked again and again, and is compiled only when it must be.
typedef struct {
    char *text;
    LIST(struct Compilation) compilations; // one for each class of Self so far
} Inquiry;

typedef enum {
    ANSWER_GIVEN,
    ANSWER_ABSENT,   // it names an object that is not on the board now
    ANSWER_UNWORDED, // it does not compile, for this class of Self at least
    ANSWER_FAILED,   // running it was an error
} AnswerKind;

typedef struct {
    AnswerKind kind;
    Value value;
    Sense sense;
} Answer;

Inquiry inquiry_of(const char *text);
void inquiry_free(Inquiry *inquiry);
// Unless it is given, the report says why. The world is left as it was.
Answer inquiry_ask(Inquiry *inquiry, const Viewpoint *viewpoint, Report *report);
Answer inquire_once(const char *text, const Viewpoint *viewpoint, Report *report);
// Whether it compiles with Self of this class, which may be NULL, whatever is on the board.
bool inquiry_check(const char *text, const Viewpoint *viewpoint, const Class *class,
                   Report *report);

// Box#5 need not be on the board now. A class with one object, or any expression that gives an
// object, will do too.
bool find_object_named(const char *text, const Viewpoint *viewpoint, ObjectName *name,
                       Report *report);
