// Writes files of saved progress on a thread of its own, and keeps what fails for another try.
#pragma once

#include "app/progress/record.h"

typedef struct Saver Saver;

Saver *saver_start(void);
// Writes what is waiting, and frees the saver. Returns false if something is still unwritten.
bool saver_finish(Saver *saver, Report *report);

// Copies the record, which replaces any that is waiting for the same path. The first of a run of
// failures becomes a warning at the next call.
void saver_write_soon(Saver *saver, const char *path, const ProgressRecord *record, Report *report);
// The same, but the file is in place on return; only flushing it to the disk is left for later. A
// power cut before then can damage it, so it must not replace anything of value.
void saver_write_now(Saver *saver, const char *path, const ProgressRecord *record, Report *report);
