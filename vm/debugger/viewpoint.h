// Which object a name means, seen from one moment and one Self.
#pragma once

#include "vm/debugger/values.h"

// Where an expression is asked.
typedef struct {
    Sources *sources;
    World *world;
    const Object *self;           // NULL for the player, or any object if there is none
    const Activation *activation; // gives Msg, MsgFrom and the arguments; may be NULL
} Viewpoint;

// NULL only on an empty board.
const Object *self_of_viewpoint(const Viewpoint *viewpoint);
// The class of exactly this name, unless a variable of Self hides it; or NULL.
const Class *class_named_in(const Viewpoint *viewpoint, const char *word);
// The same with Self of the class `own`, which may be NULL.
const Class *class_meant_by(Sources *sources, const Class *own, const char *word);
// Whether the text is Box#5 or #5.
bool is_object_literal(const char *text);
bool read_object_literal(const char *text, const World *world, ObjectName *name, Report *report);
// If there are several it fails, but still names one.
bool find_only_object(const World *world, const Class *class, ObjectName *name, Report *report);
// The object if it is on the board; else NULL, and the report says where it is.
const Object *present_object(const World *world, ObjectName name, Report *report);
