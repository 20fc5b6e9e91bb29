// Authors line tables up with spaces, which works only in the game's own proportional font.
#pragma once

#include "data/rich_text.h"

// Gives such tables columns. Their plain text stays as it was.
void line_up_tables(RichText *text);
