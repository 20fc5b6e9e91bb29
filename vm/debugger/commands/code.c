// The commands that show frames, source and bytecode.
#include <stdlib.h>
#include <string.h>

#include "vm/debugger/commands/commands.h"
#include "vm/debugger/words.h"
#include "vm/disassembler.h"

enum {
    USUAL_FRAME_COUNT = 50,
    LISTED_LINES = 10,
};

typedef struct {
    size_t first;
    size_t last;
} LineRange;

static void show_frame(Console *console, size_t index) {
    Debugger *debugger = console->debugger;
    say(console, "#%-2zu ", index);
    describe_frame(console->out, &debugger->sources, debugger->machine,
                   &debugger->frames.items[index]);
    say(console, "\n");
}

bool command_backtrace(Console *console, const char *arguments) {
    const size_t outermost = console->debugger->frames.count - 1;
    size_t most = USUAL_FRAME_COUNT;
    if (!read_count(console, arguments, MAX_STEP_COUNT, &most)) {
        return false;
    }
    for (size_t i = 0; i < outermost && i < most; i++) {
        show_frame(console, i);
    }
    if (outermost > most) {
        say(console, "    (%zu more)\n", outermost - most);
    }
    show_frame(console, outermost);
    return true;
}

static void select_frame(Console *console, size_t index) {
    console->debugger->selected_frame = index;
    console->listed_class = NULL;
    console->announced_call = (Position){0};
    show_frame(console, index);
    announce_code(console, debugger_frame(console->debugger), false);
}

bool command_frame(Console *console, const char *arguments) {
    const size_t count = console->debugger->frames.count;
    size_t index = console->debugger->selected_frame;
    if (*arguments && (!read_whole_number(arguments, &index) || index >= count)) {
        return complain(console, "expected a frame from 0 to %zu", count - 1);
    }
    select_frame(console, index);
    return true;
}

static bool move_selection(Console *console, const char *arguments, bool outwards) {
    const size_t selected = console->debugger->selected_frame;
    const size_t room = outwards ? console->debugger->frames.count - 1 - selected : selected;
    size_t count = 1;
    if (!read_count(console, arguments, MAX_STEP_COUNT, &count)) {
        return false;
    }
    if (room == 0) {
        return complain(console, "this is the %s frame", outwards ? "outermost" : "innermost");
    }
    count = count < room ? count : room;
    select_frame(console, outwards ? selected + count : selected - count);
    return true;
}

bool command_up(Console *console, const char *arguments) {
    return move_selection(console, arguments, true);
}

bool command_down(Console *console, const char *arguments) {
    return move_selection(console, arguments, false);
}

bool command_stack(Console *console, const char *arguments) {
    (void)arguments;
    Debugger *debugger = console->debugger;
    const Frame *frame = debugger_code_frame(debugger);
    Operands operands = {0};
    if (frame) {
        debugger_operands(debugger, frame, &operands);
    }
    for (size_t i = 0; i < operands.count; i++) {
        say(console, "[%zu] ", i);
        describe_kept(console->out, debugger->machine->world,
                      operands.items[operands.count - 1 - i], SENSE_NUMBER);
        say(console, "\n");
    }
    if (!operands.count) {
        say(console, frame ? "The operand stack is empty.\n" : "No class code is running.\n");
    }
    free(operands.items);
    return true;
}

// The selected frame's place, if it is in this class.
static const CodePlace *current_place(const Console *console, const Class *class) {
    const Frame *frame = debugger_code_frame(console->debugger);
    return frame && frame->self->class == class ? &frame->call->place : NULL;
}

static void show_lines(Console *console, const ClassSource *source, LineRange range) {
    const CodePlace *current = current_place(console, source->class);
    const size_t current_line = current ? line_of_place(source, *current) : 0;
    size_t line = range.first;
    for (; line <= range.last && line <= source->lines.count; line++) {
        const Bytes text = source->lines.items[line - 1];
        const bool stops = breakpoints_on_line(&console->debugger->breakpoints, source, line);
        say(console, "%s%c%4zu%s%.*s\n", line == current_line ? "=>" : "  ", stops ? '*' : ' ',
            line, text.size ? "  " : "", (int)text.size, (const char *)text.data);
    }
    console->listed_class = source->class;
    console->first_listed_line = range.first;
    console->next_listed_line = line;
}

static LineRange lines_around(size_t line) {
    const size_t first = line > LISTED_LINES / 2 ? line - LISTED_LINES / 2 : 1;
    return (LineRange){first, first + LISTED_LINES - 1};
}

