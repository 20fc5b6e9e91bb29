// One file of saved progress: a list of keys. docs/progress.md has the format.
#pragma once

#include "data/buffer.h"
#include "data/report.h"

enum {
    PROGRESS_VERSION = 1,
};

typedef struct {
    Buffer keys;
    uint64_t time; // when it was saved, in microseconds since 1970
} ProgressRecord;

typedef enum {
    RECORD_GOOD,
    RECORD_DAMAGED,
    RECORD_NEWER,      // written by a later version
    RECORD_UNREADABLE, // which says nothing of its contents
} RecordState;

void progress_record_write(const ProgressRecord *record, Buffer *out);
uint32_t progress_record_check(Bytes keys);

// Both start from a zeroed record, which needs freeing only if it is good. Anything else comes with
// an error.
RecordState progress_record_parse(ProgressRecord *record, Bytes contents, Report *report);
// A damaged file is given another name, so that nothing will overwrite it.
RecordState progress_record_load(ProgressRecord *record, const char *path, Report *report);

// For each kind of file in the store. The first two take a line "LABEL NUMBER" off the text.
bool record_parse_field(const char **text, const char *label, int base, uint64_t *value,
                        Report *report);
RecordState record_parse_version(const char **text, const char *label, uint64_t latest,
                                 Report *report);
// Renames a damaged file. Gives RECORD_UNREADABLE if that fails.
RecordState record_set_aside(const char *path, Report *report);
