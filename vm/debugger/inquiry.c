#include "vm/debugger/inquiry.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "engine/attributes.h"
#include "vm/debug_hooks.h"
#include "vm/debugger/words.h"
#include "vm/language/lexer.h"
#include "vm/language/scope.h"

#define DIGITS "0123456789"

typedef struct Compilation {
    const Class *class;
    char *plain_text;   // with numbers for objects
    Prepared *prepared; // NULL if it did not compile, or if there is no class
    Sense sense;
    char *error; // NULL if it compiled
} Compilation;

// Turning a typed expression into the plain class language.
typedef struct {
    const Viewpoint *viewpoint;
    const Class *class; // of Self; may be NULL
    bool only_checking; // so an absent object can stand as 0
    const char *next;
    Buffer plain;
    AnswerKind failure;
    Report *report;
} Rewriter;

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

static bool read_object_literal(const char *text, const World *world, ObjectName *name,
                                Report *report) {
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

static bool find_only_object(const World *world, const Class *class, ObjectName *name,
                             Report *report) {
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

static const Class *class_meant_by(Sources *sources, const Class *own, const char *word) {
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

static bool rewrite(Rewriter *rewriter) {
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

// By the instruction that gives the result.
static Sense sense_of_code(const MbSection *code) {
    Instruction last = {.opcode = OP_UNKNOWN};
    Instruction next;
    for (size_t address = 0; address + 1 < code->word_count &&
                             decode_instruction(code, address, code->word_count, &next);
         address += next.length) {
        last = next;
    }
    if (last.opcode == OP_GET || last.opcode == OP_GET_OF) {
        return sense_of_attribute(last.minor);
    }
    return last.opcode == OP_KEY ? SENSE_KEY : SENSE_NUMBER;
}

// A string's value is its place among the set's own, which a typed one does not have.
static bool has_a_string(const MbSection *code) {
    Instruction next;
    for (size_t address = 0;
         address < code->word_count && decode_instruction(code, address, code->word_count, &next);
         address += next.length) {
        if (next.opcode == OP_STRING) {
            return true;
        }
    }
    return false;
}

static Compilation compile(Sources *sources, const Class *class, const char *typed,
                           const char *plain_text) {
    Compilation compiled = {.class = class, .plain_text = copy_string(plain_text)};
    Expression expression;
    Report report = {0};
    if (!compile_expression(&expression, plain_text, class ? class->source : NULL,
                            &sources->vocabulary, &report)) {
        // The lines after the first show the text, which is not what was typed if it was rewritten.
        const size_t length = strcspn(report.error, strcmp(typed, plain_text) == 0 ? "" : "\n");
        compiled.error = trimmed_copy(report.error, report.error + length);
        return compiled;
    }
    if (expression.has_side_effects) {
        compiled.error = copy_string("that would send, move, create or destroy something; "
                                     "expressions here may only look");
    } else if (has_a_string(&expression.code)) {
        compiled.error = copy_string("text in quotes has a value only in a class's own code");
    } else if (class) {
        compiled.sense = sense_of_code(&expression.code);
        compiled.prepared = prepare_words(sources->program, class, expression.code.words,
                                          expression.code.word_count);
    }
    free(expression.code.words);
    return compiled;
}

static void compilation_free(Compilation *compiled) {
    if (compiled->prepared) {
        prepared_free(compiled->prepared);
    }
    free(compiled->plain_text);
    free(compiled->error);
}

static const Compilation *compilation_for(Inquiry *inquiry, Sources *sources, const Class *class,
                                          const char *plain_text) {
    for (size_t i = 0; i < inquiry->compilations.count; i++) {
        Compilation *compiled = &inquiry->compilations.items[i];
        if (compiled->class == class) {
            if (strcmp(compiled->plain_text, plain_text) != 0) {
                compilation_free(compiled);
                *compiled = compile(sources, class, inquiry->text, plain_text);
            }
            return compiled;
        }
    }
    LIST_ADD(inquiry->compilations, compile(sources, class, inquiry->text, plain_text));
    return &inquiry->compilations.items[inquiry->compilations.count - 1];
}

// NULL if it cannot be compiled, and then `rewriter` says why.
static const Compilation *prepare_inquiry(Inquiry *inquiry, Rewriter *rewriter) {
    rewriter->next = inquiry->text;
    const Compilation *compiled =
        rewrite(rewriter) ? compilation_for(inquiry, rewriter->viewpoint->sources, rewriter->class,
                                            buffer_string(&rewriter->plain))
                          : NULL;
    buffer_free(&rewriter->plain);
    if (compiled && compiled->error) {
        report_set_error(rewriter->report, "%s", compiled->error);
        return NULL;
    }
    return compiled;
}

Inquiry inquiry_of(const char *text) {
    return (Inquiry){.text = copy_string(text)};
}

void inquiry_free(Inquiry *inquiry) {
    for (size_t i = 0; i < inquiry->compilations.count; i++) {
        compilation_free(&inquiry->compilations.items[i]);
    }
    free(inquiry->compilations.items);
    free(inquiry->text);
    *inquiry = (Inquiry){0};
}

Answer inquiry_ask(Inquiry *inquiry, const Viewpoint *viewpoint, Report *report) {
    const Object *self = self_of_viewpoint(viewpoint);
    if (!self) {
        report_set_error(report, "the board is empty, so no object can be Self");
        return (Answer){.kind = ANSWER_ABSENT};
    }
    Rewriter rewriter = {.viewpoint = viewpoint, .class = self->class, .report = report};
    const Compilation *compiled = prepare_inquiry(inquiry, &rewriter);
    if (!compiled) {
        return (Answer){.kind = rewriter.failure};
    }
    Activation frame = viewpoint->activation ? *viewpoint->activation : (Activation){0};
    frame.self = object_in_slot(viewpoint->world, self->slot);
    Answer answer = {.kind = ANSWER_GIVEN, .sense = compiled->sense};
    Fault fault;
    if (!evaluate_prepared(viewpoint->world, &frame, compiled->prepared, &answer.value, &fault)) {
        report_set_error(report, "%s: %s", fault_name(fault.kind), fault.detail);
        answer.kind = ANSWER_FAILED;
    }
    return answer;
}

Answer inquire_once(const char *text, const Viewpoint *viewpoint, Report *report) {
    Inquiry inquiry = inquiry_of(text);
    const Answer answer = inquiry_ask(&inquiry, viewpoint, report);
    inquiry_free(&inquiry);
    return answer;
}

bool inquiry_check(const char *text, const Viewpoint *viewpoint, const Class *class,
                   Report *report) {
    Inquiry inquiry = inquiry_of(text);
    Rewriter rewriter = {
        .viewpoint = viewpoint, .class = class, .only_checking = true, .report = report};
    const bool compiles = prepare_inquiry(&inquiry, &rewriter) != NULL;
    inquiry_free(&inquiry);
    return compiles;
}

bool find_object_named(const char *text, const Viewpoint *viewpoint, ObjectName *name,
                       Report *report) {
    if (is_object_literal(text)) {
        return read_object_literal(text, viewpoint->world, name, report);
    }
    const Class *class = class_named_in(viewpoint, text);
    if (class) {
        return find_only_object(viewpoint->world, class, name, report);
    }
    const Answer answer = inquire_once(text, viewpoint, report);
    if (answer.kind != ANSWER_GIVEN) {
        return false;
    }
    const KeptValue kept = keep_value(viewpoint->world, answer.value);
    *name = kept.object;
    if (kept.is_stale) {
        return report_error(report, "%s has been destroyed and removed", text);
    }
    return name->serial || report_error(report, "%s is %u, not an object", text, answer.value);
}
