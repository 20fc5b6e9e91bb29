#include "app/view.h"

#include "app/board_file.h"
#include "data/file.h"
#include "render/viewer/board_viewer.h"

Event view_atlas(Window *window, const Input *input, const Atlas *atlas, size_t board,
                 size_t warning_count) {
    Document document = {0};
    Report repeated = {0}; // reading the boards has already given the same warnings
    bool has_text = input->format->text && input->format->text(input, &document, &repeated) &&
                    document.records.count;
    BoardViewing viewing = {atlas, has_text ? &document : NULL, path_name(input->path), board,
                            warning_count};
    Event ending = view_boards(window, &viewing);
    document_free(&document);
    return ending;
}

bool view_input(Window *window, const Input *input, Event *ending, Report *report) {
    if (!input->format->boards) {
        return browse_input(window, input, view_input, ending, report);
    }
    Atlas atlas = {0};
    bool readable = input_boards(input, &atlas, report);
    if (readable) {
        *ending = view_atlas(window, input, &atlas, atlas.first_board, report->warning_count);
    }
    atlas_free(&atlas);
    return readable;
}
