#include "vm/debugger/location.h"

#include <stdlib.h>
#include <string.h>

#include "data/file.h"
#include "vm/debugger/frames.h"
#include "vm/debugger/members.h"
#include "vm/debugger/words.h"

typedef struct {
    Location *location;
    const Viewpoint *viewpoint;
    const Program *program;
    Sources *sources;
    const Class *current;
    Report *report;
} Parser;

bool location_covers_class(const Location *location, const Class *class) {
    CodePlace place;
    if (location->kind == LOCATION_MOVE || (location->class && location->class != class)) {
        return false;
    }
    if (location->kind == LOCATION_CODE) {
        return true;
    }
    return location->message == ANY_MESSAGE ? class->handler_count > 0
                                            : place_of_message(class, location->message, &place);
}

static bool parse_address(const Parser *parser, const ClassSource *source, const char *text) {
    const char *digits = after_prefix(text, "s");
    size_t address;
    if (!read_whole_number(digits, &address) || address > UINT32_MAX) {
        return report_error(parser->report,
                            "expected an address such as *12, or *s12 among the subroutines");
    }
    const CodePlace place = {digits != text, (uint32_t)address};
    Instructions instructions = {0};
    instructions_around(source, place, &instructions);
    bool found = false;
    for (size_t i = 0; i < instructions.count; i++) {
        found |= instructions.items[i].address == address;
    }
    free(instructions.items);
    parser->location->place = place;
    return found || report_error(parser->report, "no instruction of %s starts at %s",
                                 label_of_class(source->class).text, address_label(place).text);
}

static bool parse_line_or_address(const Parser *parser, const char *text) {
    Location *location = parser->location;
    location->kind = LOCATION_CODE;
    if (!location->class) {
        return report_error(parser->report, "no class is in view; write CLASS:%s", text);
    }
    const ClassSource *source = source_of_class(parser->sources, location->class);
    size_t line;
    if (text[0] == '*') {
        return parse_address(parser, source, after_blanks_in(text + 1));
    }
    if (!read_whole_number(text, &line)) {
        return report_error(parser->report, "expected a line number or *ADDRESS after the colon");
    }
    return place_of_line(source, line, &location->place) ||
           report_error(parser->report, "%s has no code at or after line %s",
                        label_of_class(source->class).text, text);
}

static bool fail_member(const Parser *parser, const ClassSource *source, const char *name) {
    const Class *class = source->class;
    if (!check_name_is_clear(source, name, parser->report)) {
        return false;
    }
    Buffer known = {0};
    for (size_t i = 0; i < class->handler_count; i++) {
        buffer_format(&known, " %s",
                      mb_message_label(parser->program->set, class->handlers[i].message).text);
    }
    for (size_t i = 0; i < source->subroutines.count; i++) {
        buffer_format(&known, " %s", source->subroutines.items[i].name);
    }
    report_set_error(parser->report, "%s has no block or subroutine \"%s\"; it has%s",
                     label_of_class(class).text, name,
                     known.size ? buffer_string(&known) : " no code");
    buffer_free(&known);
    return false;
}

static bool take_subroutine(const Parser *parser, const Class *class, const char *name) {
    const NamedAddress *subroutine =
        find_subroutine_named(source_of_class(parser->sources, class), name);
    if (subroutine) {
        parser->location->kind = LOCATION_CODE;
        parser->location->class = class;
        parser->location->place = (CodePlace){true, subroutine->address};
    }
    return subroutine != NULL;
}

static bool take_message(const Parser *parser, const char *name) {
    Location *location = parser->location;
    location->message = ANY_MESSAGE;
    if (strcmp(name, "*") != 0 &&
        !find_message_named(parser->program->set, name, &location->message)) {
        return false;
    }
    for (size_t i = 0; i < parser->program->set->class_count; i++) {
        if (location_covers_class(location, &parser->program->classes[i])) {
            return true;
        }
    }
    return false;
}

static bool fail_name(const Parser *parser, const char *name) {
    const MbSet *set = parser->program->set;
    Value message;
    if (find_message_named(set, name, &message)) {
        return report_error(parser->report, "no class has a block for %s", name);
    }
    for (size_t i = 0; i < set->class_count; i++) {
        const ClassSource *source = source_of_class(parser->sources, &parser->program->classes[i]);
        if (!check_name_is_clear(source, name, parser->report)) {
            return false;
        }
    }
    Suggestion suggestion = {.wanted = bytes_of_string(name)};
    for (message = 0; message < MB_FIRST_USER_MESSAGE + set->message_count; message++) {
        suggestion_offer(&suggestion, mb_message_label(set, message).text);
    }
    for (size_t i = 0; i < set->class_count; i++) {
        suggestion_offer(&suggestion, mb_label(set->classes[i].name).text);
    }
    return report_error(parser->report, "\"%s\" is no class, message or subroutine%s", name,
                        suggestion.hint[0] ? suggestion.hint : "; \"help break\" lists the forms");
}

