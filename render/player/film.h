// A turn as it unfolded. The engine computes a whole turn at once; this keeps what each pass looked
// and sounded like, within fixed limits, so that the stage can show it in real time afterwards.
#pragma once

#include "render/player/scene.h"

// Past these the film cuts to the end of the turn, so a runaway script costs a few megabytes.
enum {
    FILM_MOST_SHOTS = 2000, // looks at the board, whether or not it had changed
    FILM_MOST_CHANGES = 30000,
    FILM_MOST_CUES = 4000,
};

typedef struct {
    int cell;
    Stack stack;
} Change;

typedef enum {
    CUE_SOUND,
    CUE_GHOST, // a removed object whose one-shot animation plays on
    CUE_LOCATE,
} CueKind;

typedef struct {
    CueKind kind;
    int cell;
    Sprite sprite;
    Value sound;
    bool interrupt;
} Cue;

// Its changes and cues start where those of the frame before end.
typedef struct {
    size_t changes_end;
    size_t cues_end;
    int duration; // milliseconds until the next frame
} Frame;

// Start it as {0}.
typedef struct {
    LIST(Frame) frames;
    LIST(Change) changes;
    LIST(Cue) cues;
    Scene latest; // what the frames lead to, from what this held at film_start
    World *world; // while it is being filmed
    size_t shots;
    int waited; // by animations since the last frame
} Film;

// Forgets the frames, and observes the world until film_stop.
void film_start(Film *film, World *world);
// The last frame is always the world as it is now.
void film_stop(Film *film);
void film_free(Film *film);
