#include "vm/debugger/watch.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "engine/fields.h"
#include "vm/debugger/members.h"
#include "vm/debugger/words.h"
#include "vm/language/lexer.h"
#include "vm/language/scope.h"

static bool parse_cell(Watch *watch, Buffer *name, size_t x, size_t y, Report *report) {
    if (!check_cell(x, y, report)) {
        return false;
    }
    *watch = (Watch){.kind = WATCH_CELL, .x = (Value)x, .y = (Value)y};
    buffer_format(name, "cell %zu,%zu", x, y);
    return true;
}

static bool ask_between(const char *start, const char *end, const Viewpoint *viewpoint,
                        Value *value, Report *report) {
    char *text = trimmed_copy(start, end);
    const Answer answer = inquire_once(text, viewpoint, report);
    free(text);
    *value = answer.value;
    return answer.kind == ANSWER_GIVEN;
}

static bool parse_element(Watch *watch, Buffer *name, const char *text, const char *bracket,
                          const Viewpoint *viewpoint, Report *report) {
    char *inside = trimmed_copy(bracket + 1, text + strlen(text) - 1);
    const char *end = inside + strlen(inside);
    const char *comma = last_at_top_level(inside, ',');
    Value array = 0;
    Value i = 0;
    Value j = 0;
    // Asking for the element itself checks the array and its bounds.
    const bool ok = inquire_once(text, viewpoint, report).kind == ANSWER_GIVEN &&
                    ask_between(text, bracket, viewpoint, &array, report) &&
                    ask_between(inside, comma ? comma : end, viewpoint, &i, report) &&
                    (!comma || ask_between(comma + 1, end, viewpoint, &j, report));
    free(inside);
    const Program *program = viewpoint->world->program;
    if (!ok || array - FIRST_ARRAY >= program->arrays.count) {
        return report_error(report, "expected an array before the [");
    }
    const ArrayShape shape = program->arrays.items[array - FIRST_ARRAY];
    *watch = (Watch){.kind = WATCH_ELEMENT, .index = shape.start + i * shape.height + j};
    buffer_format(name, comma ? "%.*s[%u, %u]" : "%.*s[%u]", (int)(bracket - text), text, i, j);
    return true;
}

static bool parse_member(Watch *watch, Buffer *name, ObjectName owner, const char *member,
                         Sources *sources, Report *report) {
    const ClassSource *source = owner.class ? source_of_class(sources, owner.class) : NULL;
    const size_t variable = source ? find_variable_named(source, member) : SIZE_MAX;
    const int attribute = find_attribute_named(member);
    if (attribute >= 0 && attribute_field((uint8_t)attribute).kind == FIELD_MESSAGE) {
        return report_error(report,
                            "%s belongs to a message, and never changes; try "
                            "\"break MESSAGE if CONDITION\"",
                            member);
    }
    if (attribute >= 0) {
        *watch = (Watch){WATCH_ATTRIBUTE, owner, .index = (size_t)attribute};
        member = attribute_name((uint8_t)attribute);
    } else if (variable != SIZE_MAX) {
        *watch = (Watch){WATCH_VARIABLE, owner, .index = variable};
        member = source->variables.items[variable];
    } else {
        return fail_no_member(source, member, report);
    }
    describe_name(name, owner);
    buffer_format(name, ".%s", member);
    return true;
}

static bool is_member_of(const Object *self, const char *text, Sources *sources) {
    const int attribute = find_attribute_named(text);
    if (!self || attribute == ATTRIBUTE_MSG_FROM) {
        return false;
    }
    return attribute >= 0 ||
           find_variable_named(source_of_class(sources, self->class), text) != SIZE_MAX;
}

