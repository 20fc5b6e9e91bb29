// What Tab may offer.
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "data/keys.h"
#include "engine/attributes.h"
#include "vm/debugger/commands/commands.h"
#include "vm/debugger/log.h"
#include "vm/debugger/words.h"
#include "vm/language/built_ins.h"
#include "vm/language/lexer.h"

static void offer(Completions *completions, const char *word) {
    if (word && *word && strncasecmp(word, completions->prefix, strlen(completions->prefix)) == 0) {
        LIST_ADD(completions->words, copy_string(word));
    }
}

static void offer_group(Completions *completions, const CommandGroup *group) {
    for (size_t i = 0; i < group->count; i++) {
        offer(completions, group->commands[i].name);
    }
}

static void offer_classes(Completions *completions, const Program *program) {
    for (size_t i = 0; i < program->set->class_count; i++) {
        offer(completions, label_of_class(&program->classes[i]).text);
    }
}

static void offer_blocks(Completions *completions, const Program *program, const Class *class) {
    for (size_t i = 0; i < class->handler_count; i++) {
        offer(completions, mb_message_label(program->set, class->handlers[i].message).text);
    }
}

static void offer_all_blocks(Completions *completions, const Program *program) {
    for (size_t i = 0; i < program->set->class_count; i++) {
        offer_blocks(completions, program, &program->classes[i]);
    }
}

static void offer_members(Completions *completions, Sources *sources, const Class *class) {
    for (unsigned number = 0; number <= UINT8_MAX; number++) {
        offer(completions, attribute_name((uint8_t)number));
    }
    const ClassSource *source = class ? source_of_class(sources, class) : NULL;
    for (size_t i = 0; source && i < source->variables.count; i++) {
        offer(completions, source->variables.items[i]);
    }
}

static bool ends_with(const char *text, char character) {
    return *text && text[strlen(text) - 1] == character;
}

// For text that ends in "Box." or "Box#5."; otherwise NULL.
static const Class *class_before_dot(const Console *console, const char *before) {
    const char *end = before + strlen(before) - 1;
    const char *start = end;
    while (start > before && (is_name_character((uint8_t)start[-1]) || start[-1] == '#')) {
        start--;
    }
    char *name = trimmed_copy(start, start + strcspn(start, "#."));
    Report report = {0};
    const Class *class = find_class_named(console->debugger->program, name, &report);
    free(name);
    return class;
}

// Just after "Box#", the serials of the boxes.
static void offer_serials(Console *console, const char *before, Completions *completions) {
    const World *world = console->debugger->machine->world;
    const Class *class = class_before_dot(console, before);
    for (size_t slot = 1; class && slot <= world->status.slot_count; slot++) {
        const Object *object = object_in_slot(world, slot);
        if (object->class == class && object->reference) {
            char *serial = format_string("%u", object->serial);
            offer(completions, serial);
            free(serial);
        }
    }
}

void complete_expression(Console *console, const char *before, Completions *completions) {
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    const Object *self = self_of_viewpoint(&viewpoint);
    if (ends_with(before, '#')) {
        offer_serials(console, before, completions);
        return;
    }
    if (ends_with(before, '.')) {
        offer_members(completions, viewpoint.sources, class_before_dot(console, before));
        return;
    }
    offer_members(completions, viewpoint.sources, self ? self->class : NULL);
    offer_classes(completions, console->debugger->program);
    const ClassSource *source = self ? source_of_class(viewpoint.sources, self->class) : NULL;
    for (size_t i = 0; source && i < source->arrays.count; i++) {
        offer(completions, source->arrays.items[i].name);
    }
    for (size_t i = 0; i < function_count; i++) {
        const Opcode opcode = built_in_functions[i].opcode;
        if (opcode != OP_UNKNOWN && opcode_table[opcode].pushes &&
            dropping_form(opcode) == OP_UNKNOWN) {
            offer(completions, built_in_functions[i].name);
        }
    }
}

