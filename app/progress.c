// A solution's file is never replaced or removed, so two windows need no lock and nothing that
// goes wrong with one write can cost another.
#include "app/progress.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "app/progress/identity.h"
#include "app/progress/saver.h"
#include "data/file.h"
#include "engine/replay.h"
#include "vm/load.h"

#define SOLVED "solved"
#define MOVES "moves"
#define EXTENSION ".txt"

enum {
    HASH_DIGITS = 16,
};

typedef struct {
    bool solved;
    ProgressRecord best;
    ProgressRecord moves; // its time is 0 if there is none
} LevelProgress;

struct Progress {
    const MbSet *set;
    char *folder; // NULL if there is nowhere to save
    LevelIdentity *identities;
    LevelProgress *levels;
    size_t current_level;
    uint64_t latest_time;
    Saver *saver; // NULL until it is needed
    bool lost_some;
};

// A file in the store whose name has the layout of one of the set's levels.
typedef struct {
    LevelIdentity identity;
    ProgressRecord record;
    bool claimed; // it is for exactly one of the set's levels
} Entry;

typedef LIST(Entry) Entries;

char *data_folder(void) {
    const char *data_home = getenv("XDG_DATA_HOME");
    const char *home = getenv("HOME");
    // The XDG specification has relative paths ignored.
    if (data_home && data_home[0] == '/') {
        return format_string("%s/hmesh", data_home);
    }
    return home && home[0] ? format_string("%s/.local/share/hmesh", home) : NULL;
}

static bool identity_in_name(const char *name, LevelIdentity *identity) {
    char *end;
    identity->layout = strtoull(name, &end, 16);
    if (end != name + HASH_DIGITS || *end != '-') {
        return false;
    }
    identity->rules = strtoull(end + 1, &end, 16);
    return end == name + 2 * HASH_DIGITS + 1 && path_has_extension(name, EXTENSION);
}

// Whether the entry concerns the set at all.
static bool match_entry(const Progress *progress, Entry *entry) {
    bool matches = false;
    for (size_t level = 0; level < progress->set->level_count; level++) {
        if (progress->identities[level].layout == entry->identity.layout) {
            matches = true;
            entry->claimed |= progress->identities[level].rules == entry->identity.rules;
        }
    }
    return matches;
}

static void load_entry(Entries *entries, Entry entry, const char *path, Report *report) {
    Report cause = {0};
    if (progress_record_load(&entry.record, path, &cause) == RECORD_GOOD) {
        LIST_ADD(*entries, entry);
    } else {
        report_warning(report, "%s", cause.error);
    }
}

static Entries load_entries(const Progress *progress, const char *kind, Report *report) {
    char *folder = format_string("%s/%s", progress->folder, kind);
    Report cause = {0};
    Names names = {0};
    Entries entries = {0};
    if (is_folder(folder) && !list_folder(folder, &names, &cause)) {
        report_warning(report, "%s: %s", folder, cause.error);
    }
    for (size_t i = 0; i < names.count; i++) {
        Entry entry = {0};
        if (identity_in_name(names.items[i], &entry.identity) && match_entry(progress, &entry)) {
            char *path = format_string("%s/%s", folder, names.items[i]);
            load_entry(&entries, entry, path, report);
            free(path);
        }
    }
    names_free(&names);
    free(folder);
    return entries;
}

static void entries_free(Entries *entries) {
    for (size_t i = 0; i < entries->count; i++) {
        buffer_free(&entries->items[i].record.keys);
    }
    free(entries->items);
}

typedef enum {
    FIT_NONE,
    FIT_OTHER_EDITION, // the same layout, in a set that differs in some other way
    FIT_EXACT,
} Fit;

static Fit fit_of(const Entry *entry, LevelIdentity level) {
    if (entry->identity.layout != level.layout) {
        return FIT_NONE;
    }
    if (entry->identity.rules == level.rules) {
        return FIT_EXACT;
    }
    return entry->claimed ? FIT_NONE : FIT_OTHER_EDITION;
}

// `keys` may lie within the record's own.
static void set_record(ProgressRecord *record, Bytes keys, uint64_t time) {
    Buffer copy = {0};
    buffer_add_bytes(&copy, keys);
    buffer_free(&record->keys);
    *record = (ProgressRecord){copy, time};
}

static bool would_be_best(const LevelProgress *level, Bytes keys) {
    return !level->solved || keys.size < level->best.keys.size;
}

// For solutions from another edition. It is seldom needed, so it is made only then.
typedef struct {
    Program *program;
    World *world;
} Referee;

// Shortens `keys` if they win early.
static bool still_wins(Referee *referee, const MbSet *set, size_t level, Bytes *keys) {
    if (!referee->program) {
        referee->program = program_load(set);
        referee->world = world_create(referee->program, WORLD_FORWARD_ONLY);
    }
    keys->size = replay_level(referee->world, level, *keys);
    return referee->world->status.result == RESULT_WON;
}

static void take_solutions(Progress *progress, const Entries *entries, Fit fit, Referee *referee) {
    for (size_t i = 0; i < entries->count; i++) {
        const Entry *entry = &entries->items[i];
        for (size_t index = 0; index < progress->set->level_count; index++) {
            LevelProgress *level = &progress->levels[index];
            Bytes keys = buffer_bytes(&entry->record.keys);
            if (fit_of(entry, progress->identities[index]) == fit && would_be_best(level, keys) &&
                (fit == FIT_EXACT || still_wins(referee, progress->set, index, &keys))) {
                level->solved = true;
                set_record(&level->best, keys, entry->record.time);
            }
        }
    }
}

