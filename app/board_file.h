// Getting a file's boards for a command.
#pragma once

#include "app/format.h"
#include "data/board.h"

// Fails if the file has none. Free the atlas either way.
bool input_boards(const Input *input, Atlas *atlas, Report *report);
// Fails if there is no board of this number, which counts from 1.
bool atlas_has_board(const Atlas *atlas, long number, Report *report);
