// A set's source folder as a list of named files, which is all that building and unpacking see.
#pragma once

#include "data/buffer.h"
#include "data/report.h"

#define SOURCE_SET_FILE "set.txt"
#define SOURCE_EXACT_FILE "exact.txt"
#define MAX_SOURCE_SIZE ((size_t)512 << 20)

typedef struct {
    const char *path; // from the top of the folder, as "levels/01.level"
    Bytes contents;
} SourceFile;

// Start it as {0}.
typedef struct {
    Arena arena;
    LIST(SourceFile) list;
} SourceFiles;

// Copies both.
void source_files_add(SourceFiles *files, const char *path, Bytes contents);
// NULL if there is none.
SourceFile *source_files_find(const SourceFiles *files, const char *path);
void source_files_free(SourceFiles *files);

typedef enum {
    SOURCE_CLASS,
    SOURCE_PICTURE,
    SOURCE_LEVEL,
    SOURCE_SOUND,
    SOURCE_SET,
    SOURCE_EXACT,
    SOURCE_IGNORED, // hidden files, backups and notes
    SOURCE_UNKNOWN,
} SourceKind;

enum {
    SOURCE_SUBFOLDERS = SOURCE_SOUND + 1,
};

typedef struct {
    const char *name;
    const char *extension;
} SourceSubfolder;

extern const SourceSubfolder source_subfolders[SOURCE_SUBFOLDERS];

SourceKind source_kind(const char *path);
// Adds a file to the subfolder for its kind.
void source_files_add_named(SourceFiles *files, SourceKind kind, const char *name, Bytes contents);

// Unknown files are listed without their contents, and unknown folders with a final slash.
bool source_files_read(SourceFiles *files, const char *folder, Report *report);
// The folder must be new, or hold only ignored files. A failure leaves it as it was.
bool source_files_write(const SourceFiles *files, const char *folder, Report *report);
