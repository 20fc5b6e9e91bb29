// The limits that keep any set from hanging or crashing the program. docs/limits.md states them.
#pragma once

enum {
    MAX_OBJECTS = 65535,
    MAX_NESTING = 4000,           // messages and pushes within one another
    MAX_CALL_DEPTH = 16384,       // subroutines within one another
    MAX_OPERANDS = 264,           // on one handler's stack: room for a popup's 255 values
    MAX_SAVED_OPERANDS = 1 << 18, // on the stacks of all the handlers that are waiting
    MAX_PASSES = 32767,
    MAX_ANIMATIONS_PER_TURN = 32,
};

// A turn may do this much work. An instruction is 1, and the engine's own steps cost roughly in
// proportion to their time, so that a runaway turn of any kind ends in about a second.
enum {
    MAX_TURN_WORK = 250 * 1000 * 1000,
    WORK_PER_VISIT = 4,     // of an object in a stack or a list
    WORK_PER_OPERATION = 2, // an instruction that calls on the engine, beyond its 1
    WORK_PER_MESSAGE = 4,
    WORK_PER_MOVE = 16,
    WORK_PER_CREATION = 64,
    WORK_PER_EVENT = 256, // a line of the transcript, or something for the player to show
};
