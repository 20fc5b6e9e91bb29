// Targets for the formats that `info`, `list`, `text`, `view` and `convert` read.
#include <stdlib.h>

#include "app/archive_input.h"
#include "app/input_document.h"
#include "app/outline.h"
#include "data/board.h"
#include "data/document.h"
#include "render/convert/convert.h"
#include "tests/fuzz/checks.h"
#include "tests/fuzz/targets.h"

static void check_description(const Input *input) {
    Report report = {0};
    json_t *fields = json_object();
    if (reported(input->format->describe(input, fields, &report), &report)) {
        char *json = json_dumps(fields, JSON_ENSURE_ASCII);
        require(json != NULL);
        free(json);
        Buffer outline = {0};
        outline_add(&outline, fields, OUTLINE_BRIEF);
        require_printable(buffer_bytes(&outline), PRINTABLE_LINES);
        buffer_free(&outline);
    }
    json_decref(fields);
}

static void check_rows(const Input *input) {
    Report report = {0};
    Buffer rows = {0};
    if (input->format->list && reported(input->format->list(input, &rows, &report), &report)) {
        require_printable(buffer_bytes(&rows), PRINTABLE_LINES);
        require(rows.size == 0 || rows.data[rows.size - 1] == '\n');
    }
    buffer_free(&rows);
}

static void check_document(const Input *input) {
    Report report = {0};
    Document document = {0};
    if (reported(input_document(input, &document, &report), &report)) {
        require_printable(bytes_of_string(document.title ? document.title : ""), PRINTABLE_LINE);
        for (size_t i = 0; i < document.records.count; i++) {
            require_printable(bytes_of_string(document.records.items[i].title), PRINTABLE_LINE);
            require_sound_rich_text(&document.records.items[i].text);
        }
    }
    document_free(&document);
}

static void check_place(const Atlas *atlas, Place place) {
    require(!place.exists || place.board < atlas->boards.count);
}

static void check_board(const Atlas *atlas, const Board *board) {
    require_printable(bytes_of_string(board_title(board)), PRINTABLE_LINE);
    require(board->width > 0 && board->height > 0);
    check_place(atlas, board->part_of);
    for (int i = 0; board->squares && i < board->width * board->height; i++) {
        require(board->squares[i].terrain < atlas->terrains.count);
    }
    for (size_t i = 0; i < board->things.count; i++) {
        const Thing *thing = &board->things.items[i];
        require(thing->icon < ICON_COUNT && thing->x < board->width && thing->y < board->height);
        check_place(atlas, thing->leads_to);
    }
    for (size_t i = 0; i < board->areas.count; i++) {
        check_place(atlas, board->areas.items[i].leads_to);
    }
}

static void check_conversion(Atlas *atlas, size_t board) {
    Report report = {0};
    MbSet set;
    if (!reported(atlas_to_set(atlas, board, &set, &report), &report)) {
        return;
    }
    Buffer written = {0};
    require_with(mb_write(&set, &written, &report), report.error);
    mb_free(&set);
    require_with(mb_read(&set, buffer_bytes(&written), &report), report.error);
    mb_free(&set);
    buffer_free(&written);
}

// Converting costs a hundred times what reading does, so only some lengths of input go on to it.
static void check_boards(const Input *input) {
    enum {
        CONVERT_ONE_IN = 32
    };
    Report report = {0};
    Atlas atlas = {0};
    if (input->format->boards && reported(input->format->boards(input, &atlas, &report), &report)) {
        require(atlas.boards.count == 0 || atlas.first_board < atlas.boards.count);
        for (size_t i = 0; i < atlas.boards.count; i++) {
            check_board(&atlas, atlas.boards.items[i]);
        }
        const size_t size = input->contents.size;
        if (atlas.boards.count && size % CONVERT_ONE_IN == 0) {
            check_conversion(&atlas, size / CONVERT_ONE_IN % atlas.boards.count);
        }
    }
    atlas_free(&atlas);
}

static void check_archived_files(const Input *input) {
    Report report = {0};
    Hvp archive;
    if (!reported(input_open_archive(input, &archive, &report), &report)) {
        return;
    }
    const bool affordable = reported(hvp_check_reuse(&archive, &report), &report);
    for (size_t i = 0; affordable && i < archive.entries.count; i++) {
        const HvpEntry *entry = &archive.entries.items[i];
        Buffer contents = {0};
        if (!entry->is_folder &&
            reported(hvp_read_file(&archive, i, &contents, &report), &report)) {
            require(contents.size == entry->size);
        }
        buffer_free(&contents);
    }
    hvp_close(&archive);
}

// It borrows the bytes, so that a sanitizer sees a read of even one beyond them.
static Input input_of(Bytes bytes, const char *path, const Format *format) {
    return (Input){path, {(uint8_t *)bytes.data, bytes.size, bytes.size}, .format = format};
}

// A file that a format does not recognise still reaches it, if it has the format's extension.
static void check_format(const Format *format, Bytes bytes) {
    const Input input = input_of(bytes, "file", format);
    format->recognise(&input);
    check_description(&input);
    check_rows(&input);
    check_document(&input);
    check_boards(&input);
    if (format == &obscure_archive_format) {
        check_archived_files(&input);
    }
}

#define X(name)                              \
    void fuzz_##name(Bytes input) {          \
        check_format(&name##_format, input); \
    }
FORMATS(X)
#undef X

// Telling what a file is, and showing one that is nothing known.
void fuzz_any_file(Bytes bytes) {
    Report report = {0};
    Input input = input_of(bytes, "file.lng", NULL);
    if (!reported(input_identify(&input, &report), &report)) {
        input.format = NULL;
        check_document(&input);
    }
    RichText preview = {0};
    reported(input_preview(&input, &preview, &report), &report);
    require_sound_rich_text(&preview);
    rich_text_free(&preview);
}
