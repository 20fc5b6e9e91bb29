#include <limits.h>
#include <string.h>

#include "app/board_file.h"
#include "app/commands.h"
#include "app/format.h"
#include "app/output.h"
#include "app/progress.h"
#include "app/set_file.h"
#include "data/file.h"
#include "render/player/portrait.h"
#include "render/player/tiles.h"
#include "render/viewer/board_drawing.h"
#include "vm/load.h"

enum {
    LARGEST_SIDE = 256,
    NOT_GIVEN = -1,
};

typedef struct {
    const Arguments *arguments;
    const char *path;
    const char *output;
    bool is_animation;
    long side;
    long move;
    long board;
    Report report;
} Job;

static bool has_option(const Job *job, const char *name) {
    return option_text(job->arguments, name) != NULL;
}

static int finish_with_png(Job *job, Image *image) {
    Buffer png = {0};
    int status = print_report(job->path, &job->report);
    if (status == STATUS_OK) {
        if (image_encode_png(image, &png, &job->report)) {
            write_file(job->output, buffer_bytes(&png), &job->report);
        }
        status = print_report(job->output, &job->report);
    }
    buffer_free(&png);
    image_free(image);
    return status;
}

static void show_moves_done(size_t done, size_t total) {
    show_progress("move %zu of %zu", done, total);
}

static int write_animation(Job *job, const Portrait *portrait) {
    NewFile file;
    if (!new_file_open(&file, job->output, &job->report)) {
        return print_report(job->output, &job->report);
    }
    GifWriter *writer = gif_start(file.stream);
    const bool is_drawn = portrait_animate(portrait, writer, &job->report);
    clear_progress();
    if (gif_finish(writer, &job->report) && is_drawn) {
        print_report(job->path, &job->report);
        new_file_commit(&file, &job->report);
    } else {
        new_file_abandon(&file);
    }
    return print_report(job->output, &job->report);
}

static bool add_own_solution(Job *job, const MbSet *set, size_t level, Buffer *keys) {
    Progress *progress = progress_open(set, &job->report);
    Bytes best;
    const bool is_solved = progress_best(progress, level, &best);
    if (is_solved) {
        buffer_add_bytes(keys, best);
    }
    progress_close(progress, &job->report);
    return is_solved || report_error(&job->report, "you have not solved level %zu", level + 1);
}

// With no other source named, --move and an animation mean the stored solution.
static bool add_replay(Job *job, const MbSet *set, size_t level, Buffer *keys) {
    if (has_option(job, "mine")) {
        return add_own_solution(job, set, level, keys);
    }
    if (has_option(job, "keys") || !(has_option(job, "solution") || job->move > 0 ||
                                     (job->is_animation && job->move == NOT_GIVEN))) {
        return true;
    }
    const MbSolution *solution = mb_find_solution(set, &set->levels[level]);
    if (!solution) {
        return report_error(&job->report,
                            "level %zu has no stored solution; give moves with --keys", level + 1);
    }
    buffer_add_bytes(keys, solution->keys);
    return true;
}

static int render_level(Job *job, const MbSet *set, size_t level, Buffer *keys) {
    if (add_replay(job, set, level, keys) && job->move > (long)keys->size) {
        report_set_error(&job->report, "no move %ld: the replay has %zu", job->move, keys->size);
    }
    if (print_report(job->path, &job->report) != STATUS_OK) {
        return STATUS_BAD_INPUT;
    }
    Program *program = program_load(set);
    const Portrait portrait = {
        .program = program,
        .level = level,
        .keys = {keys->data, job->move == NOT_GIVEN ? keys->size : (size_t)job->move},
        .side = job->side ? (int)job->side : least_of(largest_stored_side(set), LARGEST_SIDE),
        .has_border = has_option(job, "border"),
        .progress = show_moves_done,
    };
    int status;
    if (job->is_animation) {
        status = write_animation(job, &portrait);
    } else {
        Image image = {0};
        portrait_draw(&portrait, &image, &job->report);
        status = finish_with_png(job, &image);
    }
    program_free(program);
    return status;
}

