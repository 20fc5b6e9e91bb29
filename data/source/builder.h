// What the steps of source_build share.
#pragma once

#include "data/source/build.h"
#include "data/source/exact.h"
#include "data/source/files.h"
#include "data/source/legend.h"
#include "data/source/look.h"
#include "data/source/outline.h"

#define UNNUMBERED SIZE_MAX

// A file of one of the subfolders, or a message.
typedef struct {
    const char *name; // without the extension
    const SourceFile *file;
    size_t number;
} Member;

typedef LIST(Member) Members;

typedef struct {
    MbSolution solution;
    size_t place; // from exact.txt, or UNNUMBERED
    size_t arrival;
} PlacedSolution;

typedef struct {
    MbSet *set;
    Report *report;
    Arena scratch;
    const SourceFile *set_file;
    const SourceFile *exact_file;
    Members members[SOURCE_SUBFOLDERS]; // classes and sounds are in the set's order
    Members messages;
    Exact exact;
    Vocabulary vocabulary;
    LevelLook look;
    Legend legend;
    uint16_t *image_counts; // by class id
    LIST(PlacedSolution) solutions;
    Tally repeated_solutions;
    SetPlaces places;
    size_t spent;
} Builder;

// Counts bytes of the set that a little source can ask much of. Fails past the largest file.
bool builder_spend(Builder *builder, size_t size, const Cursor *place);

// Sorts the files into `members`, and warns of strays.
bool take_inventory(Builder *builder, const SourceFiles *files);
// Gives the set its classes, sounds and messages, by name and number, from the lists in set.txt.
bool build_rosters(Builder *builder, Cursor classes, Cursor sounds, Cursor messages);
// Gives each unnumbered member the lowest number from `first` that is neither in use nor `taken`.
void number_members(Members *members, size_t first, bool *taken);
bool build_pictures(Builder *builder, Cursor lists);
bool build_levels(Builder *builder);

// `players` has those of the level's earlier solutions.
bool build_solution(Builder *builder, const Member *level, size_t index,
                    const SourceSection *section, NameIndex *players);
// Adds those of exact.txt that have no level, and marks their numbers `taken`.
bool build_orphan_solutions(Builder *builder, bool *taken);
void store_solutions(Builder *builder);

enum {
    // The length of a `taken` array: no member's number reaches it.
    MEMBER_NUMBERS = MB_FIRST_USER_MESSAGE + 2 * (UINT16_MAX + 1),
};
