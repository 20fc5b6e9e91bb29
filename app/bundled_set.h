// The puzzle set that is built from levels/ and kept inside the program.
#pragma once

#include "data/memory.h"

Bytes bundled_set(void);
