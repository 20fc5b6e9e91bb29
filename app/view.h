// Viewing a file in the window.
#pragma once

#include "app/browse.h"

// Shows an input's boards if it has any, and else does as browse_input.
ShowInput view_input;

// The same for boards that have already been read from the input.
Event view_atlas(ViewerHost host, const Input *input, const Atlas *atlas, size_t board,
                 size_t warning_count);

// Whether view_input would succeed, found without a window.
bool can_view_input(const Input *input, Report *report);
