// The lists of listeners, and walking one as "each listener" means.
#pragma once

#include "engine/fault.h"

static inline Roster *class_roster(World *world, const Class *class) {
    return &world->rosters[FIRST_CLASS_ROSTER + class->index];
}

static inline size_t roster_count(const Program *program) {
    return FIRST_CLASS_ROSTER + program->set->class_count;
}

// Adds a listener to its rosters. It must be newer than everything in them.
void rosters_enlist(World *world, Object *object);
// When an object is removed. No walk may be under way.
void rosters_forget(World *world, const Object *object);
// Makes the present entries permanent.
void rosters_settle(World *world);

// NULL if the object has been destroyed.
static inline Object *entry_listener(RosterEntry entry) {
    return entry.object->serial == entry.serial && !is_destroyed(entry.object) ? entry.object
                                                                               : NULL;
}

// Newest first, skipping any destroyed before their turn, and not those created meanwhile.
typedef struct {
    const Roster *roster;
    size_t remaining;
} Walk;

static inline Walk walk_roster(World *world, const Roster *roster) {
    count_work(world, roster->entries.count * WORK_PER_VISIT);
    return (Walk){roster, roster->entries.count};
}

static inline Object *walk_next(Walk *walk) {
    while (walk->remaining) {
        Object *listener = entry_listener(walk->roster->entries.items[--walk->remaining]);
        if (LIKELY(listener)) {
            return listener;
        }
    }
    return NULL;
}

#define FOR_EACH_LISTENER(listener, world, list)                                   \
    for (Walk walk_ = walk_roster(world, list); walk_.roster; walk_.roster = NULL) \
        for (Object * (listener); ((listener) = walk_next(&walk_));)
