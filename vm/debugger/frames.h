// The backtrace: handlers, subroutines and the engine's own steps, from the innermost out.
#pragma once

#include "vm/debugger/machine.h"
#include "vm/debugger/sources.h"

typedef enum {
    FRAME_ENGINE, // what the engine is doing at this moment
    FRAME_HANDLER,
    FRAME_SUBROUTINE,
    FRAME_PUSH,
    FRAME_TURN, // always the outermost
} FrameKind;

// Valid until its machine moves.
typedef struct {
    FrameKind kind;
    size_t depth;     // of the call that it is, or else of the one that led to it
    const Call *call; // NULL unless it is a handler or subroutine
    const Push *push;
    const Object *self; // what the frame is about; may be NULL
} Frame;

typedef LIST(Frame) Frames;

// Replaces the contents.
void gather_frames(Frames *frames, const Machine *machine);
// One line, without its end.
void describe_frame(Buffer *out, Sources *sources, const Machine *machine, const Frame *frame);
// "Box:12", or "Box:*7" where no line is known.
void describe_place(Buffer *out, const ClassSource *source, CodePlace place);
// ".HITBY" or ".refuel": the block or subroutine that holds the place, if any does.
void describe_routine(Buffer *out, const ClassSource *source, CodePlace place);
// "12", or "s12" among the subroutines.
Label address_label(CodePlace place);
// Adds "12\t  text" and a line end.
void describe_line(Buffer *out, const ClassSource *source, size_t line);
void describe_instruction(Buffer *out, const Program *program, const Class *class, CodePlace place);