void complete_location(Console *console, const char *before, Completions *completions) {
    const Program *program = console->debugger->program;
    const char *condition;
    free(split_condition(before, &condition));
    if (condition || ends_with(before, '#')) {
        complete_expression(console, before, completions);
    } else if (!*before) {
        offer_classes(completions, program);
        offer_all_blocks(completions, program);
    } else if (ends_with(before, '.')) {
        const Class *class = class_before_dot(console, before);
        if (!class) {
            offer_all_blocks(completions, program);
            return;
        }
        const ClassSource *source = source_of_class(&console->debugger->sources, class);
        offer_blocks(completions, program, class);
        for (size_t i = 0; i < source->subroutines.count; i++) {
            offer(completions, source->subroutines.items[i].name);
        }
    }
}

void complete_filter(Console *console, const char *before, Completions *completions) {
    if (ends_with(before, '#') || ends_with(before, '.')) {
        complete_location(console, before, completions);
        return;
    }
    complete_location(console, "", completions);
    for (size_t i = 0; i < COUNT_OF(log_kind_words); i++) {
        offer(completions, log_kind_words[i]);
    }
}

void complete_key(Console *console, const char *before, Completions *completions) {
    (void)console;
    (void)before;
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        offer(completions, key_name((uint8_t)code));
    }
}

void complete_command(Console *console, const char *before, Completions *completions) {
    (void)console;
    for (size_t i = 0; !*before && i < command_group_count; i++) {
        offer_group(completions, &command_groups[i]);
    }
    if (take_keyword(&before, "info") && !*before) {
        offer_group(completions, &info_group);
    }
}

static void complete_arguments(Console *console, const CommandGroup *groups, size_t group_count,
                               const char *before, Completions *completions) {
    char *name = take_word(&before);
    name[strcspn(name, "/")] = '\0';
    Report report = {0};
    const ConsoleCommand *command = find_console_command(groups, group_count, name, &report);
    free(name);
    if (command && command->completer) {
        command->completer(console, before, completions);
    }
}

void complete_info(Console *console, const char *before, Completions *completions) {
    if (*before) {
        complete_arguments(console, &info_group, 1, before, completions);
    } else {
        offer_group(completions, &info_group);
    }
}

static int compare_words(const void *first, const void *second) {
    return strcmp(*(char *const *)first, *(char *const *)second);
}

static void sort_and_thin(Completions *completions) {
    char **words = completions->words.items;
    const size_t count = completions->words.count;
    if (!count) {
        return;
    }
    qsort(words, count, sizeof *words, compare_words);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++) {
        if (strcmp(words[i], words[kept - 1]) == 0) {
            free(words[i]);
        } else {
            words[kept++] = words[i];
        }
    }
    completions->words.count = kept;
}

void console_complete(Console *console, const char *line, Completions *completions) {
    // Names of commands have dashes in them; anywhere else a dash is a sign.
    const char *text = after_blanks_in(line);
    const bool at_command = !strpbrk(text, " \t") || take_keyword(&text, "help");
    const char *start = line + strlen(line);
    while (start > line &&
           (is_name_character((uint8_t)start[-1]) || (at_command && start[-1] == '-'))) {
        start--;
    }
    *completions = (Completions){.start = (size_t)(start - line), .prefix = start};
    char *before = format_string("%.*s", (int)completions->start, line);
    if (*after_blanks_in(before)) {
        complete_arguments(console, command_groups, command_group_count, before, completions);
    } else {
        complete_command(console, "", completions);
    }
    free(before);
    sort_and_thin(completions);
}

char *completions_replacement(const Completions *completions) {
    const size_t count = completions->words.count;
    if (!count) {
        return NULL;
    }
    const char *first = completions->words.items[0];
    const char *last = completions->words.items[count - 1];
    size_t length = 0;
    while (first[length] && first[length] == last[length]) {
        length++;
    }
    // Not in the middle of a character.
    while (length && ((uint8_t)first[length] & 0xC0) == 0x80) {
        length--;
    }
    if (count > 1 && length <= strlen(completions->prefix)) {
        return NULL;
    }
    const bool is_command = count == 1 && completions->start == 0;
    return format_string("%.*s%s", (int)length, first, is_command ? " " : "");
}

void completions_free(Completions *completions) {
    for (size_t i = 0; i < completions->words.count; i++) {
        free(completions->words.items[i]);
    }
    free(completions->words.items);
}
