// Finding a class's variables, arrays and subroutines by name.
//
// A set keeps seven characters of a name, and its author may well type the whole. That is taken
// too, unless it could as well be another name that was cut and numbered to keep the two apart.
#pragma once

#include "vm/debugger/sources.h"

// SIZE_MAX if there is none.
size_t find_variable_named(const ClassSource *source, const char *name);
// These give NULL.
const NamedAddress *find_array_named(const ClassSource *source, const char *name);
const NamedAddress *find_subroutine_named(const ClassSource *source, const char *name);
// A variable's or array's name as the set keeps it; or NULL.
const char *stored_data_name(const ClassSource *source, const char *name);

// Fails if the name is not found only because it could be either of two.
bool check_name_is_clear(const ClassSource *source, const char *name, Report *report);
// Says that there is no such attribute or variable, and returns false. `source` may be NULL.
bool fail_no_member(const ClassSource *source, const char *name, Report *report);
