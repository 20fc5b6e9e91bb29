// The commands that show values and objects.
#include <stdlib.h>
#include <string.h>

#include "engine/fields.h"
#include "vm/debugger/commands/commands.h"
#include "vm/debugger/properties.h"
#include "vm/debugger/words.h"

enum {
    LINE_WIDTH = 80,
    MAX_SHOWN_ELEMENTS = 2000,
};

static void show_array(Console *console, const World *world, ArrayShape shape) {
    const Value *elements = world->arrays + shape.start;
    for (size_t j = 0, shown = 0; j < shape.height; j++) {
        say(console, shape.height > 1 ? "\n  [*, %zu]" : "\n ", j);
        for (size_t i = 0; i < shape.width; i++) {
            if (shown++ == MAX_SHOWN_ELEMENTS) {
                say(console, " ...");
                return;
            }
            say(console, " ");
            describe_value(console->out, world, elements[i * shape.height + j], SENSE_NUMBER);
        }
    }
}

static void show_answer(Console *console, Answer answer, char format) {
    const World *world = console->debugger->machine->world;
    const Value value = answer.value;
    if (format == 'x') {
        say(console, "0x%X", value);
    } else if (format == 'd') {
        say(console, "%d", (int32_t)value);
    } else if (format == 't') {
        for (int bit = value ? 31 - __builtin_clz(value) : 0; bit >= 0; bit--) {
            say(console, "%u", value >> bit & 1);
        }
    } else {
        describe_value(console->out, world, value, answer.sense);
        if (value - FIRST_ARRAY < world->program->arrays.count) {
            show_array(console, world, world->program->arrays.items[value - FIRST_ARRAY]);
        }
    }
    say(console, "\n");
}

bool command_print(Console *console, const char *arguments) {
    char format = '\0';
    if (arguments[0] == '/') {
        format = arguments[1];
        if (!format || !strchr("xdt", format) || (arguments[2] && !strchr(" \t", arguments[2]))) {
            return complain(console, "expected /x, /d or /t");
        }
        arguments = after_blanks_in(arguments + 2);
    }
    if (!*arguments) {
        return complain(console, "expected an expression, such as Xloc + 1");
    }
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    const Answer answer = inquire_once(arguments, &viewpoint, console->report);
    if (answer.kind == ANSWER_GIVEN) {
        say(console, "%s = ", arguments);
        show_answer(console, answer, format);
    }
    return answer.kind == ANSWER_GIVEN;
}

// One that means nothing in this frame is left out.
static void show_display(Console *console, Display *display) {
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    Report report = {0};
    const Answer answer = inquiry_ask(&display->inquiry, &viewpoint, &report);
    if (answer.kind == ANSWER_UNWORDED) {
        return;
    }
    say(console, "%zu: %s = ", display->number, display->inquiry.text);
    if (answer.kind == ANSWER_GIVEN) {
        show_answer(console, answer, '\0');
    } else {
        say(console, "<%s>\n", report.error);
    }
}

void show_displays(Console *console) {
    for (size_t i = 0; i < console->displays.count; i++) {
        show_display(console, &console->displays.items[i]);
    }
}

bool command_display(Console *console, const char *arguments) {
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    const Object *self = self_of_viewpoint(&viewpoint);
    if (!*arguments) {
        show_displays(console);
        return true;
    }
    if (!inquiry_check(arguments, &viewpoint, self ? self->class : NULL, console->report)) {
        return false;
    }
    LIST_ADD(console->displays, (Display){++console->last_display_number, inquiry_of(arguments)});
    show_display(console, &console->displays.items[console->displays.count - 1]);
    return true;
}

bool command_undisplay(Console *console, const char *arguments) {
    const size_t before = console->displays.count;
    size_t number = 0;
    if (!read_count(console, arguments, MAX_STEP_COUNT, &number)) {
        return false;
    }
    console->displays.count = 0;
    for (size_t i = 0; i < before; i++) {
        Display *display = &console->displays.items[i];
        if (!number || display->number == number) {
            inquiry_free(&display->inquiry);
        } else {
            console->displays.items[console->displays.count++] = *display;
        }
    }
    return !number || console->displays.count < before ||
           complain(console, "there is no display %zu", number);
}

