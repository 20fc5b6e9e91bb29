#include "app/view.h"

#include <limits.h>
#include <stdlib.h>

#include "app/board_file.h"
#include "app/commands.h"
#include "app/output.h"
#include "app/play.h"

static int finish_in_window(Window *window, const Event *ending) {
    int status = STATUS_OK;
    if (ending->kind == EVENT_DROP) {
        char *path = copy_string(ending->text);
        status = go_on_in_window(window, path);
        free(path);
    }
    window_close(window);
    return status;
}

// The file is read before the window opens, so that a bad one gives its error with no display too.
static int view_board(const Input *input, long number, Report *report) {
    Atlas atlas = {0};
    Window *window = NULL;
    Event ending = {0};
    if (input_boards(input, &atlas, report) &&
        (!number || atlas_has_board(&atlas, number, report))) {
        window = window_open(report);
    }
    size_t warning_count = report->warning_count;
    int status = print_report(input->path, report);
    if (window) {
        ending = view_atlas(viewer_host(window), input, &atlas,
                            number ? (size_t)number - 1 : atlas.first_board, warning_count);
    }
    atlas_free(&atlas);
    return window ? finish_in_window(window, &ending) : status;
}

static int view_other(const Input *input, Report *report) {
    Event ending = {0};
    Window *window = can_view_input(input, report) ? window_open(report) : NULL;
    if (window) {
        view_input(viewer_host(window), input, &ending, report);
    }
    int status = print_report(input->path, report);
    return window ? most_of(finish_in_window(window, &ending), status) : status;
}

static int run_view(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    long board = 0;
    if (!option_number(arguments, "board", 1, INT_MAX, &board)) {
        return STATUS_BAD_INPUT;
    }
    Report report = {0};
    Input input;
    if (!input_open(&input, path, &report)) {
        return print_report(path, &report);
    }
    int status = input.format->boards || board ? view_board(&input, board, &report)
                                               : view_other(&input, &report);
    input_close(&input);
    return status;
}

const Command view_command = {
    .name = "view",
    .usage = "FILE [--board N]",
    .summary = "Show a file's boards, text or archive in a window",
    .details =
        "The keys are shown along the foot of the window. FILE may be ARCHIVE.hvp:inner/path.",
    .example = "hmesh view valleydy.exs --board 10",
    .options = {{"board", 'b', "N", "start at this board, counting from 1"}},
    .least_operands = 1,
    .most_operands = 1,
    .run = run_view,
};
