// Opening a puzzle set for a command.
#pragma once

#include "app/command.h"
#include "data/mb/set.h"

// A NULL path is the bundled set.
bool set_file_read(MbSet *set, const char *path, Report *report);
// The same, printing any warnings and error.
bool set_file_open(MbSet *set, const char *path);
// What messages call it.
const char *set_file_name(const char *path);

// Reads --level as an index into set->levels, or leaves `index` alone if it was not given. Prints
// an error and returns false if the set has no such level.
bool option_level(const Arguments *arguments, const MbSet *set, const char *path, size_t *index);