static void load_solutions(Progress *progress, Report *report) {
    Entries entries = load_entries(progress, SOLVED, report);
    Referee referee = {0};
    take_solutions(progress, &entries, FIT_EXACT, &referee);
    take_solutions(progress, &entries, FIT_OTHER_EDITION, &referee);
    if (referee.program) {
        world_free(referee.world);
        program_free(referee.program);
    }
    entries_free(&entries);
}

// NULL if none fits in this way.
static const ProgressRecord *latest_record(const Entries *entries, LevelIdentity level, Fit fit) {
    const ProgressRecord *latest = NULL;
    for (size_t i = 0; i < entries->count; i++) {
        const Entry *entry = &entries->items[i];
        if (fit_of(entry, level) == fit && (!latest || entry->record.time > latest->time)) {
            latest = &entry->record;
        }
    }
    return latest;
}

// Fills in the levels that have no moves yet. The first call to find any chooses the current level.
static void take_moves(Progress *progress, const Entries *entries, Fit fit) {
    const bool chooses_level = progress->latest_time == 0;
    for (size_t index = 0; index < progress->set->level_count; index++) {
        ProgressRecord *moves = &progress->levels[index].moves;
        const ProgressRecord *found = latest_record(entries, progress->identities[index], fit);
        if (!found || moves->time) {
            continue;
        }
        set_record(moves, buffer_bytes(&found->keys), found->time);
        if (found->time > progress->latest_time) {
            progress->latest_time = found->time;
            progress->current_level = chooses_level ? index : progress->current_level;
        }
    }
}

// Another edition's moves may not suit the level, but can be undone. They never displace its own,
// since the other "edition" may be a different set that has a level of the same layout.
static void load_moves(Progress *progress, Report *report) {
    Entries entries = load_entries(progress, MOVES, report);
    take_moves(progress, &entries, FIT_EXACT);
    take_moves(progress, &entries, FIT_OTHER_EDITION);
    entries_free(&entries);
}

Progress *progress_open(const MbSet *set, Report *report) {
    Progress *progress = allocate(1, sizeof *progress);
    progress->set = set;
    progress->identities = identify_levels(set);
    progress->levels = allocate(set->level_count, sizeof *progress->levels);
    progress->folder = data_folder();
    if (progress->folder) {
        load_solutions(progress, report);
        load_moves(progress, report);
    } else {
        report_warning(report, "progress cannot be saved: neither XDG_DATA_HOME nor HOME is set");
    }
    return progress;
}

bool progress_close(Progress *progress, Report *report) {
    const bool complete =
        (!progress->saver || saver_finish(progress->saver, report)) && !progress->lost_some;
    for (size_t i = 0; i < progress->set->level_count; i++) {
        buffer_free(&progress->levels[i].best.keys);
        buffer_free(&progress->levels[i].moves.keys);
    }
    free(progress->levels);
    free(progress->identities);
    free(progress->folder);
    free(progress);
    return complete;
}

size_t progress_current_level(const Progress *progress) {
    return progress->current_level;
}

bool progress_best(const Progress *progress, size_t level, Bytes *keys) {
    if (keys) {
        *keys = buffer_bytes(&progress->levels[level].best.keys);
    }
    return progress->levels[level].solved;
}

Bytes progress_moves(const Progress *progress, size_t level) {
    return buffer_bytes(&progress->levels[level].moves.keys);
}

// Later than any before, even if the clock was put back.
static uint64_t next_time(Progress *progress) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const uint64_t time = (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
    progress->latest_time = time > progress->latest_time
                                ? time
                                : progress->latest_time + (progress->latest_time < INT64_MAX);
    return progress->latest_time;
}

static bool start_saving(Progress *progress) {
    if (!progress->folder) {
        progress->lost_some = true;
    } else if (!progress->saver) {
        progress->saver = saver_start();
    }
    return progress->saver != NULL;
}

static char *path_of(const Progress *progress, const char *kind, size_t level, const char *suffix) {
    const LevelIdentity identity = progress->identities[level];
    return format_string("%s/%s/%016" PRIx64 "-%016" PRIx64 "%s" EXTENSION, progress->folder, kind,
                         identity.layout, identity.rules, suffix);
}

void progress_save_moves(Progress *progress, size_t level, Bytes keys, Report *report) {
    ProgressRecord *moves = &progress->levels[level].moves;
    set_record(moves, keys, next_time(progress));
    progress->current_level = level;
    if (start_saving(progress)) {
        char *path = path_of(progress, MOVES, level, "");
        saver_write_soon(progress->saver, path, moves, report);
        free(path);
    }
}

bool progress_save_win(Progress *progress, size_t level, Bytes keys, Report *report) {
    LevelProgress *saved = &progress->levels[level];
    if (!would_be_best(saved, keys)) {
        return false;
    }
    char *suffix = format_string("-%zu-%08" PRIx32, keys.size, progress_record_check(keys));
    saved->solved = true;
    set_record(&saved->best, keys, next_time(progress));
    if (start_saving(progress)) {
        char *path = path_of(progress, SOLVED, level, suffix);
        saver_write_now(progress->saver, path, &saved->best, report);
        free(path);
    }
    free(suffix);
    return true;
}
