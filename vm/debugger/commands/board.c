// The commands that show the level as a whole.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "data/mb/special_text.h"
#include "vm/debugger/commands/commands.h"
#include "vm/debugger/words.h"

enum {
    LINE_WIDTH = 80,
};

// The part of the board to draw, and a character for each class that shows in it.
typedef struct {
    Value width;
    Value height;
    const Class *class_of_character[128];
    char *character_of_class; // by Class.index
} Legend;

static const Object *top_visible(const World *world, Value x, Value y) {
    const Object *top = NULL;
    for (const Object *object = world_bottom(world, x, y); object; object = object->above) {
        top = object->flags & (FLAG_DESTROYED | FLAG_INVISIBLE) ? top : object;
    }
    return top;
}

static void give_character(Legend *legend, const Class *class, const char *choices) {
    for (; *choices && !legend->character_of_class[class->index]; choices++) {
        const unsigned char character = (unsigned char)*choices;
        if (character < 128 && isgraph(character) && !strchr("[]?", character) &&
            !legend->class_of_character[character]) {
            legend->class_of_character[character] = class;
            legend->character_of_class[class->index] = *choices;
        }
    }
}

static void give_letter(Legend *legend, const Object *object) {
    const Label name = label_of_class(object->class);
    const char initial[] = {(char)toupper((unsigned char)name.text[0]),
                            (char)tolower((unsigned char)name.text[0]), '\0'};
    give_character(legend, object->class, object->flags & FLAG_PLAYER ? "@" : "");
    give_character(legend, object->class, strcasestr(name.text, "floor") ? "." : "");
    give_character(legend, object->class, strcasestr(name.text, "wall") ? "#" : "");
    give_character(legend, object->class, initial);
    give_character(legend, object->class, name.text);
    give_character(legend, object->class,
                   "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz+*%&$=~^");
}

static void survey(Legend *legend, const World *world) {
    for (Value y = 1; y <= BOARD_HEIGHT; y++) {
        for (Value x = 1; x <= BOARD_WIDTH; x++) {
            const Object *object = top_visible(world, x, y);
            if (world_bottom(world, x, y)) {
                legend->width = x > legend->width ? x : legend->width;
                legend->height = y;
            }
            if (object && !legend->character_of_class[object->class->index]) {
                give_letter(legend, object);
            }
        }
    }
}

static void end_trimmed_line(Console *console) {
    Buffer *out = console->out;
    while (out->size && out->data[out->size - 1] == ' ') {
        buffer_truncate(out, out->size - 1);
    }
    say(console, "\n");
}

static void draw_column_numbers(Console *console, Value width) {
    for (Value unit = width >= 10 ? 10 : 1; unit > 0; unit /= 10) {
        say(console, "  ");
        for (Value x = 1; x <= width; x++) {
            say(console, " %c", x >= unit ? (int)('0' + x / unit % 10) : ' ');
        }
        end_trimmed_line(console);
    }
}

static void draw_row(Console *console, const Legend *legend, Value y, const Object *self) {
    const World *world = console->debugger->machine->world;
    const Value marked = self && self->y == y ? self->x : 0;
    say(console, "%2u", y);
    for (Value x = 1; x <= legend->width + 1; x++) {
        const Object *object = top_visible(world, x, y);
        const char character = object ? legend->character_of_class[object->class->index] : ' ';
        say(console, "%c%c",
            x == marked                 ? '['
            : marked && x == marked + 1 ? ']'
                                        : ' ',
            character ? character : '?');
    }
    end_trimmed_line(console);
}

static void draw_legend(Console *console, const Legend *legend) {
    size_t line_start = console->out->size;
    for (size_t character = 0; character < COUNT_OF(legend->class_of_character); character++) {
        const Class *class = legend->class_of_character[character];
        if (!class) {
            continue;
        }
        const Label name = label_of_class(class);
        if (console->out->size - line_start + strlen(name.text) + 2 > LINE_WIDTH) {
            end_trimmed_line(console);
            line_start = console->out->size;
        }
        say(console, "%c %s   ", (int)character, name.text);
    }
    end_trimmed_line(console);
}