// An object, with or without a member after it.
static bool parse_owned(Watch *watch, Buffer *name, const char *text, const Viewpoint *viewpoint,
                        Report *report) {
    const char *dot = last_at_top_level(text, '.');
    dot = dot && is_identifier(bytes_of_string(dot + 1)) ? dot : NULL;
    char *owner_text = trimmed_copy(text, dot ? dot : text + strlen(text));
    ObjectName owner = {.class = class_named_in(viewpoint, owner_text)};
    const bool whole_class =
        owner.class && dot && find_attribute_named(dot + 1) == ATTRIBUTE_DESTROYED;
    const bool found = whole_class || find_object_named(owner_text, viewpoint, &owner, report);
    free(owner_text);
    if (whole_class) {
        *watch = (Watch){.kind = WATCH_LOSSES, .owner = owner};
        buffer_format(name, "any %s.Destroyed", label_of_class(owner.class).text);
        return true;
    }
    if (!found || dot) {
        return found && parse_member(watch, name, owner, dot + 1, viewpoint->sources, report);
    }
    *watch = (Watch){.kind = WATCH_OBJECT, .owner = owner};
    describe_name(name, owner);
    return true;
}

static bool parse_expression(Watch *watch, Buffer *name, const char *text,
                             const Viewpoint *viewpoint, Report *report) {
    const Answer answer = inquire_once(text, viewpoint, report);
    if (answer.kind != ANSWER_GIVEN) {
        return false;
    }
    *watch = (Watch){WATCH_EXPRESSION, name_of_object(self_of_viewpoint(viewpoint)),
                     .expression = inquiry_of(text), .sources = viewpoint->sources,
                     .sense = answer.sense};
    buffer_format(name, "%s, for ", text);
    describe_name(name, watch->owner);
    return true;
}

static bool has_a_name(const char *text) {
    while (*text && !isalpha((unsigned char)*text) && *text != '#') {
        text++;
    }
    return *text != '\0';
}

// Such as MoveNumber or HeightAt(3, 4), where an object would have been watched for its place.
static bool gives_a_number(const char *text, const Viewpoint *viewpoint) {
    if (last_at_top_level(text, '.') || find_attribute_named(text) >= 0 ||
        class_named_in(viewpoint, text)) {
        return false;
    }
    const Answer answer = inquire_once(text, viewpoint, &(Report){0});
    return answer.kind == ANSWER_GIVEN && !world_object(viewpoint->world, answer.value) &&
           answer.value - FIRST_ARRAY >= viewpoint->world->program->arrays.count;
}

bool watch_parse(Watch *watch, Buffer *name, const char *text, const Viewpoint *viewpoint,
                 Report *report) {
    size_t x;
    size_t y;
    const bool says_cell = take_keyword(&text, "cell");
    if (read_number_pair(text, &x, &y)) {
        return parse_cell(watch, name, x, y, report);
    }
    if (says_cell || !has_a_name(text)) {
        return report_error(report, "expected something that can change: an attribute, a variable, "
                                    "an object, a cell X,Y, or an expression that uses them");
    }
    if (last_operand(text) != text) {
        return parse_expression(watch, name, text, viewpoint, report);
    }
    const char *bracket = last_at_top_level(text, '[');
    if (bracket && text[strlen(text) - 1] == ']') {
        return parse_element(watch, name, text, bracket, viewpoint, report);
    }
    const Object *self = self_of_viewpoint(viewpoint);
    if (is_member_of(self, text, viewpoint->sources)) {
        return parse_member(watch, name, name_of_object(self), text, viewpoint->sources, report);
    }
    return (gives_a_number(text, viewpoint) ? parse_expression : parse_owned)(watch, name, text,
                                                                              viewpoint, report);
}

void watch_free(Watch *watch) {
    inquiry_free(&watch->expression);
    free(watch->latest.items);
    free(watch->earlier.items);
}

static const Object *find_owner(Watch *watch, const World *world) {
    if (!watch->has_searched && watch->owner.serial <= world->status.last_serial) {
        watch->object = find_object(world, watch->owner.serial);
        watch->has_searched = true;
    }
    const Object *object = watch->object;
    const bool present = object && object->serial == watch->owner.serial &&
                         !(object->flags & FLAG_REMOVED) &&
                         (!watch->owner.class || object->class == watch->owner.class);
    return present ? object : NULL;
}

