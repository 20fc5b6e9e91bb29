#include "vm/debugger/rewriter.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "engine/attributes.h"
#include "vm/debugger/members.h"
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

// The name after a dot, for free(); empty if `text` does not start with one.
static char *member_at(const char *text) {
    return *text == '.' ? name_at(text + 1) : copy_string("");
}

static bool is_data_member(const char *member) {
    return is_identifier(bytes_of_string(member)) && find_attribute_named(member) < 0;
}

// A variable or array. With no object, it only checks the name.
static bool rewrite_data(Rewriter *rewriter, const Class *class, const Object *object,
                         const char *member) {
    Viewpoint inside = {rewriter->viewpoint->sources, rewriter->viewpoint->world, .self = object};
    const ClassSource *source = source_of_class(inside.sources, class);
    if (!stored_data_name(source, member)) {
        return fail_no_member(source, member, rewriter->report);
    }
    const size_t variable = find_variable_named(source, member);
    const Value value = !object ? 0
                        : variable != SIZE_MAX
                            ? object->variables[variable]
                            : inquire_once(member, &inside, rewriter->report).value;
    buffer_format(&rewriter->plain, "(%u)", value);
    rewriter->next += 1 + strlen(member);
    return true;
}

// The compiler reads attributes, but neither variables nor anything of a removed object.
static bool rewrite_object(Rewriter *rewriter, ObjectName name) {
    const World *world = rewriter->viewpoint->world;
    const Object *object = find_object(world, name.serial);
    char *member = member_at(rewriter->next);
    bool ok = true;
    if (!object && name.serial <= world->status.last_serial &&
        find_attribute_named(member) == ATTRIBUTE_DESTROYED) {
        buffer_add_string(&rewriter->plain, "(1)");
        rewriter->next += 1 + strlen(member);
    } else if (!object && !rewriter->only_checking) {
        rewriter->failure = ANSWER_ABSENT;
        ok = present_object(world, name, rewriter->report) != NULL;
    } else if (name.class && is_data_member(member)) {
        ok = rewrite_data(rewriter, name.class, object, member);
    } else {
        buffer_format(&rewriter->plain, "(%u)", reference_to(object));
    }
    free(member);
    return ok;
}

// An array is the class's, so any of its objects will do for that.
static bool rewrite_class_member(Rewriter *rewriter, const Class *class) {
    const Viewpoint *viewpoint = rewriter->viewpoint;
    char *member = member_at(rewriter->next);
    const bool is_array = find_array_named(source_of_class(viewpoint->sources, class), member);
    free(member);
    ObjectName name = {.class = class};
    Report cause = {0};
    if (!rewriter->only_checking && !find_only_object(viewpoint->world, class, &name, &cause) &&
        !(is_array && name.serial)) {
        rewriter->failure = name.serial ? ANSWER_FAILED : ANSWER_ABSENT;
        return report_error(rewriter->report, "%s", cause.error);
    }
    return rewrite_object(rewriter, name);
}

// Any class may turn up, so it is enough that one has the member.
static bool check_reached_member(Rewriter *rewriter, const char *owner, const char *member) {
    Sources *sources = rewriter->viewpoint->sources;
    for (size_t i = 0; i < sources->program->set->class_count; i++) {
        const ClassSource *source = source_of_class(sources, &sources->program->classes[i]);
        if (stored_data_name(source, member)) {
            buffer_format(&rewriter->plain, "(%s)", owner);
            rewriter->next += 1 + strlen(member);
            return true;
        }
        if (!check_name_is_clear(source, member, rewriter->report)) {
            return false;
        }
    }
    return fail_no_member(NULL, member, rewriter->report);
}

static bool read_reached_member(Rewriter *rewriter, const char *owner, const char *member) {
    const Answer answer = inquire_once(owner, rewriter->viewpoint, rewriter->report);
    if (answer.kind != ANSWER_GIVEN) {
        rewriter->failure = answer.kind;
        return false;
    }
    const Object *object = world_object(rewriter->viewpoint->world, answer.value);
    if (!object) {
        rewriter->failure = ANSWER_ABSENT;
        return report_error(rewriter->report,
                            "what is before .%s is %u, not an object on the board", member,
                            answer.value);
    }
    return rewrite_data(rewriter, object->class, object, member);
}

// As in MsgFrom.fuel, where the object is known only by working out what has been rewritten so far.
static bool rewrite_dot(Rewriter *rewriter) {
    char *member = member_at(rewriter->next);
    const char *plain = buffer_string(&rewriter->plain);
    const char *start = last_operand(plain);
    bool ok = true;
    if (*start && is_data_member(member)) {
        char *owner = copy_string(start);
        buffer_truncate(&rewriter->plain, (size_t)(start - plain));
        ok = (rewriter->only_checking ? check_reached_member : read_reached_member)(rewriter, owner,
                                                                                    member);
        free(owner);
    } else {
        buffer_format(&rewriter->plain, ".%s", member);
        rewriter->next += 1 + strlen(member);
    }
    free(member);
    return ok;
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
        return rewrite_class_member(rewriter, class);
    }
    rewriter->next = end + (end[0] == '#');
    rewriter->next += strspn(rewriter->next, DIGITS);
    const ClassSource *source =
        rewriter->class ? source_of_class(viewpoint->sources, rewriter->class) : NULL;
    const bool may_be_data = source && !is_reserved(bytes_of_string(word));
    const char *stored = may_be_data ? stored_data_name(source, word) : NULL;
    if (stored) {
        buffer_add_string(&rewriter->plain, stored);
        return true;
    }
    buffer_add(&rewriter->plain, start, (size_t)(rewriter->next - start));
    return !may_be_data || class || check_name_is_clear(source, word, rewriter->report);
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
        } else if (*rewriter->next == '.') {
            ok = rewrite_dot(rewriter);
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
