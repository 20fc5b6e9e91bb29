// Every subcommand, in the order that `hmesh --help` lists them.
#pragma once

#include "app/command.h"

// clang-format off
#define COMMANDS(X) \
    X(play) X(verify) X(solutions) X(solve) X(trace) X(debug) X(disasm) \
    X(unpack) X(build) X(render) X(view) X(info) X(list) X(text) X(convert) X(extract) X(replace)
// clang-format on

#define X(name) extern const Command name##_command;
COMMANDS(X)
#undef X
