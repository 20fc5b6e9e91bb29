// The screen that shows a document: a list of records or pages, one of them laid out, and search.
#pragma once

#include "data/document.h"
#include "render/viewer/viewer_host.h"

// The colour of a book's page.
#define BOOK_PAPER 0xFFF2E9D3U

// `name` is the file's. It opens at the first record with `first_id`, if there is one.
// Returns the event that ended it: EVENT_QUIT, EVENT_DROP, or EVENT_KEY for
// Escape.
Event view_text(ViewerHost host, const Document *document, const char *name, int64_t first_id);
