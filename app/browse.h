// Showing in the window whatever has no boards: archives, text, and decoded fields.
#pragma once

#include "app/format.h"
#include "render/viewer/viewer_host.h"

// Shows an input until the user leaves, and gives the event that ended it: EVENT_QUIT, EVENT_DROP,
// or EVENT_KEY for Escape. Fails, without touching the screen, if the input cannot be read.
typedef bool ShowInput(ViewerHost host, const Input *input, Event *ending, Report *report);

// A ShowInput. `show_boards` gets the files of an archive that have boards.
bool browse_input(ViewerHost host, const Input *input, ShowInput *show_boards, Event *ending,
                  Report *report);
