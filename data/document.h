// A file's text, as titled records of rich text: what `hmesh text` prints and the viewer shows.
#pragma once

#include "data/rich_text.h"

#define NO_RECORD_ID ((int64_t)-1)

typedef struct {
    int64_t id;  // what `text --id` selects; several records may share one
    char *title; // UTF-8 that is safe on one line of a terminal
    RichText text;
} DocumentRecord;

// Start it as {0}.
typedef struct Document {
    char *title; // as a record's; NULL if the file gives none
    bool paged;  // the records are the pages of one text, to be read in order
    LIST(DocumentRecord) records;
} Document;

// Adds an empty record and returns its text to fill, which is valid until the next is added.
RichText *document_add(Document *document, int64_t id, const char *title_format, ...)
    PRINTF_LIKE(3, 4);
// Takes back the last record if nothing visible was put in it.
void document_drop_if_blank(Document *document);
// As rich_text_add, but a control character is spelled out as \xNN, so that nothing is lost.
void document_add_characters(RichText *text, Bytes characters, Encoding encoding);
void document_set_title(Document *document, const char *format, ...) PRINTF_LIKE(2, 3);
void document_free(Document *document);
