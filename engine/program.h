// A set's classes, ready to run. Read-only once made, and shared by any number of worlds and
// threads. vm/load.h makes one; the engine sees its code only as handlers that it can call.
#pragma once

#include "data/mb/names.h"
#include "data/name_index.h"
#include "engine/object.h"

typedef struct World World;
typedef struct Handler Handler;

typedef Value HandlerFunction(World *world, Object *self, const Handler *handler, Value from,
                              Value first, Value second);

struct Handler {
    HandlerFunction *run;
    const void *code;
    Value message;
};

// The lists of listeners that a world keeps: these, one for each of a few more messages that are
// broadcast to all, and one for each class.
enum {
    ROSTER_LISTENERS,
    ROSTER_INPUT, // classes that receive keys, and players
    ROSTER_BEGIN_TURN,
    ROSTER_END_TURN,
    ROSTER_PLAYER_MOVING,
    FIRST_MESSAGE_ROSTER,
    MAX_MESSAGE_ROSTERS = 24,
    FIRST_CLASS_ROSTER = FIRST_MESSAGE_ROSTER + MAX_MESSAGE_ROSTERS,
};

struct Class {
    const Handler *built_in[MB_FIRST_USER_MESSAGE];
    const Handler *handlers; // all of them, sorted by message
    size_t handler_count;
    const MbClass *source;
    size_t index; // in MbSet.classes and Program.classes
    size_t variable_count;
    uint32_t shared_rosters; // a bit for each one below FIRST_CLASS_ROSTER that its objects join
    bool receives_keys;
    bool order_matters; // some message goes to its objects newest first
    const Object *prototype;
};

// Element (i, j) is World.arrays[start + i * height + j].
typedef struct {
    uint32_t start;
    uint32_t width;
    uint32_t height;
} ArrayShape;

// Where in a class's code something is.
typedef struct {
    bool in_subroutines; // else in the message section
    uint32_t address;
} CodePlace;

typedef struct Program {
    Arena arena;
    const MbSet *set;
    Class *classes;
    const Class **class_by_value; // with gaps; see program_class
    size_t class_value_count;
    size_t object_size; // with room for any class's variables and operands

    LIST(Bytes) strings;
    NameIndex string_index;
    LIST(ArrayShape) arrays;
    size_t array_words;
    size_t loop_count; // ForEachObjAt instructions
    Value roster_messages[MAX_MESSAGE_ROSTERS];
    size_t roster_message_count;

    // Maps an Activation's `position` back to the original code.
    CodePlace (*locate)(const struct Program *program, const void *position);
    const void *code; // the VM's
} Program;

// NULL if the value is not a class.
static inline const Class *program_class(const Program *program, Value value) {
    return value < program->class_value_count ? program->class_by_value[value] : NULL;
}

// NULL if the class has no block for the message.
const Handler *class_handler(const Class *class, Value message);

// For the VM, which calls these in order, and gives the classes their handlers after the first.
void program_start(Program *program, const MbSet *set);
void program_finish_classes(Program *program, size_t words_after_object);
// For a message that code broadcasts to all. Without a roster that still works, but slower.
void program_want_roster(Program *program, Value message);
void program_choose_rosters(Program *program);
void program_release(Program *program);
