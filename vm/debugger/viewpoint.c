#include "vm/debugger/viewpoint.h"

#include <stdlib.h>
#include <string.h>

#include "vm/debugger/members.h"
#include "vm/debugger/words.h"
#include "vm/language/lexer.h"

const Object *self_of_viewpoint(const Viewpoint *viewpoint) {
    const World *world = viewpoint->world;
    const Object *self = viewpoint->self ? viewpoint->self : world_player(world);
    for (size_t slot = 1; !self && slot <= world->status.slot_count; slot++) {
        self = world_object(world, object_in_slot(world, slot)->reference);
    }
    return self;
}

const Object *present_object(const World *world, ObjectName name, Report *report) {
    const Object *object = find_object(world, name.serial);
    if (!object) {
        report_set_error(
            report, "%s#%u %s", name.class ? label_of_class(name.class).text : "", name.serial,
            name.serial > world->status.last_serial ? "has not been created yet"
                                                    : "has been destroyed and removed");
    }
    return object;
}

bool is_object_literal(const char *text) {
    const char *mark = strrchr(text, '#');
    size_t serial;
    if (!mark || !read_whole_number(mark + 1, &serial) || read_numbered(text, "class", &serial)) {
        return false;
    }
    const char *next = text;
    while (is_name_character((uint8_t)*next)) {
        next++;
    }
    return next == mark;
}

bool read_object_literal(const char *text, const World *world, ObjectName *name, Report *report) {
    const char *mark = strrchr(text, '#');
    size_t serial = 0;
    if (!read_whole_number(mark + 1, &serial) || serial == 0 || serial > UINT32_MAX) {
        return report_error(report, "%s is no object: serials count from 1", text);
    }
    *name = (ObjectName){NULL, (uint32_t)serial};
    if (mark > text) {
        char *class_name = trimmed_copy(text, mark);
        name->class = find_class_named(world->program, class_name, report);
        free(class_name);
        if (!name->class) {
            return false;
        }
    }
    const Object *object = find_object(world, name->serial);
    if (object && name->class && object->class != name->class) {
        return report_error(report, "object %zu is %s#%zu, not %s", serial,
                            label_of_class(object->class).text, serial, text);
    }
    name->class = object ? object->class : name->class;
    return true;
}

bool find_only_object(const World *world, const Class *class, ObjectName *name, Report *report) {
    size_t count = 0;
    for (size_t slot = world->status.slot_count; slot > 0; slot--) {
        const Object *object = object_in_slot(world, slot);
        if (object->class == class && !is_destroyed(object)) {
            *name = name_of_object(object);
            count++;
        }
    }
    const Label label = label_of_class(class);
    if (count == 0) {
        return report_error(
            report, "there is no %s on the board now; \"log %s destroy\" names any that are gone",
            label.text, label.text);
    }
    return count == 1 || report_error(report, "there are %zu of %s; name one, such as %s#%u", count,
                                      label.text, label.text, name->serial);
}

const Class *class_meant_by(Sources *sources, const Class *own, const char *word) {
    const size_t id = vocabulary_find(&sources->vocabulary, TERM_CLASS, bytes_of_string(word));
    if (id == NAME_ABSENT ||
        (own && find_variable_named(source_of_class(sources, own), word) != SIZE_MAX)) {
        return NULL;
    }
    return program_class(sources->program, (Value)id + 1);
}

const Class *class_named_in(const Viewpoint *viewpoint, const char *word) {
    const Object *self = self_of_viewpoint(viewpoint);
    return class_meant_by(viewpoint->sources, self ? self->class : NULL, word);
}
