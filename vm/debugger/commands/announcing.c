// Saying why and where the debugger has stopped.
#include <string.h>

#include "data/keys.h"
#include "vm/debugger/commands/commands.h"

void announce_code(Console *console, const Frame *frame, bool with_instruction) {
    if (!frame || !frame->call) {
        return;
    }
    Debugger *debugger = console->debugger;
    const ClassSource *source = source_of_class(&debugger->sources, frame->self->class);
    const CodePlace place = frame->call->place;
    describe_line(console->out, source, line_of_place(source, place));
    if (with_instruction) {
        say(console, "=> %5s  ", address_label(place).text);
        describe_instruction(console->out, debugger->program, source->class, place);
        say(console, "\n");
    }
}

static void announce_culprit(Console *console) {
    const char *line = buffer_string(&console->debugger->culprit);
    for (const char *label = "Changed by: ", *end; (end = strchr(line, '\n')); line = end + 1) {
        say(console, "%s%.*s\n", label, (int)(end - line), line);
        label = "        in: ";
    }
}

// Leaves a line open for the frame if there were any.
static void announce_hits(Console *console, Heading heading) {
    const Hits *hits = &console->debugger->hits;
    for (size_t i = 0; i < hits->count; i++) {
        const Hit *hit = &hits->items[i];
        if (hit->is_watchpoint) {
            say(console, "%s\n", hit->heading);
        }
        say(console, "%s", hit->details);
    }
    announce_culprit(console);
    if (hits->count && hits->items[hits->count - 1].is_watchpoint) {
        say(console, heading == FORWARDS ? "Now just after it: " : "Now just before it: ");
    }
    for (size_t i = 0; i < hits->count; i++) {
        if (!hits->items[i].is_watchpoint) {
            say(console, "%s, ", hits->items[i].heading);
        }
    }
}

static void announce_between_turns(Console *console) {
    static const char *const effects[] = {
        [KEY_PLAYED] = "", [KEY_DISMISSED] = ", which closed a popup", [KEY_IGNORED] = ", ignored"};
    const Machine *machine = console->debugger->machine;
    const Bytes keys = buffer_bytes(&machine->timeline->keys);
    const Result result = machine->world->status.result;
    const size_t turn = machine->position.turn;
    if (turn == 0) {
        say(console, "Before the start of level %zu, with %zu key%s to come.\n",
            machine->timeline->level_index + 1, keys.size, plural_s(keys.size));
        return;
    }
    if (turn == 1) {
        say(console, "After the level's start");
    } else {
        say(console, "After move %zu (%s%s)", turn - 1, key_label(keys.data[turn - 2]).text,
            effects[machine->last_effect]);
    }
    if (result != RESULT_PLAYING) {
        say(console, ": the level is %s.\n", result_name(result));
    } else if (turn > keys.size) {
        say(console, ": no keys are left; \"key\" plays more.\n");
    } else {
        say(console, "; next is move %zu of %zu (%s).\n", turn, keys.size,
            key_label(keys.data[turn - 1]).text);
    }
}

static void announce_error(Console *console) {
    const Machine *machine = console->debugger->machine;
    if (machine->position.turn) {
        say(console, "Error in move %zu: ", machine->position.turn);
    } else {
        say(console, "Error in the level's start: ");
    }
    fault_describe(console->debugger->program, &machine->world->status.fault, console->out);
    say(console, "\n");
}

static void announce_frames(Console *console, bool with_instruction) {
    Debugger *debugger = console->debugger;
    const Machine *machine = debugger->machine;
    const Frame *frame = debugger_frame(debugger);
    const bool at_error = machine->moment.kind == MOMENT_ERROR;
    const Position call = {machine->position.turn, frame->call ? frame->call->first : 0};
    if (!frame->call || debugger->reason != STOP_ARRIVED || at_error ||
        !is_same_position(call, console->announced_call)) {
        describe_frame(console->out, &debugger->sources, machine, frame);
        say(console, "\n");
    }
    console->announced_call = call;
    if (at_error) {
        announce_code(console, debugger_code_frame(debugger), true);
    } else if (frame->call) {
        const ClassSource *source = source_of_class(&debugger->sources, frame->self->class);
        announce_code(console, frame,
                      with_instruction || !starts_a_line(source, frame->call->place));
    }
}

void announce_stop(Console *console, Heading heading, bool with_instruction) {
    const Debugger *debugger = console->debugger;
    const MomentKind kind = debugger->machine->moment.kind;
    console->listed_class = NULL;
    if (debugger->reason == STOP_INTERRUPTED) {
        say(console, "Interrupted%s.\n", heading == BACKWARDS ? " while searching the past" : "");
    } else if (debugger->reason == STOP_NO_FURTHER && heading == BACKWARDS) {
        say(console, "There is nothing earlier.\n");
    }
    if (kind == MOMENT_ERROR) {
        announce_error(console);
    }
    announce_hits(console, heading);
    if (kind == MOMENT_BETWEEN_TURNS) {
        announce_between_turns(console);
    } else {
        announce_frames(console, with_instruction);
    }
    show_displays(console);
}
