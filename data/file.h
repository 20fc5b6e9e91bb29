// Reading files whole, and writing them so that a failure never leaves half of one.
#pragma once

#include <stdio.h>

#include "data/buffer.h"
#include "data/report.h"

// Nothing that is read whole may be larger. Archives are streamed instead.
#define MAX_FILE_SIZE ((size_t)64 << 20)

// Adds the file to `contents`. Pipes work too.
bool read_file(const char *path, Buffer *contents, Report *report);

// A file being written under a temporary name, which takes its real one only when complete.
// Devices and pipes cannot be replaced, and are written directly. "-" is standard output.
typedef struct {
    FILE *stream;
    char *path;
    char *temporary_path;
} NewFile;

bool new_file_open(NewFile *file, const char *path, Report *report);
// Fails if any write to `stream` did. Either way the file is closed.
bool new_file_commit(NewFile *file, Report *report);
void new_file_abandon(NewFile *file);

bool write_file(const char *path, Bytes contents, Report *report);

// As `mkdir -p`.
bool make_folders(const char *path, Report *report);
bool is_folder(const char *path);
// Whether both lead to one regular file, so that writing the one would destroy the other.
bool is_same_file(const char *first, const char *second);

// The part after the last slash.
const char *path_name(const char *path);
// The part before it, or "."; for free().
char *path_folder(const char *path);
// In any letter case; `extension` includes its dot.
bool path_has_extension(const char *path, const char *extension);

typedef LIST(char *) Names;

// Adds the entries other than "." and "..", sorted by their bytes.
bool list_folder(const char *path, Names *names, Report *report);
void names_free(Names *names);
