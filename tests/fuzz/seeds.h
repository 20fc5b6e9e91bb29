// Good inputs for each target, from the repository's files and the other tests' constructors.
#pragma once

#include "tests/support/support.h"

typedef void SeedVisitor(const char *target, Bytes seed);

// The first seed of each target, or with `every`, all of them.
void for_seeds(bool every, SeedVisitor *visit);
