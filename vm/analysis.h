// Reads a level's class code to find which keys differ and what state can never matter.
//
// It errs only one way: where it cannot tell, keys are different and state matters.
#pragma once

#include "engine/search.h"

// Takes about a millisecond, and bounded time for any set. The result serves any number of threads.
SearchSpace *analyse_level(const MbSet *set, size_t level_index);
void search_space_free(SearchSpace *space);
