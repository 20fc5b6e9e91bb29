// The board as it is shown, which follows the world a little behind while a turn's film plays.
// Times are milliseconds on any clock, so the same code serves a window and an animated image.
#pragma once

#include "render/player/film.h"
#include "render/player/tiles.h"

enum {
    MOST_WAITING_SOUNDS = 8,
    NORMAL_SPEED = 100,
};

typedef struct {
    Sprite sprite;
    int64_t start;
    int64_t end;
} Ghost;

typedef struct {
    const MbSet *set;
    Colour background;
    int speed; // in hundredths: of films, not of looping animations
    Scene scene;
    Ghost ghosts[BOARD_CELLS];
    uint64_t revision; // goes up when either of those changes

    Film film;
    size_t next_frame;
    int64_t next_frame_at;
    int64_t last_frame_at;
    int64_t busy_until; // when the one-shot animations will have ended

    // For the stage's owner to take.
    Cue sounds[MOST_WAITING_SOUNDS];
    size_t sound_count;
    int located_cell; // by LocateMe, or -1
} Stage;

Stage *stage_create(const MbSet *set);
void stage_free(Stage *stage);

// Empties the board.
void stage_clear(Stage *stage);
// Shows the world as it is, at once.
void stage_cut_to(Stage *stage, const World *world, int64_t now);
// Put these around one key, or the start of a level. What was still playing is skipped.
void stage_start_filming(Stage *stage, World *world, int64_t now);
void stage_stop_filming(Stage *stage, int64_t now);

// Plays the frames that are due.
void stage_advance(Stage *stage, int64_t now);
void stage_skip(Stage *stage, int64_t now);
bool stage_has_frames_left(const Stage *stage);
// When the film and its one-shot animations will be over, as far as is known yet.
int64_t stage_end(const Stage *stage);

// The pictures in one cell, the top one first. Unused entries are 0, so looks compare by memcmp.
typedef struct {
    uint32_t count;
    uint32_t pictures[STACK_DEPTH + 1];
} Look;

// Lowers `next_change` to when the cell will look different, frames of the film aside.
Look stage_look(const Stage *stage, int cell, int64_t now, int64_t *next_change);
// Draws every cell, and returns when anything will next change, or NEVER.
int64_t stage_draw(const Stage *stage, Tiles *tiles, const Canvas *canvas, Point origin,
                   int64_t now);
