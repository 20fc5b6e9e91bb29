// Finding the file that a set's Link instruction names.
#pragma once

#include "data/report.h"

// Looks only beside `from`, whatever folders or drive `name` has, for a regular file of that name
// in any letter case, with or without ".MB". Returns its path for free(), or NULL. A NULL `from` is
// the bundled set, which has nothing beside it.
char *find_linked_set(const char *from, const char *name, Report *report);
