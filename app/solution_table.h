// Solutions as text: the rows that `hmesh solutions` prints, and reading them back.
#pragma once

#include "data/buffer.h"
#include "data/report.h"

#define NO_LEVEL SIZE_MAX

typedef struct {
    size_t level; // from 0; the set may not have it
    size_t line;
    Buffer keys;
} SolutionRow;

typedef LIST(SolutionRow) SolutionRows;

void solution_row_format(Buffer *out, size_t level, const char *source, Bytes keys);

// Reads a file as an editor or a spreadsheet may have saved it. One with no rows is taken as a
// plain list of keys for `level`, unless that is NO_LEVEL. Free `rows` even if it fails.
bool solution_rows_parse(SolutionRows *rows, Bytes contents, size_t level, Report *report);
void solution_rows_free(SolutionRows *rows);
