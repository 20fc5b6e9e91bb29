#include "vm/debugger/breakpoints.h"

#include <stdlib.h>
#include <string.h>

static void breakpoint_free(Breakpoint *breakpoint) {
    free(breakpoint->name);
    watch_free(&breakpoint->watch);
    inquiry_free(&breakpoint->condition);
}

// For any receiver it need compile in only one class; it is false in those that lack its names.
static bool condition_compiles(const Breakpoint *breakpoint, const char *condition,
                               const Viewpoint *viewpoint, Report *report) {
    const Program *program = viewpoint->world->program;
    const Class *class =
        breakpoint->is_watchpoint ? breakpoint->watch.owner.class : breakpoint->location.class;
    if (class && (!breakpoint->is_watchpoint || breakpoint->watch.owner.serial)) {
        return inquiry_check(condition, viewpoint, class, report);
    }
    if (breakpoint->is_watchpoint || breakpoint->location.kind == LOCATION_MOVE) {
        const Object *player = world_player(viewpoint->world);
        return inquiry_check(condition, viewpoint, player ? player->class : NULL, report);
    }
    Report first = {0};
    for (size_t i = 0; i < program->set->class_count; i++) {
        if (location_covers_class(&breakpoint->location, &program->classes[i]) &&
            inquiry_check(condition, viewpoint, &program->classes[i], &first)) {
            return true;
        }
    }
    return report_error(report, "%s", first.error[0] ? first.error : "no class has any code");
}

bool breakpoint_set_condition(Breakpoint *breakpoint, const char *condition,
                              const Viewpoint *viewpoint, Report *report) {
    if (condition && !*condition) {
        return report_error(report, "expected a condition after \"if\"");
    }
    if (condition && !condition_compiles(breakpoint, condition, viewpoint, report)) {
        return false;
    }
    inquiry_free(&breakpoint->condition);
    if (condition) {
        breakpoint->condition = inquiry_of(condition);
    }
    return true;
}

static Breakpoint *enlist(Breakpoints *breakpoints, Breakpoint breakpoint, const char *condition,
                          const Viewpoint *viewpoint, Report *report) {
    if (!breakpoint_set_condition(&breakpoint, condition, viewpoint, report)) {
        breakpoint_free(&breakpoint);
        return NULL;
    }
    breakpoint.number = ++breakpoints->last_number;
    LIST_ADD(breakpoints->all, breakpoint);
    return &breakpoints->all.items[breakpoints->all.count - 1];
}

Breakpoint *breakpoints_add(Breakpoints *breakpoints, const Location *location,
                            const char *condition, const Viewpoint *viewpoint, Report *report) {
    const Class *class = location->class;
    if (class && !location_covers_class(location, class)) {
        report_set_error(report, "%s has no message blocks", label_of_class(class).text);
        return NULL;
    }
    Buffer name = {0};
    describe_location(&name, viewpoint->sources, location);
    const Breakpoint breakpoint = {.name = buffer_take_string(&name), .location = *location};
    return enlist(breakpoints, breakpoint, condition, viewpoint, report);
}

Breakpoint *breakpoints_add_watch(Breakpoints *breakpoints, const char *text, const char *condition,
                                  const Viewpoint *viewpoint, Report *report) {
    Breakpoint breakpoint = {.is_watchpoint = true};
    Buffer name = {0};
    if (!watch_parse(&breakpoint.watch, &name, text, viewpoint, report)) {
        return NULL;
    }
    breakpoint.name = buffer_take_string(&name);
    return enlist(breakpoints, breakpoint, condition, viewpoint, report);
}

Breakpoint *breakpoints_find(const Breakpoints *breakpoints, size_t number) {
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        if (breakpoints->all.items[i].number == number) {
            return &breakpoints->all.items[i];
        }
    }
    return NULL;
}

// Returns false unless it stops at one place in the class.
static bool place_in_class(const Breakpoint *breakpoint, const Class *class, CodePlace *place) {
    const Location *location = &breakpoint->location;
    *place = location->place;
    return !breakpoint->is_watchpoint && location_covers_class(location, class) &&
           (location->kind == LOCATION_CODE || place_of_message(class, location->message, place));
}

Breakpoint *breakpoints_at(const Breakpoints *breakpoints, const Class *class, CodePlace place) {
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        CodePlace own;
        if (place_in_class(&breakpoints->all.items[i], class, &own) && is_same_place(own, place)) {
            return &breakpoints->all.items[i];
        }
    }
    return NULL;
}

Breakpoint *breakpoints_on_line(const Breakpoints *breakpoints, const ClassSource *source,
                                size_t line) {
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        CodePlace own;
        if (place_in_class(&breakpoints->all.items[i], source->class, &own) &&
            line_of_place(source, own) == line) {
            return &breakpoints->all.items[i];
        }
    }
    return NULL;
}

void breakpoints_delete(Breakpoints *breakpoints, size_t number) {
    Breakpoint *breakpoint = breakpoints_find(breakpoints, number);
    if (breakpoint) {
        const Breakpoint *end = breakpoints->all.items + --breakpoints->all.count;
        breakpoint_free(breakpoint);
        memmove(breakpoint, breakpoint + 1, (size_t)(end - breakpoint) * sizeof *breakpoint);
    }
}

