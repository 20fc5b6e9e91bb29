#include "vm/debugger/inquiry.h"

#include <stdlib.h>
#include <string.h>

#include "vm/debug_hooks.h"
#include "vm/debugger/rewriter.h"
#include "vm/debugger/words.h"

typedef struct Compilation {
    const Class *class;
    char *plain_text;   // with numbers for objects
    Prepared *prepared; // NULL if it did not compile, or if there is no class
    Sense sense;
    char *error; // NULL if it compiled
} Compilation;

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
