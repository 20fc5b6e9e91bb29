#include "app/board_file.h"

bool input_boards(const Input *input, Atlas *atlas, Report *report) {
    if (!input->format->boards) {
        return input_lacks(input, "boards", report);
    }
    if (!input->format->boards(input, atlas, report)) {
        return false;
    }
    if (atlas->left_out) {
        report_warning(report,
                       "a board holds at most %d things and %d areas; %zu more are left out",
                       BOARD_MAX_THINGS, BOARD_MAX_AREAS, atlas->left_out);
    }
    return atlas->boards.count || report_error(report, "the file holds no boards");
}

bool atlas_has_board(const Atlas *atlas, long number, Report *report) {
    size_t count = atlas->boards.count;
    if (number >= 1 && (size_t)number <= count) {
        return true;
    }
    return report_error(report, "there is no board %ld: the file has %zu board%s", number, count,
                        count == 1 ? "" : "s");
}
