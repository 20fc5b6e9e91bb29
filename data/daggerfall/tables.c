#include "data/daggerfall/tables.h"

#include <ctype.h>
#include <stdlib.h>

enum {
    LEAST_ROWS = 3,
    MOST_CELLS = 8,
    // In spaces. The first parts cells, and is what a column stands for in plain text. Prose has
    // such gaps too, so a row needs a wide one.
    GAP = 2,
    WIDE_GAP = 3,
    // In thousandths of a page, which holds some 62 letters.
    LETTER_WIDTH = 16,
    SPACE_WIDTH = 8,
    CELL_MARGIN = 48, // generous, so that the columns hold on a page that is narrower
    LAST_COLUMN = 900,
};

typedef struct {
    size_t count;                  // of cells; 0 if it is no row
    size_t starts[MOST_CELLS + 1]; // in the run's characters
} Row;

typedef struct {
    Row model; // the first of the rows with the most cells
    size_t rows;
    size_t end; // the run after it
    size_t columns[MOST_CELLS];
} Table;

// A row is a left-aligned line in one style.
static Row row_at(const RichText *text, size_t index) {
    const Run *run = &text->runs.items[index];
    if (run->kind != RUN_TEXT || run->style.alignment != ALIGN_LEFT ||
        (index && run[-1].kind != RUN_LINE_BREAK) ||
        (index + 1 < text->runs.count && run[1].kind != RUN_LINE_BREAK)) {
        return (Row){0};
    }
    const Bytes line = rich_text_characters(text, run);
    Row row = {.count = 1};
    bool has_wide_gap = false;
    for (size_t i = 0, spaces = 0; i < line.size && row.count < MOST_CELLS; i++) {
        if (line.data[i] != ' ' && spaces >= GAP && spaces < i) {
            row.starts[row.count++] = i;
            has_wide_gap |= spaces >= WIDE_GAP;
        }
        spaces = line.data[i] == ' ' ? spaces + 1 : 0;
    }
    row.starts[row.count] = line.size + GAP;
    return has_wide_gap ? row : (Row){0};
}

static Bytes cell_of(const RichText *text, size_t index, const Row *row, size_t cell) {
    const Bytes line = rich_text_characters(text, &text->runs.items[index]);
    return (Bytes){line.data + row->starts[cell], row->starts[cell + 1] - GAP - row->starts[cell]};
}

// Blank lines and lines of dashes may lie within a table.
static bool ends_table(const RichText *text, const Run *run) {
    const Bytes line = run->kind == RUN_TEXT ? rich_text_characters(text, run) : (Bytes){0};
    for (size_t i = 0; i < line.size; i++) {
        if (line.data[i] != ' ' && !ispunct(line.data[i])) {
            return true;
        }
    }
    return false;
}

static size_t apart(size_t a, size_t b) {
    return a > b ? a - b : b - a;
}

// A row with fewer cells than the model, such as a heading, goes by where they were typed.
static void choose_columns(const Row *model, const Row *row, size_t chosen[static MOST_CELLS]) {
    chosen[0] = 0;
    for (size_t cell = 1; cell < row->count; cell++) {
        size_t column = chosen[cell - 1] + 1;
        while (model->count - column > row->count - cell &&
               apart(model->starts[column + 1], row->starts[cell]) <
                   apart(model->starts[column], row->starts[cell])) {
            column++;
        }
        chosen[cell] = column;
    }
}

static size_t width_of(Bytes cell) {
    size_t width = CELL_MARGIN;
    while (cell.size) {
        width += utf8_next(&cell) == ' ' ? SPACE_WIDTH : LETTER_WIDTH;
    }
    return width;
}

// Far enough along to clear every cell that comes before it.
static void place_column(const RichText *text, size_t first, Table *table, size_t column) {
    for (size_t index = first; index < table->end; index++) {
        const Row row = row_at(text, index);
        size_t chosen[MOST_CELLS];
        choose_columns(&table->model, &row, chosen);
        for (size_t cell = 0; cell + 1 < row.count; cell++) {
            const size_t end =
                table->columns[chosen[cell]] + width_of(cell_of(text, index, &row, cell));
            if (chosen[cell + 1] == column && end > table->columns[column]) {
                table->columns[column] = end;
            }
        }
    }
}

// It covers one run at least, and may have no rows.
static Table table_at(const RichText *text, size_t first) {
    Table table = {.end = first};
    for (; table.end < text->runs.count; table.end++) {
        const Row row = row_at(text, table.end);
        if (!row.count && ends_table(text, &text->runs.items[table.end])) {
            table.end++;
            break;
        }
        table.rows += row.count > 0;
        table.model = row.count > table.model.count ? row : table.model;
    }
    for (size_t column = 1; column < table.model.count; column++) {
        place_column(text, first, &table, column);
    }
    return table;
}

// With a NULL table, as it is.
static void copy_run(RichText *out, const RichText *text, size_t index, const Table *table) {
    const Run *run = &text->runs.items[index];
    const Row row = table ? row_at(text, index) : (Row){0};
    out->pen = run->style;
    if (run->kind != RUN_TEXT) {
        rich_text_add_run(out, *run);
    } else if (!row.count) {
        rich_text_add(out, rich_text_characters(text, run), ENCODING_UTF8);
    } else {
        size_t chosen[MOST_CELLS];
        choose_columns(&table->model, &row, chosen);
        for (size_t cell = 0; cell < row.count; cell++) {
            if (cell) {
                rich_text_add_run(
                    out, (Run){RUN_COLUMN, .column = (uint16_t)table->columns[chosen[cell]]});
            }
            rich_text_add(out, cell_of(text, index, &row, cell), ENCODING_UTF8);
        }
    }
}

void line_up_tables(RichText *text) {
    RichText out = {0};
    for (size_t index = 0; index < text->runs.count;) {
        const Table table = table_at(text, index);
        const bool is_table =
            table.rows >= LEAST_ROWS && table.columns[table.model.count - 1] <= LAST_COLUMN;
        for (; index < table.end; index++) {
            copy_run(&out, text, index, is_table ? &table : NULL);
        }
    }
    out.pen = text->pen;
    rich_text_free(text);
    *text = out;
}
