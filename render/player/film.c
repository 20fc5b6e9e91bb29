#include "render/player/film.h"

#include <stdlib.h>

// A pass takes no time by the rules. It is given this much so that the eye can follow, and less
// once a chain reaction has gone on for a while. In milliseconds.
enum {
    PASS_TIME = 45,
    HURRIED_PASS_TIME = 15,
    UNHURRIED_FRAMES = 80,
    LONGEST_WAIT = 60 * 1000,
};

static void add_cue(Film *film, Cue cue) {
    if (film->cues.count < FILM_MOST_CUES) {
        LIST_ADD(film->cues, cue);
    }
}

static void add_changes(Film *film, Moment moment) {
    for (int cell = 0; cell < BOARD_CELLS; cell++) {
        Change change;
        change.cell = cell;
        stack_capture(&change.stack, film->world, cell, moment);
        if (!stacks_are_equal(&change.stack, &film->latest.cells[cell])) {
            film->latest.cells[cell] = change.stack;
            LIST_ADD(film->changes, change);
        }
    }
}

static void add_frame(Film *film, Moment moment) {
    const size_t count = film->frames.count;
    const size_t changes_before = film->changes.count;
    add_changes(film, moment);
    const bool changed = film->changes.count > changes_before;
    if (count) {
        Frame *previous = &film->frames.items[count - 1];
        if (!changed && (!film->waited || previous->cues_end == film->cues.count)) {
            previous->cues_end = film->cues.count;
            if (moment == DURING_TURN || !film->waited) {
                return;
            }
        }
        const int least = count < UNHURRIED_FRAMES ? PASS_TIME : HURRIED_PASS_TIME;
        // A key that only set things going should show their first step at once.
        previous->duration = film->waited ? film->waited : previous->changes_end ? least : 0;
    }
    film->waited = 0;
    LIST_ADD(film->frames, (Frame){film->changes.count, film->cues.count, 0});
}

static void take_shot(void *context) {
    Film *film = context;
    if (film->shots < FILM_MOST_SHOTS && film->changes.count < FILM_MOST_CHANGES) {
        film->shots++;
        add_frame(film, DURING_TURN);
    }
}

static void on_pass(void *context, uint32_t elapsed) {
    Film *film = context;
    take_shot(film);
    if (film->shots < FILM_MOST_SHOTS && film->changes.count < FILM_MOST_CHANGES &&
        film->waited < LONGEST_WAIT) {
        film->waited += (int)elapsed * 10;
    }
}

static void on_sound(void *context, Value sound, bool interrupt) {
    add_cue(context, (Cue){CUE_SOUND, .sound = sound, .interrupt = interrupt});
}

static void on_locate(void *context, const Object *object) {
    add_cue(context, (Cue){CUE_LOCATE, .cell = scene_cell_of(object)});
}

static void on_removal(void *context, const Object *object) {
    if ((object->flags & (FLAG_TICKING | FLAG_INVISIBLE)) == FLAG_TICKING) {
        add_cue(context,
                (Cue){CUE_GHOST, scene_cell_of(object), .sprite = sprite_of(object, AFTER_TURN)});
    }
}

void film_start(Film *film, World *world) {
    film->frames.count = film->changes.count = film->cues.count = 0;
    film->shots = 0;
    film->waited = 0;
    film->world = world;
    world->observer = (Observer){
        .context = film,
        .sound = on_sound,
        .removal = on_removal,
        .locate = on_locate,
        .update_screen = take_shot,
        .pass = on_pass,
    };
}

// A turn that stops short leaves its dead on the board.
static void add_ghosts_of_the_unremoved(Film *film) {
    for (size_t slot = 1; slot <= film->world->status.slot_count; slot++) {
        const Object *object = object_in_slot(film->world, slot);
        if (object->reference && is_destroyed(object)) {
            on_removal(film, object);
        }
    }
}

void film_stop(Film *film) {
    film->world->observer = (Observer){0};
    if (film->world->status.result != RESULT_PLAYING) {
        add_ghosts_of_the_unremoved(film);
    }
    add_frame(film, AFTER_TURN);
    film->world = NULL;
}

void film_free(Film *film) {
    free(film->frames.items);
    free(film->changes.items);
    free(film->cues.items);
}
