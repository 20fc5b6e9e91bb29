// Writing an archive's entries into a folder, and nowhere else.
#pragma once

#include "data/obscure/hvp.h"

typedef struct {
    const Hvp *archive;
    HvpChecking checking;
    int folder;
    void *written; // a search tree of the paths of the files written so far
    // If set, called with the size of each piece written.
    void (*progress)(void *context, size_t size);
    void *context;
} HvpExtractor;

// Makes the folder if need be. On failure there is nothing to finish.
bool hvp_extractor_start(HvpExtractor *extractor, const Hvp *archive, const char *folder,
                         Report *report);
// Refuses a name that is not a plain file name, and follows no symbolic link. A file appears only
// once it is whole and has passed its checks.
bool hvp_extract_entry(HvpExtractor *extractor, size_t entry, Report *report);
void hvp_extractor_finish(HvpExtractor *extractor);
