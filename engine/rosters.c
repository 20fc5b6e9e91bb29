#include "engine/rosters.h"

static void add_entry(Roster *roster, Object *object) {
    LIST_ADD(roster->entries, (RosterEntry){object, object->serial});
}

void rosters_enlist(World *world, Object *object) {
    if (!is_listener(object)) {
        return;
    }
    add_entry(class_roster(world, object->class), object);
    for (uint32_t bits = object->class->shared_rosters; bits; bits &= bits - 1) {
        add_entry(&world->rosters[__builtin_ctz(bits)], object);
    }
}

static void drop_dead_entries(Roster *roster) {
    size_t kept = roster->permanent;
    for (size_t i = kept; i < roster->entries.count; i++) {
        if (entry_listener(roster->entries.items[i])) {
            roster->entries.items[kept++] = roster->entries.items[i];
        }
    }
    roster->entries.count = kept;
    roster->dead = 0;
}

// Waiting until half are dead keeps the cost of a removal constant on average.
static void note_death(Roster *roster) {
    if (++roster->dead * 2 > roster->entries.count - roster->permanent) {
        drop_dead_entries(roster);
    }
}

void rosters_forget(World *world, const Object *object) {
    if (!(object->flags & FLAG_HAS_BLOCKS)) {
        return;
    }
    note_death(class_roster(world, object->class));
    for (uint32_t bits = object->class->shared_rosters; bits; bits &= bits - 1) {
        note_death(&world->rosters[__builtin_ctz(bits)]);
    }
}

void rosters_settle(World *world) {
    for (size_t i = 0; i < roster_count(world->program); i++) {
        drop_dead_entries(&world->rosters[i]);
        world->rosters[i].permanent = world->rosters[i].entries.count;
    }
}
