// Checks and translates a set's class code, once, into a Program.
#pragma once

#include "engine/program.h"

// Never fails: bad code becomes an error that is raised if it is reached. The set must outlive the
// program.
Program *program_load(const MbSet *set);
// The same behaviour, slower, with a call to the world's debugger before each original instruction.
Program *program_load_for_debugging(const MbSet *set);
void program_free(Program *program);
