#include "render/player/portrait.h"

#include "engine/replay.h"
#include "render/player/stage.h"

// In milliseconds, and whole hundredths of a second as a GIF needs.
enum {
    OPENING_TIME = 800,
    MOVE_TIME = 170,
    LONGEST_MOVE = 4000,
    CLOSING_TIME = 2000,
    // Browsers slow down anything shorter.
    SHORTEST_FRAME = 20,
    HUNDREDTH = 10,
};

typedef struct {
    World *world;
    Stage *stage;
    Tiles tiles;
    Image image;
    Point origin;
    int64_t now;
} Studio;

static bool studio_open(Studio *studio, const Portrait *portrait, Report *report) {
    const MbSet *set = portrait->program->set;
    const int border = portrait->has_border ? portrait->side : 0;
    const Rect board = {border, border, BOARD_WIDTH * portrait->side,
                        BOARD_HEIGHT * portrait->side};
    if (!image_size_is_allowed(board.width + 2 * border, board.height + 2 * border, report)) {
        return false;
    }
    *studio = (Studio){
        .world = world_create(portrait->program, WORLD_FORWARD_ONLY),
        .stage = stage_create(set),
        .image = image_create(board.width + 2 * border, board.height + 2 * border),
        .origin = {border, border},
    };
    tiles_prepare(&studio->tiles, set, portrait->side);
    const Canvas canvas = canvas_of(&studio->image);
    draw_level_border(&canvas, board, border, &set->levels[portrait->level]);
    return true;
}

// All but the image.
static void studio_close(Studio *studio) {
    world_free(studio->world);
    stage_free(studio->stage);
    tiles_free(&studio->tiles);
}

static int64_t studio_draw(Studio *studio) {
    const Canvas canvas = canvas_of(&studio->image);
    return stage_draw(studio->stage, &studio->tiles, &canvas, studio->origin, studio->now);
}

static void warn_of_early_end(const Portrait *portrait, const World *world, size_t played,
                              Report *report) {
    if (world->status.result == RESULT_ERROR) {
        Buffer fault = {0};
        fault_describe(portrait->program, &world->status.fault, &fault);
        report_warning(report, "level %zu, move %zu: %s", portrait->level + 1, played,
                       buffer_string(&fault));
        buffer_free(&fault);
    } else if (played < portrait->keys.size) {
        report_warning(report, "level %zu is %s at move %zu, so the other keys were not played",
                       portrait->level + 1, world->status.result == RESULT_WON ? "won" : "lost",
                       played);
    }
}

bool portrait_draw(const Portrait *portrait, Image *image, Report *report) {
    Studio studio;
    if (!studio_open(&studio, portrait, report)) {
        return false;
    }
    const size_t played = replay_level(studio.world, portrait->level, portrait->keys);
    warn_of_early_end(portrait, studio.world, played, report);
    stage_cut_to(studio.stage, studio.world, 0);
    studio_draw(&studio);
    *image = studio.image;
    studio_close(&studio);
    return true;
}

// Adds frames until the turn's film has ended and `least_time` has passed.
static bool shoot_turn(Studio *studio, int least_time, GifWriter *writer, Report *report) {
    const int64_t start = studio->now;
    stage_stop_filming(studio->stage, start);
    while (studio->now < start + least_time || stage_has_frames_left(studio->stage)) {
        if (studio->now >= start + LONGEST_MOVE) {
            stage_skip(studio->stage, studio->now);
        }
        stage_advance(studio->stage, studio->now);
        int64_t next = studio_draw(studio);
        if (!stage_has_frames_left(studio->stage) && next > start + least_time) {
            next = start + least_time;
        }
        next = next < start + LONGEST_MOVE ? next : start + LONGEST_MOVE;
        const int hundredths = most_of((int)(next - studio->now), SHORTEST_FRAME) / HUNDREDTH;
        if (!gif_add_frame(writer, &studio->image, hundredths, report)) {
            return false;
        }
        studio->now += hundredths * HUNDREDTH;
    }
    return true;
}

bool portrait_animate(const Portrait *portrait, GifWriter *writer, Report *report) {
    Studio studio;
    if (!studio_open(&studio, portrait, report)) {
        return false;
    }
    World *world = studio.world;
    stage_start_filming(studio.stage, world, 0);
    world_start(world, portrait->level);
    size_t played = 0;
    bool is_written = true;
    while (is_written && played < portrait->keys.size && world->status.result == RESULT_PLAYING) {
        is_written = shoot_turn(&studio, played ? MOVE_TIME : OPENING_TIME, writer, report);
        stage_start_filming(studio.stage, world, studio.now);
        world_key(world, portrait->keys.data[played++]);
        if (portrait->progress) {
            portrait->progress(played, portrait->keys.size);
        }
    }
    is_written = is_written && shoot_turn(&studio, CLOSING_TIME, writer, report);
    warn_of_early_end(portrait, world, played, report);
    image_free(&studio.image);
    studio_close(&studio);
    return is_written;
}
