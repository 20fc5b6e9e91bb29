#include "app/browse.h"

#include <stdlib.h>

#include "app/archive_input.h"
#include "app/input_document.h"
#include "app/output.h"
#include "data/file.h"
#include "render/viewer/archive_browser.h"
#include "render/viewer/text_viewer.h"

enum {
    // A larger file would make moving through the list lag.
    LARGEST_PREVIEWED_FILE = 1 << 20,
};

typedef struct {
    ViewerHost host;
    const Input *input;
    ShowInput *show_boards;
    Hvp archive;
} Visit;

// For free().
static char *short_name(const Input *input) {
    Buffer name = {0};
    text_add_printable(&name, bytes_of_string(path_name(input->path)), PRINTABLE_LINE);
    return buffer_take_string(&name);
}

// `path` backs the input's. The format is NULL for a file of no known kind. It is a guess for a
// damaged one, whose parser will then say what is wrong.
static bool read_inner(const Visit *visit, size_t entry, Buffer *path, Input *inner,
                       Report *report) {
    buffer_format(path, "%s:", visit->input->path);
    hvp_entry_path(&visit->archive, entry, path);
    *inner = (Input){.path = buffer_string(path), .in_archive = true};
    if (!hvp_read_file(&visit->archive, entry, &inner->contents, report)) {
        return false;
    }
    Report ignored = {0};
    input_identify(inner, &ignored);
    return true;
}

static void preview_inner(void *context, size_t entry, RichText *text, Atlas *atlas) {
    const Visit *visit = context;
    if (visit->archive.entries.items[entry].size > LARGEST_PREVIEWED_FILE) {
        rich_text_add_string(text, "Too large to preview.");
        return;
    }
    Buffer path = {0};
    Report report = {0};
    Input inner;
    if (read_inner(visit, entry, &path, &inner, &report)) {
        if (!inner.format || !inner.format->boards) {
            input_preview(&inner, text, &report);
        } else if (inner.format->boards(&inner, atlas, &report)) {
            rich_text_add_string(text, inner.format->name);
        } else {
            atlas_free(atlas);
        }
    }
    if (report_failed(&report)) {
        text->pen = (TextStyle){.colour = THEME_BAD};
        rich_text_add_string(text, report.error);
    }
    input_close(&inner);
    buffer_free(&path);
}

static bool open_inner(void *context, size_t entry, Event *ending, Report *report) {
    const Visit *visit = context;
    Buffer path = {0};
    Input inner;
    const ViewerHost host = viewer_inner_host(visit->host);
    const bool shown = read_inner(visit, entry, &path, &inner, report) &&
                       (inner.format && inner.format->boards
                            ? visit->show_boards(host, &inner, ending, report)
                            : browse_input(host, &inner, visit->show_boards, ending, report));
    Report copy = *report;
    print_report(inner.path, &copy);
    input_close(&inner);
    buffer_free(&path);
    return shown;
}

static bool show_archive(Visit *visit, const char *name, Event *ending, Report *report) {
    if (!input_open_archive(visit->input, &visit->archive, report)) {
        return false;
    }
    const ArchiveActions actions = {preview_inner, open_inner, visit};
    *ending = browse_archive(visit->host, &visit->archive, name, &actions);
    hvp_close(&visit->archive);
    return true;
}

static bool show_document(const Visit *visit, const char *name, Event *ending, Report *report) {
    Document document = {0};
    const bool readable = input_document(visit->input, &document, report);
    if (readable) {
        *ending = view_text(visit->host, &document, name, NO_RECORD_ID);
    }
    document_free(&document);
    return readable;
}

bool browse_input(ViewerHost host, const Input *input, ShowInput *show_boards, Event *ending,
                  Report *report) {
    Visit visit = {.host = host, .input = input, .show_boards = show_boards};
    char *name = short_name(input);
    const bool shown = input->format == &obscure_archive_format
                           ? show_archive(&visit, name, ending, report)
                           : show_document(&visit, name, ending, report);
    free(name);
    return shown;
}
