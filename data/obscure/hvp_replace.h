// Replacing one file of an archive, in place.
#pragma once

#include <stdio.h>

#include "data/report.h"

// Appends what `source` holds and points the entry at it. Wherever this is interrupted, the archive
// reads as the old one or the new one; if it fails, as the old one.
bool hvp_replace(const char *archive_path, const char *inner_path, FILE *source, Report *report);
