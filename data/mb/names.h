// The built-in messages and sounds of Hero Mesh, and names from a set made fit to print.
#pragma once

#include "data/mb/set.h"

// clang-format off
#define BUILT_IN_MESSAGES(X) \
    X(INIT) X(CREATE) X(DESTROY) X(BEGIN_TURN) X(ARRIVED) X(DEPARTED) X(LASTIMAGE) \
    X(MOVED) X(JUMPED) X(KEY) X(MOVING) X(SUNK) X(FLOATED) X(PLAYERMOVING) \
    X(HIT) X(HITBY) X(DESTROYED) X(CREATED) X(POSTINIT) X(END_TURN)
// clang-format on

enum {
#define X(name) MSG_##name,
    BUILT_IN_MESSAGES(X)
#undef X
};

enum {
    BUILT_IN_SOUND_COUNT = 50,
};

extern const char *const built_in_message_names[MB_FIRST_USER_MESSAGE];
extern const char *const built_in_sound_names[BUILT_IN_SOUND_COUNT];
// 0 to 7 are absolute (E, NE...), and 8 to 15 relative (F, LF...).
extern const char *const direction_names[16];

// UTF-8 that is safe on one line of a terminal, returned by value. Very long names are cut.
typedef struct {
    char text[256];
} Label;

Label mb_label(Bytes windows_1252);
// These give a number for what the set does not name.
Label mb_message_label(const MbSet *set, uint32_t message);
Label mb_class_label(const MbSet *set, uint32_t id);