void breakpoints_free(Breakpoints *breakpoints) {
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        breakpoint_free(&breakpoints->all.items[i]);
    }
    free(breakpoints->all.items);
}

bool breakpoints_any_enabled(const Breakpoints *breakpoints) {
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        if (!breakpoints->all.items[i].is_disabled) {
            return true;
        }
    }
    return false;
}

void breakpoints_prime(Breakpoints *breakpoints, const Machine *machine) {
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        if (breakpoints->all.items[i].is_watchpoint) {
            watch_prime(&breakpoints->all.items[i].watch, machine->world);
        }
    }
}

// A condition that fails stops the run too, and says why in `details`.
static bool condition_holds(Breakpoint *breakpoint, const Viewpoint *viewpoint, Buffer *details) {
    if (!breakpoint->condition.text) {
        return true;
    }
    Report report;
    report_clear(&report);
    const Answer answer = inquiry_ask(&breakpoint->condition, viewpoint, &report);
    if (answer.kind == ANSWER_FAILED) {
        buffer_format(details, "The condition of %zu failed: %s\n", breakpoint->number,
                      report.error);
    }
    return answer.kind == ANSWER_FAILED || (answer.kind == ANSWER_GIVEN && answer.value);
}

static void add_watch_hit(Hits *hits, const Breakpoint *breakpoint, const World *world,
                          Buffer *details) {
    const Watch *watch = &breakpoint->watch;
    buffer_add_string(details, "Old value = ");
    describe_reading(details, world, watch, &watch->earlier);
    buffer_add_string(details, "\nNew value = ");
    describe_reading(details, world, watch, &watch->latest);
    buffer_add_u8(details, '\n');
    LIST_ADD(*hits, (Hit){breakpoint->number, true,
                          format_string("Watchpoint %zu: %s", breakpoint->number, breakpoint->name),
                          buffer_take_string(details)});
}

void breakpoints_test_watches(Breakpoints *breakpoints, Sources *sources, Machine *machine,
                              Hits *hits) {
    World *world = machine->world;
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        Breakpoint *breakpoint = &breakpoints->all.items[i];
        if (!breakpoint->is_watchpoint || breakpoint->is_disabled ||
            !watch_has_changed(&breakpoint->watch, world)) {
            continue;
        }
        const Viewpoint viewpoint = {sources, world,
                                     .self = find_object(world, breakpoint->watch.owner.serial)};
        Buffer details = {0};
        if (condition_holds(breakpoint, &viewpoint, &details)) {
            add_watch_hit(hits, breakpoint, world, &details);
        }
    }
}

static inline bool is_at(const Location *location, const Machine *machine) {
    if (location->kind == LOCATION_MOVE) {
        return is_same_position(machine->position, (Position){location->move, 0}) &&
               !machine_is_at_end(machine);
    }
    if (machine->moment.kind != MOMENT_INSTRUCTION) {
        return false;
    }
    const Call *call = innermost_call(machine);
    const Activation *activation = call->activation;
    const bool here =
        location->kind == LOCATION_CODE
            ? is_same_place(call->place, location->place)
            : machine->moment.starts_handler && (location->message == ANY_MESSAGE ||
                                                 location->message == activation->handler->message);
    return here && (!location->class || location->class == activation->self->class) &&
           (!location->serial || location->serial == activation->self->serial);
}

void breakpoints_test_locations(Breakpoints *breakpoints, Sources *sources, Machine *machine,
                                Hits *hits) {
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        Breakpoint *breakpoint = &breakpoints->all.items[i];
        if (breakpoint->is_watchpoint || breakpoint->is_disabled ||
            !is_at(&breakpoint->location, machine)) {
            continue;
        }
        Viewpoint viewpoint = {.sources = sources, .world = machine->world};
        if (breakpoint->location.kind != LOCATION_MOVE) {
            viewpoint.activation = innermost_call(machine)->activation;
            viewpoint.self = viewpoint.activation->self;
        }
        Buffer details = {0};
        if (condition_holds(breakpoint, &viewpoint, &details)) {
            const char *kind = breakpoint->is_temporary ? "Temporary breakpoint" : "Breakpoint";
            LIST_ADD(*hits, (Hit){breakpoint->number, false,
                                  format_string("%s %zu", kind, breakpoint->number),
                                  buffer_take_string(&details)});
        }
    }
}

void breakpoints_note_stop(Breakpoints *breakpoints, const Hits *hits) {
    for (size_t i = 0; i < hits->count; i++) {
        Breakpoint *breakpoint = breakpoints_find(breakpoints, hits->items[i].number);
        breakpoint->hit_count++;
        if (breakpoint->is_temporary) {
            breakpoints_delete(breakpoints, breakpoint->number);
        }
    }
}

void hits_clear(Hits *hits) {
    for (size_t i = 0; i < hits->count; i++) {
        free(hits->items[i].heading);
        free(hits->items[i].details);
    }
    hits->count = 0;
}