static int render_set(Job *job, const Input *input) {
    if (has_option(job, "board")) {
        return usage_error(job->arguments, "a puzzle set has levels: use --level, not --board");
    }
    MbSet set;
    if (!mb_read(&set, input_bytes(input), &job->report)) {
        return print_report(job->path, &job->report);
    }
    const char *listed = option_text(job->arguments, "keys");
    size_t level = 0;
    Buffer keys = {0};
    int status = STATUS_BAD_INPUT;
    if (!set.level_count) {
        print_message("%s: the set has no levels", job->path);
    } else if (option_level(job->arguments, &set, job->path, &level) &&
               (!listed || read_keys_argument(listed, &keys))) {
        status = render_level(job, &set, level, &keys);
    }
    buffer_free(&keys);
    mb_free(&set);
    return status;
}

static int render_board(Job *job, const Input *input) {
    static const char *const for_sets[] = {"level", "border", "keys", "solution", "mine", "move"};
    if (!input->format->boards) {
        input_lacks(input, "boards", &job->report);
        return print_report(job->path, &job->report);
    }
    for (size_t i = 0; i < COUNT_OF(for_sets); i++) {
        if (has_option(job, for_sets[i])) {
            return usage_error(job->arguments, "--%s is for puzzle sets; this %s takes --board",
                               for_sets[i], input->format->name);
        }
    }
    if (job->is_animation) {
        return usage_error(job->arguments, "only a puzzle set can be animated: write a .png");
    }
    Atlas atlas = {0};
    Image image = {0};
    if (input_boards(input, &atlas, &job->report) &&
        (!job->board || atlas_has_board(&atlas, job->board, &job->report))) {
        board_render(&image, &atlas, job->board ? (size_t)job->board - 1 : atlas.first_board,
                     job->side ? (int)job->side : DEFAULT_SQUARE_SIDE, &job->report);
    }
    atlas_free(&atlas);
    return finish_with_png(job, &image);
}

static int check_usage(const Job *job) {
    if (!job->output || !*job->output) {
        return usage_error(job->arguments, "name the picture to write with -o OUT.png");
    }
    if (!job->is_animation && strchr(path_name(job->output), '.') &&
        !path_has_extension(job->output, ".png")) {
        return usage_error(job->arguments,
                           "it writes .png pictures and .gif animations, not \"%s\"",
                           path_name(job->output));
    }
    if (is_same_file(job->path, job->output)) {
        return usage_error(job->arguments, "the picture would replace %s", job->path);
    }
    if (has_option(job, "keys") + has_option(job, "solution") + has_option(job, "mine") > 1) {
        return usage_error(job->arguments, "give only one of --keys, --solution and --mine");
    }
    return STATUS_OK;
}

static int run_render(const Arguments *arguments) {
    Job job = {arguments, operand(arguments, 0), option_text(arguments, "output"),
               .move = NOT_GIVEN};
    job.is_animation = job.output && path_has_extension(job.output, ".gif");
    if (check_usage(&job) != STATUS_OK ||
        !option_number(arguments, "size", 1, LARGEST_SIDE, &job.side) ||
        !option_number(arguments, "move", 0, INT_MAX, &job.move) ||
        !option_number(arguments, "board", 1, INT_MAX, &job.board)) {
        return STATUS_BAD_INPUT;
    }
    Input input;
    if (!input_open(&input, job.path, &job.report)) {
        return print_report(job.path, &job.report);
    }
    const int status =
        input.format == &hero_mesh_format ? render_set(&job, &input) : render_board(&job, &input);
    input_close(&input);
    return status;
}

const Command render_command = {
    .name = "render",
    .usage = "FILE [--level N or --board N] [--size PX] -o OUT.png",
    .summary = "Draw a level or a board as a PNG, or a replay as an animated GIF",
    .details = "It draws the board alone: as it starts, or after the moves of a replay. If OUT\n"
               "ends in .gif it shows every move. --move and .gif use the stored solution\n"
               "unless --keys or --mine gives another replay.",
    .example = "hmesh render hearts.MB --level 3 --size 24 -o level3.png",
    .options =
        {
            {"output", 'o', "OUT", "the .png or .gif file to write"},
            {"level", 'l', "N", "the level of a puzzle set (default 1)"},
            {"board", 'b', "N", "the board of any other file (default: the one that view opens)"},
            {"size", 0, "PX", "pixels to a cell, 1 to 256 (default: the largest stored)"},
            {"border", 0, NULL, "add the level's border, one cell wide"},
            {"solution", 0, NULL, "replay the stored solution"},
            {"mine", 0, NULL, "replay your best solution"},
            {"keys", 0, "KEYS", "replay these keys: 'RIGHT UP*3', or @file"},
            {"move", 0, "N", "stop the replay after N moves"},
        },
    .least_operands = 1,
    .most_operands = 1,
    .run = run_render,
};
