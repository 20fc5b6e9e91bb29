// Something to read for any input. One whose format is NULL is shown as plain text or as bytes.
#pragma once

#include "app/format.h"
#include "data/document.h"

// Its text, or for a format that has none, its decoded fields.
bool input_document(const Input *input, Document *document, Report *report);
// Adds the input as UTF-8, if it is plain text in some encoding.
bool input_plain_text(const Input *input, Buffer *out);
// Adds what it is, and a screen or two of what it holds.
bool input_preview(const Input *input, RichText *text, Report *report);
