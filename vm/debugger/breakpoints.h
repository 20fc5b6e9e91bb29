// Breakpoints and watchpoints, and testing a moment against them.
#pragma once

#include "vm/debugger/location.h"
#include "vm/debugger/machine.h"
#include "vm/debugger/watch.h"

typedef struct {
    size_t number;
    char *name; // where it is, or what it watches
    bool is_watchpoint;
    bool is_temporary;
    bool is_disabled;
    size_t hit_count; // how often it has stopped a run, in either direction
    Location location;
    Watch watch;
    Inquiry condition; // its text is NULL if there is none
} Breakpoint;

typedef struct {
    LIST(Breakpoint) all; // by number
    size_t last_number;
} Breakpoints;

// One reason to stop.
typedef struct {
    size_t number;
    bool is_watchpoint;
    char *heading; // "Breakpoint 2", or "Watchpoint 3: Box#5.Xloc"
    char *details; // whole lines: the old and new values, or why the condition failed
} Hit;

typedef LIST(Hit) Hits;

// The condition may be NULL. These return NULL if it does not compile; else what they added, which
// is valid until the list next changes.
Breakpoint *breakpoints_add(Breakpoints *breakpoints, const Location *location,
                            const char *condition, const Viewpoint *viewpoint, Report *report);
Breakpoint *breakpoints_add_watch(Breakpoints *breakpoints, const char *text, const char *condition,
                                  const Viewpoint *viewpoint, Report *report);
bool breakpoint_set_condition(Breakpoint *breakpoint, const char *condition,
                              const Viewpoint *viewpoint, Report *report);
// NULL if there is none.
Breakpoint *breakpoints_find(const Breakpoints *breakpoints, size_t number);
// The first that stops at this instruction for its whole class or for one object.
Breakpoint *breakpoints_at(const Breakpoints *breakpoints, const Class *class, CodePlace place);
// The first that stops anywhere on the line.
Breakpoint *breakpoints_on_line(const Breakpoints *breakpoints, const ClassSource *source,
                                size_t line);
void breakpoints_delete(Breakpoints *breakpoints, size_t number);
void breakpoints_free(Breakpoints *breakpoints);
bool breakpoints_any_enabled(const Breakpoints *breakpoints);

// Call it where a run starts.
void breakpoints_prime(Breakpoints *breakpoints, const Machine *machine);
// Adds a hit for each watchpoint that has changed since the last moment.
void breakpoints_test_watches(Breakpoints *breakpoints, Sources *sources, Machine *machine,
                              Hits *hits);
// And for each breakpoint that this moment is at.
void breakpoints_test_locations(Breakpoints *breakpoints, Sources *sources, Machine *machine,
                                Hits *hits);
// Counts them, and deletes those that were temporary.
void breakpoints_note_stop(Breakpoints *breakpoints, const Hits *hits);
// Keeps the list's memory.
void hits_clear(Hits *hits);
