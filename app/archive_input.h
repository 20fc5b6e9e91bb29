// An input that is an ObsCure archive.
#pragma once

#include "app/format.h"
#include "data/obscure/hvp.h"

// Fails, saying what it is, for any other input. The input must outlive the archive.
bool input_open_archive(const Input *input, Hvp *archive, Report *report);

typedef enum {
    ROWS_CHECKED, // every file is unpacked and checked, which gives its CRC-32
    ROWS_QUICK,   // from the table alone
} ArchiveRows;

// `list` for an archive. It prints each row, and each damaged file's error, as it comes to it.
bool print_archive_rows(const Input *input, ArchiveRows depth, Report *report);
