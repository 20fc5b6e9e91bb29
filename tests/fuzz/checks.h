// What the targets require of every result.
#pragma once

#include "data/report.h"
#include "data/rich_text.h"

_Noreturn void broken_promise(const char *file, int line, const char *promise, const char *detail);
#define require_with(promise, detail) \
    ((promise) ? (void)0 : broken_promise(__FILE__, __LINE__, #promise, detail))
#define require(promise) require_with(promise, "")

// Valid UTF-8 with no control characters, but for those that the layout allows.
void require_printable(Bytes text, Printable layout);
// Requires that a failure says why, and returns `succeeded`. It empties the report.
bool reported(bool succeeded, Report *report);
void require_sound_rich_text(const RichText *text);
