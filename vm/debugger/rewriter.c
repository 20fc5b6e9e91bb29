#include "vm/debugger/rewriter.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "engine/attributes.h"
#include "vm/debugger/words.h"
#include "vm/language/lexer.h"
#include "vm/language/scope.h"

#define DIGITS "0123456789"

static char *name_at(const char *text) {
    const char *end = text;
    while (is_name_character((uint8_t)*end)) {
        end++;
    }
    return trimmed_copy(text, end);
}

// The compiler reads attributes, but neither variables nor anything of a removed object.
static bool rewrite_object(Rewriter *rewriter, ObjectName name) {
    const World *world = rewriter->viewpoint->world;
    const Object *object = find_object(world, name.serial);
    char *member = name_at(rewriter->next + (*rewriter->next == '.'));
    const bool has_member = *rewriter->next == '.';
    const size_t length = strlen(member);
    const size_t variable =
        has_member && name.class ? find_variable_named(
                                       source_of_class(rewriter->viewpoint->sources, name.class),
                                       member)
                                 : SIZE_MAX;
    const bool known_destroyed = !object && name.serial <= world->status.last_serial &&
                                 has_member && find_attribute_named(member) == ATTRIBUTE_DESTROYED;
    free(member);
    if (!object && !known_destroyed && !rewriter->only_checking) {
        rewriter->failure = ANSWER_ABSENT;
        return present_object(world, name, rewriter->report) != NULL;
    }
    Value value = reference_to(object);
    if (known_destroyed || variable != SIZE_MAX) {
        value = object ? object->variables[variable] : known_destroyed;
        rewriter->next += 1 + length;
    }
    buffer_format(&rewriter->plain, "(%u)", value);
    return true;
}

static bool is_language_numbering(const char *word) {
    static const char *const kinds[] = {"class", "message", "sound", "builtin", "key", "var"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (spells_in_any_case(bytes_of_string(word), kinds[i])) {
            return true;
        }
    }
    return false;
}

// `word` is at `next`, and is empty before a bare #.
static bool rewrite_word(Rewriter *rewriter, const char *word) {
    const Viewpoint *viewpoint = rewriter->viewpoint;
    const char *start = rewriter->next;
    const char *end = start + strlen(word);
    const Class *class = class_meant_by(viewpoint->sources, rewriter->class, word);
    ObjectName name = {.class = class};
    if (end[0] == '#' && isdigit((unsigned char)end[1]) &&
        (class || !is_language_numbering(word))) {
        rewriter->next = end + 1 + strspn(end + 1, DIGITS);
        char *literal = trimmed_copy(start, rewriter->next);
        const bool known = read_object_literal(literal, viewpoint->world, &name, rewriter->report);
        free(literal);
        return known && rewrite_object(rewriter, name);
    }
    if (end[0] == '.' && class) {
        rewriter->next = end;
        if (!rewriter->only_checking &&
            !find_only_object(viewpoint->world, class, &name, rewriter->report)) {
            rewriter->failure = name.serial ? ANSWER_FAILED : ANSWER_ABSENT;
            return false;
        }
        return rewrite_object(rewriter, name);
    }
    rewriter->next = end + (end[0] == '#');
    rewriter->next += strspn(rewriter->next, DIGITS);
    const ClassSource *source =
        rewriter->class ? source_of_class(viewpoint->sources, rewriter->class) : NULL;
    const size_t variable = source ? find_variable_named(source, word) : SIZE_MAX;
    // A long name becomes the shorter one that the set keeps.
    if (variable != SIZE_MAX && !is_reserved(bytes_of_string(word))) {
        buffer_add_string(&rewriter->plain, source->variables.items[variable]);
    } else {
        buffer_add(&rewriter->plain, start, (size_t)(rewriter->next - start));
    }
    return true;
}

static void copy_quotation(Rewriter *rewriter) {
    const char *end = rewriter->next + 1;
    while (*end && *end != '"') {
        end += end[0] == '\\' && end[1] ? 2 : 1;
    }
    end += *end == '"';
    buffer_add(&rewriter->plain, rewriter->next, (size_t)(end - rewriter->next));
    rewriter->next = end;
}

bool rewrite(Rewriter *rewriter) {
    bool ok = true;
    rewriter->failure = ANSWER_UNWORDED;
    while (ok && *rewriter->next) {
        if (*rewriter->next == '"') {
            copy_quotation(rewriter);
        } else if (*rewriter->next == '#' || is_name_character((uint8_t)*rewriter->next)) {
            char *word = name_at(rewriter->next);
            ok = rewrite_word(rewriter, word);
            free(word);
        } else {
            buffer_add_u8(&rewriter->plain, (uint8_t)*rewriter->next++);
        }
    }
    return ok;
}