static void show_packed(Console *console, const Properties *properties, size_t first, size_t end) {
    size_t column = 0;
    for (size_t i = first; i < end; i++) {
        const Property *property = &properties->list.items[i];
        const size_t length = strlen(property->name) + strlen(property->value) + strlen(",  = ");
        if (column && column + length >= LINE_WIDTH) {
            say(console, ",\n");
            column = 0;
        }
        say(console, "%s%s = %s", column ? ", " : "  ", property->name, property->value);
        column += length;
    }
    say(console, column ? "\n" : "");
}

static void show_object(Console *console, const Object *object) {
    Debugger *debugger = console->debugger;
    Properties properties = {0};
    gather_properties(&properties, &debugger->sources, debugger->machine->world, object);
    describe_object(console->out, object);
    say(console, " at %u,%u%s\n", object->x, object->y, is_destroyed(object) ? ", destroyed" : "");
    show_packed(console, &properties, properties.variable_count, properties.list.count);
    if (properties.variable_count) {
        say(console, "Variables:\n");
        show_packed(console, &properties, 0, properties.variable_count);
    }
    properties_free(&properties);
}

static bool show_objects_in_cell(Console *console, size_t x, size_t y) {
    if (!check_cell(x, y, console->report)) {
        return false;
    }
    const Object *object = world_bottom(console->debugger->machine->world, (Value)x, (Value)y);
    if (!object) {
        say(console, "Nothing is at %zu,%zu.\n", x, y);
    }
    for (; object; object = object->above) {
        show_object(console, object);
    }
    return true;
}

bool info_object(Console *console, const char *arguments) {
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    size_t x;
    size_t y;
    ObjectName name;
    if (read_number_pair(arguments, &x, &y)) {
        return show_objects_in_cell(console, x, y);
    }
    const Object *object =
        find_object_named(*arguments ? arguments : "Self", &viewpoint, &name, console->report)
            ? present_object(viewpoint.world, name, console->report)
            : NULL;
    if (object) {
        show_object(console, object);
    }
    return object != NULL;
}

static bool show_named(Console *console, const char *name, bool with_elements) {
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    const Answer answer = inquire_once(name, &viewpoint, console->report);
    if (answer.kind != ANSWER_GIVEN) {
        return false;
    }
    say(console, "%s = ", name);
    if (with_elements) {
        show_answer(console, answer, '\0');
    } else {
        describe_value(console->out, viewpoint.world, answer.value, answer.sense);
        say(console, "\n");
    }
    return true;
}

bool info_locals(Console *console, const char *arguments) {
    (void)arguments;
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    const Object *self = self_of_viewpoint(&viewpoint);
    const ClassSource *source = self ? source_of_class(viewpoint.sources, self->class) : NULL;
    if (!source || source->variables.count + source->arrays.count == 0) {
        say(console, "No variables.\n");
        return true;
    }
    for (size_t i = 0; i < source->variables.count; i++) {
        say(console, "%s = ", source->variables.items[i]);
        describe_value(console->out, viewpoint.world, self->variables[i], SENSE_NUMBER);
        say(console, "\n");
    }
    bool ok = true;
    for (size_t i = 0; ok && i < source->arrays.count; i++) {
        ok = show_named(console, source->arrays.items[i].name, false);
    }
    return ok;
}

bool info_args(Console *console, const char *arguments) {
    (void)arguments;
    static const char *const names[] = {"Self", "Msg", "MsgFrom", "MsgArg1", "MsgArg2"};
    if (!debugger_frame(console->debugger)->call) {
        return complain(console, "the selected frame is the engine's; select a message's");
    }
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(names); i++) {
        ok = show_named(console, names[i], false);
    }
    return ok;
}