// Narrows a location to one class, and to a place in it unless the whole class is meant.
static bool find_code(Console *console, const char *text, Location *location) {
    const Program *program = console->debugger->program;
    if (!read_location(console, text, location)) {
        return false;
    }
    const Class *in_view = console_class_in_view(console);
    if (!location->class && in_view && location_covers_class(location, in_view)) {
        location->class = in_view;
    }
    for (size_t i = 0; !location->class && i < program->set->class_count; i++) {
        if (location_covers_class(location, &program->classes[i])) {
            location->class = &program->classes[i];
        }
    }
    if (!location->class) {
        return complain(console, "expected a place in the code, such as Box, Box.HITBY or Box:12");
    }
    if (location->kind == LOCATION_MESSAGE &&
        place_of_message(location->class, location->message, &location->place)) {
        location->kind = LOCATION_CODE;
    }
    return true;
}

static bool list_location(Console *console, const char *text) {
    Location location;
    if (!find_code(console, text, &location)) {
        return false;
    }
    const ClassSource *source = source_of_class(&console->debugger->sources, location.class);
    if (location.kind == LOCATION_CODE) {
        show_lines(console, source, lines_around(line_of_place(source, location.place)));
    } else {
        show_lines(console, source, (LineRange){1, SIZE_MAX});
    }
    return true;
}

static LineRange lines_to_list(const Console *console, const ClassSource *source,
                               const char *arguments) {
    const CodePlace *current = current_place(console, source->class);
    const size_t current_line = current ? line_of_place(source, *current) : 1;
    LineRange range;
    size_t line;
    if (read_whole_number(arguments, &line)) {
        return line <= source->lines.count ? lines_around(line) : (LineRange){0};
    }
    if (read_number_pair(arguments, &range.first, &range.last)) {
        return range;
    }
    if (*arguments) {
        line = console->listed_class ? console->first_listed_line : current_line;
        return (LineRange){line > LISTED_LINES ? line - LISTED_LINES : 1, line ? line - 1 : 0};
    }
    line = console->next_listed_line;
    return console->listed_class ? (LineRange){line, line + LISTED_LINES - 1}
                                 : lines_around(current_line);
}

bool command_list(Console *console, const char *arguments) {
    size_t first;
    size_t last;
    if (*arguments && strcmp(arguments, "-") != 0 && !read_whole_number(arguments, &first) &&
        !read_number_pair(arguments, &first, &last)) {
        return list_location(console, arguments);
    }
    const Class *class = console_class_in_view(console);
    if (!class) {
        return complain(console, "no class is in view; name one, as in \"list Box\"");
    }
    const ClassSource *source = source_of_class(&console->debugger->sources, class);
    const LineRange range = lines_to_list(console, source, arguments);
    if (range.first < 1 || range.first > range.last || range.first > source->lines.count) {
        return complain(console, "%s has %zu line%s", label_of_class(class).text,
                        source->lines.count, plural_s(source->lines.count));
    }
    show_lines(console, source, range);
    return true;
}

static void show_bytecode(Console *console, const Class *class, CodePlace around) {
    Debugger *debugger = console->debugger;
    const ClassSource *source = source_of_class(&debugger->sources, class);
    const CodePlace *current = current_place(console, class);
    Instructions instructions = {0};
    instructions_around(source, around, &instructions);
    for (size_t i = 0; i < instructions.count; i++) {
        const CodePlace place = {around.in_subroutines, (uint32_t)instructions.items[i].address};
        if (i == 0) {
            describe_location(console->out, &debugger->sources,
                              &(Location){LOCATION_CODE, class, .place = place});
            say(console, "\n");
        }
        if (starts_a_line(source, place)) {
            describe_line(console->out, source, line_of_place(source, place));
        }
        say(console, "%s%c%5s  ", current && is_same_place(*current, place) ? "=>" : "  ",
            breakpoints_at(&debugger->breakpoints, class, place) ? '*' : ' ',
            address_label(place).text);
        describe_instruction(console->out, debugger->program, class, place);
        say(console, "\n");
    }
    free(instructions.items);
}

bool command_disassemble(Console *console, const char *arguments) {
    const Frame *frame = debugger_code_frame(console->debugger);
    Location location;
    if (!*arguments) {
        if (!frame) {
            return complain(console, "no class code is running; name some, as in Box.HITBY");
        }
        show_bytecode(console, frame->self->class, frame->call->place);
    } else if (!find_code(console, arguments, &location)) {
        return false;
    } else if (location.kind == LOCATION_CODE) {
        show_bytecode(console, location.class, location.place);
    } else {
        disassemble_class(console->out, console->debugger->program->set, location.class->source);
    }
    return true;
}
