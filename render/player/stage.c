#include "render/player/stage.h"

#include <stdlib.h>
#include <string.h>

#include "data/mb/palette.h"

enum {
    // Brief ghosts outlast a skip, so that someone who plays fast still sees things sparkle.
    GHOST_GRACE = 350,
};

Stage *stage_create(const MbSet *set) {
    Stage *stage = allocate(1, sizeof *stage);
    stage->set = set;
    stage->speed = NORMAL_SPEED;
    stage->located_cell = -1;
    return stage;
}

void stage_free(Stage *stage) {
    if (stage) {
        film_free(&stage->film);
        free(stage);
    }
}

void stage_clear(Stage *stage) {
    stage->revision++;
    memset(&stage->scene, 0, sizeof stage->scene);
    memset(&stage->film.latest, 0, sizeof stage->film.latest);
    memset(stage->ghosts, 0, sizeof stage->ghosts);
    stage->next_frame = stage->film.frames.count;
    stage->sound_count = 0;
    stage->located_cell = -1;
}

void stage_cut_to(Stage *stage, const World *world, int64_t now) {
    stage_clear(stage);
    for (int cell = 0; cell < BOARD_CELLS; cell++) {
        stack_capture(&stage->scene.cells[cell], world, cell, AFTER_TURN);
    }
    stage->film.latest = stage->scene;
    stage->background = mb_palette[world->level->background];
    stage->last_frame_at = stage->busy_until = now;
}

void stage_start_filming(Stage *stage, World *world, int64_t now) {
    stage_skip(stage, now);
    film_start(&stage->film, world);
    stage->next_frame = 0;
}

void stage_stop_filming(Stage *stage, int64_t now) {
    stage->background = mb_palette[stage->film.world->level->background];
    film_stop(&stage->film);
    stage->next_frame_at = now;
    stage_advance(stage, now);
}

static void stay_busy(Stage *stage, int64_t until) {
    stage->busy_until = until > stage->busy_until ? until : stage->busy_until;
}

static void take_cue(Stage *stage, const Cue *cue, int64_t time) {
    if (cue->kind == CUE_LOCATE) {
        stage->located_cell = cue->cell;
    } else if (cue->kind == CUE_GHOST) {
        stage->ghosts[cue->cell] = (Ghost){cue->sprite, time, time + sprite_duration(cue->sprite)};
        stay_busy(stage, stage->ghosts[cue->cell].end);
    } else {
        // Nothing before a sound that interrupts would be heard.
        stage->sound_count = cue->interrupt ? 0 : stage->sound_count;
        if (stage->sound_count < MOST_WAITING_SOUNDS) {
            stage->sounds[stage->sound_count++] = *cue;
        }
    }
}

static void take_change(Stage *stage, const Change *change, int64_t time) {
    stage->scene.cells[change->cell] = change->stack;
    for (size_t i = 0; i < change->stack.count; i++) {
        if (change->stack.sprites[i].animation.mode & ANIMATE_ONCE) {
            stay_busy(stage, time + sprite_duration(change->stack.sprites[i]));
        }
    }
}

static void play_frame(Stage *stage, int64_t time) {
    const Film *film = &stage->film;
    const Frame *frame = &film->frames.items[stage->next_frame];
    const Frame before = stage->next_frame ? frame[-1] : (Frame){0};
    for (size_t i = before.changes_end; i < frame->changes_end; i++) {
        take_change(stage, &film->changes.items[i], time);
    }
    for (size_t i = before.cues_end; i < frame->cues_end; i++) {
        take_cue(stage, &film->cues.items[i], time);
    }
    stage->revision++;
    stage->next_frame++;
    stage->last_frame_at = time;
    stage->next_frame_at = time + frame->duration * NORMAL_SPEED / stage->speed;
    stay_busy(stage, stage->next_frame_at);
}

bool stage_has_frames_left(const Stage *stage) {
    return stage->next_frame < stage->film.frames.count;
}

int64_t stage_end(const Stage *stage) {
    return stage->busy_until;
}

void stage_advance(Stage *stage, int64_t now) {
    while (stage_has_frames_left(stage) && stage->next_frame_at <= now) {
        play_frame(stage, stage->next_frame_at);
    }
}

void stage_skip(Stage *stage, int64_t now) {
    while (stage_has_frames_left(stage)) {
        play_frame(stage, now);
    }
    for (int cell = 0; cell < BOARD_CELLS; cell++) {
        if (stage->ghosts[cell].end > now + GHOST_GRACE) {
            stage->ghosts[cell].end = 0;
        }
    }
    stage->revision++;
    stage->busy_until = now;
}

static void add_sprite(const Stage *stage, Look *look, Sprite sprite, uint32_t image) {
    look->pictures[look->count++] =
        class_picture(stage->set, &stage->set->classes[sprite.class_index], image);
}

Look stage_look(const Stage *stage, int cell, int64_t now, int64_t *next_change) {
    Look look = {0};
    const Ghost *ghost = &stage->ghosts[cell];
    if (now < ghost->end) {
        *next_change = ghost->end < *next_change ? ghost->end : *next_change;
        add_sprite(stage, &look, ghost->sprite,
                   sprite_image_at(ghost->sprite, ghost->start, now, next_change));
    }
    const Stack *stack = &stage->scene.cells[cell];
    for (size_t i = 0; i < stack->count; i++) {
        add_sprite(stage, &look, stack->sprites[i],
                   sprite_image_at(stack->sprites[i], stage->last_frame_at, now, next_change));
    }
    return look;
}

int64_t stage_draw(const Stage *stage, Tiles *tiles, const Canvas *canvas, Point origin,
                   int64_t now) {
    int64_t next_change = stage_has_frames_left(stage) ? stage->next_frame_at : NEVER;
    for (int cell = 0; cell < BOARD_CELLS; cell++) {
        const Look look = stage_look(stage, cell, now, &next_change);
        const Point at = {origin.x + cell % BOARD_WIDTH * tiles->side,
                          origin.y + cell / BOARD_WIDTH * tiles->side};
        tiles_draw(tiles, canvas, at, stage->background, look.pictures, look.count);
    }
    return next_change;
}
