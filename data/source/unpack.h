// A set to the source files that build it again, byte for byte. vm/source/ adds the decompiler.
#pragma once

#include "data/mb/vocabulary.h"
#include "data/source/files.h"

typedef void ClassDecompiler(Buffer *out, const MbClass *class, const Vocabulary *vocabulary);

// Adds to `files`. No two paths differ only in case, and every part of each is a plain name.
bool source_unpack(SourceFiles *files, const MbSet *set, ClassDecompiler *decompile,
                   Report *report);
