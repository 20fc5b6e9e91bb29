// A small set with something of everything, for the targets whose input is not a whole set.
#pragma once

#include "data/mb/set.h"

// In the form that bundle_split takes.
extern const char playground_source[];

// Built once, and kept.
const MbSet *playground(void);
