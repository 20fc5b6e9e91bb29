// The attributes that class code reads and writes, by their numbers in it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Constant, number, name, whether code may write it.
// clang-format off
#define ATTRIBUTES(X) \
    X(CLASS,       0,  "Class",       false) \
    X(TEMPERATURE, 1,  "Temperature", true) \
    X(SHAPE,       2,  "Shape",       true) \
    X(XLOC,        4,  "Xloc",        false) \
    X(YLOC,        5,  "Yloc",        false) \
    X(LAST_DIR,    6,  "LastDir",     true) \
    X(CUR_IMAGE,   7,  "CurImage",    true) \
    X(INERTIA,     8,  "Inertia",     true) \
    X(MISC1,       9,  "Misc1",       true) \
    X(MISC2,       10, "Misc2",       true) \
    X(MISC3,       11, "Misc3",       true) \
    X(MISC4,       12, "Misc4",       true) \
    X(MISC5,       13, "Misc5",       true) \
    X(MISC6,       14, "Misc6",       true) \
    X(MISC7,       15, "Misc7",       true) \
    X(ARRIVED,     16, "Arrived",     true) \
    X(DEPARTED,    17, "Departed",    true) \
    X(ARRIVALS,    18, "Arrivals",    true) \
    X(DEPARTURES,  19, "Departures",  true) \
    X(BUSY,        32, "Busy",        true) \
    X(INVISIBLE,   33, "Invisible",   true) \
    X(USER_SIGNAL, 34, "UserSignal",  true) \
    X(USER_STATE,  35, "UserState",   true) \
    X(KEY_CLEARED, 36, "KeyCleared",  true) \
    X(IS_PLAYER,   37, "IsPlayer",    false) \
    X(DESTROYED,   38, "Destroyed",   false) \
    X(STEALTHY,    39, "Stealthy",    true) \
    X(VISUAL_ONLY, 40, "VisualOnly",  true) \
    X(MSG,         48, "Msg",         false) \
    X(MSG_FROM,    49, "MsgFrom",     false) \
    X(MSG_ARG1,    50, "MsgArg1",     false) \
    X(MSG_ARG2,    51, "MsgArg2",     false) \
    X(DENSITY,     64, "Density",     true) \
    X(VOLUME,      65, "Volume",      true) \
    X(STRENGTH,    66, "Strength",    true) \
    X(WEIGHT,      67, "Weight",      true) \
    X(DISTANCE,    68, "Distance",    true) \
    X(HEIGHT,      69, "Height",      true) \
    X(CLIMB,       70, "Climb",       true) \
    X(HARD_E,      72, "HardE",       true) \
    X(HARD_N,      73, "HardN",       true) \
    X(HARD_W,      74, "HardW",       true) \
    X(HARD_S,      75, "HardS",       true) \
    X(SHARP_E,     76, "SharpE",      true) \
    X(SHARP_N,     77, "SharpN",      true) \
    X(SHARP_W,     78, "SharpW",      true) \
    X(SHARP_S,     79, "SharpS",      true) \
    X(SHAPE_E,     80, "ShapeE",      true) \
    X(SHAPE_N,     81, "ShapeN",      true) \
    X(SHAPE_W,     82, "ShapeW",      true) \
    X(SHAPE_S,     83, "ShapeS",      true) \
    X(SHOVABLE,    84, "Shovable",    true)
// clang-format on

typedef enum {
#define X(constant, number, ...) ATTRIBUTE_##constant = (number),
    ATTRIBUTES(X)
#undef X
} Attribute;

// NULL if the number is not an attribute.
const char *attribute_name(uint8_t number);
bool attribute_is_writable(uint8_t number);
