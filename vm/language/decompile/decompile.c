// A class as source, checked by compiling it back; and the debugger's ways into that source.
#include <stdlib.h>
#include <string.h>

#include "vm/language/compile/compiler.h"
#include "vm/language/decompile/printer.h"

enum {
    // Far beyond what a jump can reach. Analysis takes some hundreds of bytes a word.
    MOST_ANALYSED_WORDS = 1 << 20,
};

static bool is_too_large(const MbClass *class) {
    return class->messages.word_count > MOST_ANALYSED_WORDS;
}

static bool same_items(const void *a, size_t a_count, const void *b, size_t b_count, size_t size) {
    return a_count == b_count && (a_count == 0 || memcmp(a, b, a_count * size) == 0);
}

// A section that was left zeroed stands for an empty one.
static bool same_section(const MbSection *original, const MbSection *copy) {
    return same_items(original->labels, original->label_count, copy->labels, copy->label_count,
                      sizeof(MbLabel)) &&
           (original->word_count == 0 ||
            same_items(original->words, original->word_count, copy->words, copy->word_count,
                       sizeof(uint16_t)));
}

static bool compiles_back(const Buffer *text, const MbClass *class, const Vocabulary *vocabulary) {
    const Source source = {.text = buffer_bytes(text)};
    Arena arena = {0};
    Report report = {0};
    MbClass copy = {0};
    const bool same = compile_class_again(&copy, &arena, &source, vocabulary, &report) &&
                      same_section(&class->subroutines, &copy.subroutines) &&
                      same_section(&class->messages, &copy.messages);
    arena_free(&arena);
    return same;
}

static void print_class(Decompiled *decompiled, const MbClass *class, const Vocabulary *vocabulary,
                        bool raw) {
    *decompiled = (Decompiled){.raw = raw};
    Outline outline;
    outline_class(&outline, class, vocabulary, raw);
    Printer printer = {
        .outline = &outline, .decompiled = decompiled, .out = &decompiled->text, .line = 1};
    print_declarations(&printer);
    print_subroutines(&printer);
    print_message_blocks(&printer);
    print_junk(&printer);
    outline_free(&outline);
}

void decompile_class(Decompiled *decompiled, const MbClass *class, const Vocabulary *vocabulary) {
    print_class(decompiled, class, vocabulary, is_too_large(class));
    if (!decompiled->raw && !compiles_back(&decompiled->text, class, vocabulary)) {
        decompiled_free(decompiled);
        print_class(decompiled, class, vocabulary, true);
    }
}

void decompiled_free(Decompiled *decompiled) {
    buffer_free(&decompiled->text);
    free(decompiled->spans.items);
    *decompiled = (Decompiled){0};
}

static bool ends_before(const LineSpan *span, const LineSpan *key) {
    return span->section < key->section ||
           (span->section == key->section && span->end <= key->start);
}

static bool is_above(const LineSpan *span, const LineSpan *key) {
    return span->line < key->line;
}

static const LineSpan *first_span_not(const Decompiled *decompiled, LineSpan key,
                                      bool (*precedes)(const LineSpan *, const LineSpan *)) {
    size_t low = 0;
    for (size_t high = decompiled->spans.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (precedes(&decompiled->spans.items[middle], &key)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < decompiled->spans.count ? &decompiled->spans.items[low] : NULL;
}

const LineSpan *decompiled_span_at(const Decompiled *decompiled, SectionKind section,
                                   size_t address) {
    const LineSpan *span =
        first_span_not(decompiled, (LineSpan){.section = section, .start = address}, ends_before);
    return span && span->section == section && span->start <= address ? span : NULL;
}

const LineSpan *decompiled_span_from_line(const Decompiled *decompiled, size_t line) {
    return first_span_not(decompiled, (LineSpan){.line = line}, is_above);
}

bool compile_expression(Expression *expression, const char *text, const MbClass *class,
                        const Vocabulary *vocabulary, Report *report) {
    static const MbClass no_class = {0};
    const Source source = {.text = bytes_of_string(text)};
    Outline outline;
    class = class ? class : &no_class;
    outline_class(&outline, class, vocabulary, is_too_large(class));
    const bool ok = compile_lone_expression(expression, &source, &outline.scope, report);
    outline_free(&outline);
    return ok;
}