static bool parse_member(const Parser *parser, const char *name) {
    const Class *class = parser->location->class;
    if (!class) {
        return take_message(parser, name) || fail_name(parser, name);
    }
    return take_subroutine(parser, class, name) || take_message(parser, name) ||
           fail_member(parser, source_of_class(parser->sources, class), name);
}

static bool parse_receiver(const Parser *parser, const char *text, Report *report) {
    if (strcmp(text, "*") == 0) {
        return true;
    }
    if (path_has_extension(text, ".hmc")) {
        return report_error(report,
                            "a set does not know its source files' lines; write CLASS:LINE, "
                            "with the number that \"list CLASS\" shows");
    }
    ObjectName name = {0};
    if (!is_object_literal(text)) {
        name.class = find_class_named(parser->program, text, report);
    } else if (!find_object_named(text, parser->viewpoint, &name, report)) {
        return false;
    }
    parser->location->class = name.class;
    parser->location->serial = name.serial;
    return name.class || name.serial;
}

static bool parse_subroutine_anywhere(const Parser *parser, const char *name) {
    if (parser->current && take_subroutine(parser, parser->current, name)) {
        return true;
    }
    size_t count = 0;
    for (size_t i = 0; i < parser->program->set->class_count; i++) {
        count += take_subroutine(parser, &parser->program->classes[i], name);
    }
    if (count > 1) {
        return report_error(parser->report, "%zu classes have a subroutine %s; write one, as %s.%s",
                            count, name, label_of_class(parser->location->class).text, name);
    }
    return count == 1 || fail_name(parser, name);
}

// A class called Key must not hide the message KEY, nor the other way about.
static bool parse_bare_name(const Parser *parser, const char *name) {
    const bool is_class = vocabulary_find(&parser->sources->vocabulary, TERM_CLASS,
                                          bytes_of_string(name)) != NAME_ABSENT;
    if (!is_class && take_message(parser, name)) {
        return true;
    }
    Report no_class = {0};
    if (parse_receiver(parser, name, is_object_literal(name) ? parser->report : &no_class)) {
        // With any message, or with none in a class that has only subroutines.
        parser->location->message = ANY_MESSAGE;
        return true;
    }
    return parse_subroutine_anywhere(parser, name);
}

static const char *separator_in(const char *text) {
    const char *colon = last_at_top_level(text, ':');
    return colon ? colon : last_at_top_level(text, '.');
}

bool location_parse(Location *location, const char *text, const Viewpoint *viewpoint,
                    const Class *current, Report *report) {
    const Parser parser = {location,           viewpoint, viewpoint->world->program,
                           viewpoint->sources, current,   report};
    size_t number;
    *location = (Location){.kind = LOCATION_MESSAGE};
    if (take_keyword(&text, "move")) {
        location->kind = LOCATION_MOVE;
        return (read_whole_number(text, &location->move) && location->move > 0) ||
               report_error(report, "expected the number of a move, counting from 1");
    }
    const char *separator = separator_in(text);
    if (!separator && (read_whole_number(text, &number) || (text[0] == '*' && text[1]))) {
        location->class = current;
        return parse_line_or_address(&parser, text);
    }
    if (!separator) {
        return parse_bare_name(&parser, text);
    }
    const bool is_scoped = *separator == ':' && separator > text && separator[-1] == ':';
    char *receiver = trimmed_copy(text, separator - is_scoped);
    const bool known = parse_receiver(&parser, receiver, report);
    const char *rest = after_blanks_in(separator + 1);
    free(receiver);
    return known && (*separator == ':' && !is_scoped ? parse_line_or_address(&parser, rest)
                                                     : parse_member(&parser, rest));
}

static void describe_code(Buffer *out, const ClassSource *source, CodePlace place) {
    describe_routine(out, source, place);
    buffer_add_string(out, " at ");
    describe_place(out, source, place);
    if (!starts_a_line(source, place)) {
        buffer_format(out, ", address %s", address_label(place).text);
    }
}

void describe_location(Buffer *out, Sources *sources, const Location *location) {
    const Class *class = location->class;
    CodePlace place;
    if (location->kind == LOCATION_MOVE) {
        buffer_format(out, "move %zu", location->move);
        return;
    }
    if (location->serial) {
        describe_name(out, (ObjectName){class, location->serial});
    } else {
        buffer_add_string(out, class ? label_of_class(class).text : "*");
    }
    if (location->kind == LOCATION_CODE) {
        describe_code(out, source_of_class(sources, class), location->place);
    } else if (location->message == ANY_MESSAGE) {
        buffer_add_string(out, ".*");
    } else {
        buffer_format(out, ".%s", mb_message_label(sources->program->set, location->message).text);
        if (class && place_of_message(class, location->message, &place)) {
            buffer_add_string(out, " at ");
            describe_place(out, source_of_class(sources, class), place);
        }
    }
}
