// Constructed ObsCure and Daggerfall files. None of this is from the games: each is built here from
// the documented layout. The bytes last until the test ends.
#pragma once

#include <jansson.h>

#include "tests/support/support.h"

#define LITERAL(text) ((Bytes){(const uint8_t *)(text), sizeof(text) - 1})

// In the table's order: a folder is followed by its `children`.
typedef struct {
    const char *name;
    Bytes contents;
    bool is_folder;
    unsigned children;
    bool stored;            // not packed with zlib
    uint32_t declared_size; // if not the true one
    uint32_t checksum_error;
    unsigned copies; // further entries that share this one's data
} ArchiveEntry;

Bytes constructed_archive(const ArchiveEntry *entries, size_t count);
#define ARCHIVE_OF(...)                                      \
    constructed_archive((const ArchiveEntry[]){__VA_ARGS__}, \
                        sizeof((const ArchiveEntry[]){__VA_ARGS__}) / sizeof(ArchiveEntry))
// common/{hall.map, all.it}, texts/en.lng, raw.bin (stored), empty.dat and notes.txt.
Bytes constructed_game_archive(void);

Bytes constructed_map(void);
Bytes constructed_items(void);
Bytes constructed_strings(void);
Bytes constructed_placements(void);
Bytes constructed_events(void);
Bytes constructed_save(void);
Bytes constructed_database(void);
Bytes constructed_book(void);

// Bytes that do not compress.
Bytes noise(size_t size);
Bytes joined(Bytes first, Bytes second);
Bytes with_byte(Bytes bytes, size_t offset, uint8_t value);

// Runs `hmesh info --json`, and checks that it succeeds and prints valid JSON.
json_t *info_of(const char *path);
// The value at a path such as "rooms.0.name", as compact JSON.
const char *json_at(json_t *root, const char *path);
#define assert_json(root, path, wanted) cr_assert_str_eq(json_at(root, path), wanted)