static void read_owner(Watch *watch, const World *world, Reading *reading) {
    const Object *object = find_owner(watch, world);
    if (watch->kind == WATCH_ATTRIBUTE && watch->index == ATTRIBUTE_DESTROYED) {
        // Neither creation nor removal is a change in this.
        LIST_ADD(*reading,
                 (KeptValue){.value = object ? is_destroyed(object) : watch->has_searched});
    } else if (!object) {
        return;
    } else if (watch->kind == WATCH_ATTRIBUTE) {
        LIST_ADD(*reading, keep_value(world, read_attribute(object, (uint8_t)watch->index)));
    } else if (watch->kind == WATCH_VARIABLE) {
        LIST_ADD(*reading, keep_value(world, object->variables[watch->index]));
    } else if (!is_destroyed(object)) {
        LIST_ADD(*reading, (KeptValue){.value = object->x});
        LIST_ADD(*reading, (KeptValue){.value = object->y});
    }
}

static void read_expression(Watch *watch, World *world, Reading *reading) {
    const Viewpoint viewpoint = {watch->sources, world, .self = find_owner(watch, world)};
    Report report;
    report_clear(&report);
    const Answer answer = viewpoint.self ? inquiry_ask(&watch->expression, &viewpoint, &report)
                                         : (Answer){.kind = ANSWER_ABSENT};
    if (answer.kind == ANSWER_GIVEN) {
        LIST_ADD(*reading, keep_value(world, answer.value));
    }
}

static void take_reading(Watch *watch, World *world, Reading *reading) {
    reading->count = 0;
    if (watch->kind == WATCH_ELEMENT) {
        LIST_ADD(*reading, keep_value(world, world->arrays[watch->index]));
    } else if (watch->kind == WATCH_EXPRESSION) {
        read_expression(watch, world, reading);
    } else if (watch->kind == WATCH_LOSSES) {
        const Roster *roster = &world->rosters[FIRST_CLASS_ROSTER + watch->owner.class->index];
        LIST_ADD(*reading, (KeptValue){.value = roster->living});
    } else if (watch->kind == WATCH_CELL) {
        for (const Object *object = world_bottom(world, watch->x, watch->y); object;
             object = object->above) {
            if (!is_destroyed(object)) {
                LIST_ADD(*reading, (KeptValue){object->reference, name_of_object(object), false});
            }
        }
    } else {
        read_owner(watch, world, reading);
    }
}

void watch_prime(Watch *watch, World *world) {
    watch->object = NULL;
    watch->has_searched = false;
    take_reading(watch, world, &watch->latest);
}

bool watch_has_changed(Watch *watch, World *world) {
    Reading now = watch->earlier;
    take_reading(watch, world, &now);
    bool changed = now.count != watch->latest.count;
    for (size_t i = 0; !changed && i < now.count; i++) {
        changed = now.items[i].value != watch->latest.items[i].value;
    }
    watch->earlier = watch->latest;
    watch->latest = now;
    return changed &&
           (watch->kind != WATCH_LOSSES || now.items[0].value < watch->earlier.items[0].value);
}

void describe_reading(Buffer *out, const World *world, const Watch *watch, const Reading *reading) {
    if (reading->count == 0) {
        buffer_add_string(out, watch->kind == WATCH_CELL ? "<empty>" : "<not there>");
    } else if (watch->kind == WATCH_LOSSES) {
        buffer_format(out, "%u left", reading->items[0].value);
    } else if (watch->kind == WATCH_OBJECT) {
        buffer_format(out, "at %u,%u", reading->items[0].value, reading->items[1].value);
    } else {
        const Sense sense = watch->kind == WATCH_ATTRIBUTE
                                ? sense_of_attribute((uint8_t)watch->index)
                                : watch->sense;
        for (size_t i = 0; i < reading->count; i++) {
            buffer_add_string(out, i ? " " : "");
            describe_kept(out, world, reading->items[i], sense);
        }
    }
}
