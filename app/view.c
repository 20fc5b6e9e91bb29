#include "app/view.h"

#include "app/archive_input.h"
#include "app/board_file.h"
#include "app/input_document.h"
#include "data/file.h"
#include "render/viewer/board_viewer.h"

Event view_atlas(ViewerHost host, const Input *input, const Atlas *atlas, size_t board,
                 size_t warning_count) {
    Document document = {0};
    Report repeated = {0}; // reading the boards has already given the same warnings
    bool has_text = input->format->text && input->format->text(input, &document, &repeated) &&
                    document.records.count;
    BoardViewing viewing = {atlas, has_text ? &document : NULL, path_name(input->path), board,
                            warning_count};
    Event ending = view_boards(host, &viewing);
    document_free(&document);
    return ending;
}

bool view_input(ViewerHost host, const Input *input, Event *ending, Report *report) {
    if (!input->format->boards) {
        return browse_input(host, input, view_input, ending, report);
    }
    Atlas atlas = {0};
    bool readable = input_boards(input, &atlas, report);
    if (readable) {
        *ending = view_atlas(host, input, &atlas, atlas.first_board, report->warning_count);
    }
    atlas_free(&atlas);
    return readable;
}

static bool try_reading(const Input *input, Report *report) {
    bool readable;
    if (input->format->boards) {
        Atlas atlas = {0};
        readable = input_boards(input, &atlas, report);
        atlas_free(&atlas);
    } else if (input->format == &obscure_archive_format) {
        Hvp archive;
        readable = input_open_archive(input, &archive, report);
        if (readable) {
            hvp_close(&archive);
        }
    } else {
        Document document = {0};
        readable = input_document(input, &document, report);
        document_free(&document);
    }
    return readable;
}

bool can_view_input(const Input *input, Report *report) {
    Report trial = {0}; // its warnings will come again when the input is shown
    return try_reading(input, &trial) || report_error(report, "%s", trial.error);
}
