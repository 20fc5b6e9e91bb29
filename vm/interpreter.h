// Running steps.
#pragma once

#include "vm/steps.h"

HandlerFunction run_steps;
// Only for code in which every step is simple and every jump is forward.
HandlerFunction run_simple_steps;

// Makes a range of steps ready for one of those two: kinds become labels, and indices pointers.
void link_steps(Step *steps, size_t first, size_t end, HandlerFunction *loop);
