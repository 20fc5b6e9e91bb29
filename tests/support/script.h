// Running a few lines of class code, and seeing what it traces.
#pragma once

#include "tests/support/source.h"

#define HERO "IsPlayer = true\nReceivesKeys = true\nStrength = 10\nDensity = 10\nvar a, b, c\n"

// The values of each Trace, each sound and popup, each inventory and the result, as in
// "1 2 3; popup \"Hi\"; unfinished". The set is run both as usual and as for a debugger, and the
// two transcripts must agree.
const char *events_of(const MbSet *set, const char *keys);

// The same for one key, on a row of Floor with a Hero at its left end whose KEY block is `code`.
// `more` is the rest of the Hero's class.
const char *events_of_key(const char *code, const char *more);
#define assert_events(code, wanted) cr_assert_str_eq(events_of_key(code, ""), wanted)
