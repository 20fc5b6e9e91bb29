// Improvements to steps that have been translated and not yet linked. None changes what they do,
// or the work that they count.
#pragma once

#include "vm/steps.h"

// For the steps from `first` to the end, which are one class's: copies small subroutines into
// their callers, and lets jumps to jumps go straight there. Updates `entries`.
void optimise_class(Code *code, size_t first, size_t *entries, size_t entry_count);

// If the handler that begins at `*entry` is fit for run_simple_steps, adds a copy of it at the end
// and sets `*entry` to that.
void copy_if_simple(Code *code, size_t *entry);
