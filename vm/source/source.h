// A whole set to and from its source files: data/source/ joined to the class language.
#pragma once

#include "data/mb/set.h"
#include "data/source/files.h"

// Errors and warnings start with a file's path. On failure there is nothing to free.
bool set_from_source(MbSet *set, const SourceFiles *files, Report *report);
// The same, adding the bytes of the .MB file to `out`.
bool set_bytes_from_source(Buffer *out, const SourceFiles *files, Report *report);
// Adds files that build into the same bytes.
bool set_to_source(SourceFiles *files, const MbSet *set, Report *report);
