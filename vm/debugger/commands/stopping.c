// The commands for breakpoints and watchpoints.
#include <stdlib.h>
#include <string.h>

#include "vm/debugger/commands/commands.h"
#include "vm/debugger/words.h"

typedef LIST(size_t) Numbers;

static bool location_or_here(Console *console, const char *text, Location *location) {
    const Frame *frame = debugger_code_frame(console->debugger);
    if (*text) {
        return read_location(console, text, location);
    }
    if (!frame) {
        return complain(console, "no class code is running; give a location, such as Box.HITBY");
    }
    *location = (Location){LOCATION_CODE, frame->self->class, .place = frame->call->place};
    return true;
}

static bool add_breakpoint(Console *console, const char *arguments, bool temporary) {
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    const char *condition;
    char *place = split_condition(arguments, &condition);
    Location location;
    Breakpoint *breakpoint = location_or_here(console, place, &location)
                                 ? breakpoints_add(&console->debugger->breakpoints, &location,
                                                   condition, &viewpoint, console->report)
                                 : NULL;
    free(place);
    if (breakpoint) {
        breakpoint->is_temporary = temporary;
        say(console, "%s %zu: %s\n", temporary ? "Temporary breakpoint" : "Breakpoint",
            breakpoint->number, breakpoint->name);
    }
    return breakpoint != NULL;
}

bool command_break(Console *console, const char *arguments) {
    return add_breakpoint(console, arguments, false);
}

bool command_tbreak(Console *console, const char *arguments) {
    return add_breakpoint(console, arguments, true);
}

bool command_advance(Console *console, const char *arguments) {
    Breakpoints *breakpoints = &console->debugger->breakpoints;
    if (!*arguments) {
        return complain(console, "expected a location, such as Box.HITBY or a line's number");
    }
    if (!command_tbreak(console, arguments)) {
        return false;
    }
    const bool ran = command_continue(console, "");
    breakpoints_delete(breakpoints, breakpoints->last_number);
    return ran;
}

bool command_watch(Console *console, const char *arguments) {
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    const char *condition;
    char *subject = split_condition(arguments, &condition);
    const Breakpoint *breakpoint = breakpoints_add_watch(&console->debugger->breakpoints, subject,
                                                         condition, &viewpoint, console->report);
    free(subject);
    if (breakpoint) {
        say(console, "Watchpoint %zu: %s\n", breakpoint->number, breakpoint->name);
    }
    return breakpoint != NULL;
}

// One number, or a range, which may have gaps.
static bool add_numbers(Console *console, char *word, Numbers *numbers) {
    const Breakpoints *breakpoints = &console->debugger->breakpoints;
    const size_t before = numbers->count;
    char *dash = strchr(word, '-');
    size_t first;
    size_t last;
    if (dash) {
        *dash = ',';
    }
    if (dash ? !read_number_pair(word, &first, &last)
             : !read_whole_number(word, &first) || !read_whole_number(word, &last)) {
        return complain(console, "expected breakpoint numbers, such as 1 3-5");
    }
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        const size_t number = breakpoints->all.items[i].number;
        if (number >= first && number <= last) {
            LIST_ADD(*numbers, number);
        }
    }
    return numbers->count > before ||
           complain(console, "there is no breakpoint %zu; \"info breakpoints\" lists them", first);
}

// None stands for all.
static bool read_numbers(Console *console, const char *text, Numbers *numbers) {
    const Breakpoints *breakpoints = &console->debugger->breakpoints;
    take_keyword(&text, "breakpoints");
    for (size_t i = 0; !*text && i < breakpoints->all.count; i++) {
        LIST_ADD(*numbers, breakpoints->all.items[i].number);
    }
    bool ok = true;
    while (ok && *text) {
        char *word = take_word(&text);
        ok = add_numbers(console, word, numbers);
        free(word);
    }
    return ok;
}

static bool for_each_numbered(Console *console, const char *arguments,
                              void (*act)(Breakpoints *breakpoints, size_t number)) {
    Numbers numbers = {0};
    const bool ok = read_numbers(console, arguments, &numbers);
    for (size_t i = 0; ok && i < numbers.count; i++) {
        act(&console->debugger->breakpoints, numbers.items[i]);
    }
    free(numbers.items);
    return ok;
}

static void enable_one(Breakpoints *breakpoints, size_t number) {
    breakpoints_find(breakpoints, number)->is_disabled = false;
}

static void disable_one(Breakpoints *breakpoints, size_t number) {
    breakpoints_find(breakpoints, number)->is_disabled = true;
}

bool command_delete(Console *console, const char *arguments) {
    return for_each_numbered(console, arguments, breakpoints_delete);
}

bool command_enable(Console *console, const char *arguments) {
    return for_each_numbered(console, arguments, enable_one);
}

bool command_disable(Console *console, const char *arguments) {
    return for_each_numbered(console, arguments, disable_one);
}

bool command_clear(Console *console, const char *arguments) {
    Breakpoints *breakpoints = &console->debugger->breakpoints;
    Location location;
    if (!location_or_here(console, arguments, &location)) {
        return false;
    }
    Buffer name = {0};
    describe_location(&name, &console->debugger->sources, &location);
    const size_t before = breakpoints->all.count;
    for (size_t i = before; i-- > 0;) {
        const Breakpoint *breakpoint = &breakpoints->all.items[i];
        if (!breakpoint->is_watchpoint && strcmp(breakpoint->name, buffer_string(&name)) == 0) {
            say(console, "Deleted breakpoint %zu\n", breakpoint->number);
            breakpoints_delete(breakpoints, breakpoint->number);
        }
    }
    const bool found = breakpoints->all.count < before ||
                       complain(console, "there is no breakpoint on %s", buffer_string(&name));
    buffer_free(&name);
    return found;
}

bool command_condition(Console *console, const char *arguments) {
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    char *word = take_word(&arguments);
    size_t number;
    Breakpoint *breakpoint = read_whole_number(word, &number)
                                 ? breakpoints_find(&console->debugger->breakpoints, number)
                                 : NULL;
    free(word);
    if (!breakpoint) {
        return complain(console, "expected a breakpoint's number; \"info breakpoints\" lists them");
    }
    if (!*arguments) {
        say(console, "Breakpoint %zu has no condition now.\n", number);
    }
    return breakpoint_set_condition(breakpoint, *arguments ? arguments : NULL, &viewpoint,
                                    console->report);
}

bool info_breakpoints(Console *console, const char *arguments) {
    (void)arguments;
    const Breakpoints *breakpoints = &console->debugger->breakpoints;
    say(console, breakpoints->all.count ? "Num  Type        Enabled  Hits  What\n"
                                        : "No breakpoints or watchpoints.\n");
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        const Breakpoint *breakpoint = &breakpoints->all.items[i];
        const char *type = breakpoint->is_watchpoint  ? "watchpoint"
                           : breakpoint->is_temporary ? "temporary"
                                                      : "breakpoint";
        say(console, "%-4zu %-11s %-8s %-5zu %s", breakpoint->number, type,
            breakpoint->is_disabled ? "no" : "yes", breakpoint->hit_count, breakpoint->name);
        if (breakpoint->condition.text) {
            say(console, " if %s", breakpoint->condition.text);
        }
        say(console, "\n");
    }
    return true;
}