static void show_object_line(Console *console, const Object *object) {
    describe_object(console->out, object);
    say(console, " at %u,%u, image %u, facing %s%s%s\n", object->x, object->y, object->image,
        compass_word(object->direction), object->flags & FLAG_INVISIBLE ? ", invisible" : "",
        is_destroyed(object) ? ", destroyed" : "");
}

static bool show_cell(Console *console, const char *text) {
    const World *world = console->debugger->machine->world;
    size_t x;
    size_t y;
    if (!read_number_pair(text, &x, &y)) {
        return complain(console, "expected a cell, such as 3,4");
    }
    if (!check_cell(x, y, console->report)) {
        return false;
    }
    const Object *object = world->cells[cell_index((Value)x, (Value)y)].top;
    if (!object) {
        say(console, "Nothing is at %zu,%zu.\n", x, y);
    }
    for (; object; object = object->below) {
        show_object_line(console, object);
    }
    return true;
}

bool command_board(Console *console, const char *arguments) {
    const World *world = console->debugger->machine->world;
    if (*arguments) {
        return show_cell(console, arguments);
    }
    Legend legend = {.character_of_class = allocate(world->program->set->class_count, 1)};
    survey(&legend, world);
    draw_column_numbers(console, legend.width);
    for (Value y = 1; y <= legend.height; y++) {
        draw_row(console, &legend, y, debugger_frame(console->debugger)->self);
    }
    draw_legend(console, &legend);
    free(legend.character_of_class);
    return true;
}

bool info_objects(Console *console, const char *arguments) {
    const World *world = console->debugger->machine->world;
    if (!*arguments) {
        return complain(console, "expected a class; \"info classes\" lists them");
    }
    const Class *class = find_class_named(world->program, arguments, console->report);
    if (!class) {
        return false;
    }
    const size_t before = console->out->size;
    for (size_t cell = 0; cell < GRID_CELLS; cell++) {
        for (const Object *object = world->cells[cell].bottom; object; object = object->above) {
            if (object->class == class) {
                show_object_line(console, object);
            }
        }
    }
    if (console->out->size == before) {
        const Label name = label_of_class(class);
        say(console,
            "There is no %s on the board now; \"log %s destroy\" names any that are gone.\n",
            name.text, name.text);
    }
    return true;
}

bool info_classes(Console *console, const char *arguments) {
    (void)arguments;
    const Program *program = console->debugger->program;
    for (const Class *class = program->classes;
         class < program->classes + program->set->class_count; class ++) {
        const ClassSource *source = source_of_class(&console->debugger->sources, class);
        say(console, "%-16s", label_of_class(class).text);
        for (size_t i = 0; i < class->handler_count; i++) {
            say(console, " %s", mb_message_label(program->set, class->handlers[i].message).text);
        }
        for (size_t i = 0; i < source->subroutines.count; i++) {
            say(console, " %s", source->subroutines.items[i].name);
        }
        end_trimmed_line(console);
    }
    return true;
}

bool info_level(Console *console, const char *arguments) {
    (void)arguments;
    Debugger *debugger = console->debugger;
    const World *world = debugger->machine->world;
    say(console, "Level %u of %zu: ", world->level_index + 1, world->program->set->level_count);
    special_text_title(console->out, world->level->description);
    say(console, "\nAt: ");
    describe_frame(console->out, &debugger->sources, debugger->machine,
                   &debugger->frames.items[debugger->frames.count - 1]);
    say(console, "\nMoveNumber: %u\nResult: %s\n", world->status.move_number,
        result_name(world->status.result));
    for (size_t i = 0; i < world->inventory.count; i++) {
        const InventoryEntry entry = world->inventory.items[i];
        say(console, "%s %s/%u=%u%s", i ? "" : "Inventory:",
            label_of_class(program_class(world->program, entry.class_value)).text, entry.image,
            entry.value, i + 1 == world->inventory.count ? "\n" : "");
    }
    if (world->status.popup_waiting) {
        say(console, "Popup: ");
        describe_special_text(console->out, buffer_bytes(&world->popup));
        say(console, "\n");
    }
    return true;
}
