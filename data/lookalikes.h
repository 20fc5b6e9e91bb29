// Files that people may take for one that hmesh reads.
#pragma once

#include "data/memory.h"

// A phrase to follow "this is", with advice where there is any; NULL if the kind is unknown.
const char *lookalike_kind(Bytes bytes);
