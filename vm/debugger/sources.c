#include "vm/debugger/sources.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "vm/debugger/words.h"
#include "vm/language/decompile/outline.h"

void sources_start(Sources *sources, const Program *program) {
    *sources = (Sources){.program = program};
    sources->classes =
        arena_allocate(&sources->arena, program->set->class_count, sizeof(ClassSource *));
    vocabulary_start(&sources->vocabulary, program->set);
}

void sources_free(Sources *sources) {
    for (size_t i = 0; i < sources->program->set->class_count; i++) {
        ClassSource *source = sources->classes[i];
        if (source) {
            decompiled_free(&source->decompiled);
            free(source->lines.items);
            free(source->variables.items);
            free(source->subroutines.items);
            free(source->arrays.items);
        }
    }
    vocabulary_free(&sources->vocabulary);
    arena_free(&sources->arena);
}

static CodePlace place_of_span(const LineSpan *span) {
    return (CodePlace){span->section == SECTION_SUBROUTINES, (uint32_t)span->start};
}

static void split_lines(ClassSource *source) {
    const char *line = buffer_string(&source->decompiled.text);
    for (const char *end; (end = strchr(line, '\n')); line = end + 1) {
        LIST_ADD(source->lines, (Bytes){(const uint8_t *)line, (size_t)(end - line)});
    }
}

// The jump on a line "} else" ends the branch before, so it runs just when the rest does not.
static bool ends_a_branch(const ClassSource *source, const LineSpan *span) {
    const MbSection *section = section_of(source->class, place_of_span(span));
    return opcode_of_word(section->words[span->start]) == OP_ELSE &&
           after_blanks_in((const char *)source->lines.items[span->line - 1].data)[0] == '}';
}

static void mark_line_starts(Sources *sources, ClassSource *source) {
    const MbClass *class = source->class->source;
    source->line_starts[SECTION_SUBROUTINES] =
        arena_allocate(&sources->arena, class->subroutines.word_count + 1, sizeof(bool));
    source->line_starts[SECTION_MESSAGES] =
        arena_allocate(&sources->arena, class->messages.word_count + 1, sizeof(bool));
    const LineSpan *spans = source->decompiled.spans.items;
    for (size_t i = 0, line = 0; i < source->decompiled.spans.count; i++) {
        if (spans[i].line != line && !ends_a_branch(source, &spans[i])) {
            line = spans[i].line;
            source->line_starts[spans[i].section][spans[i].start] = true;
        }
    }
}

// Other labels among the subroutines belong to loops and gotos.
static bool names_a_subroutine(const Outline *outline, const Symbol *symbol) {
    if (symbol->kind != SYMBOL_LABEL || symbol->section != SECTION_SUBROUTINES) {
        return false;
    }
    const SectionOutline *section = &outline->sections[SECTION_SUBROUTINES];
    const Node *node = &section->nodes.items[node_at_address(section, symbol->value)];
    return node->called || !node->jumps_here;
}

static void gather_names(Sources *sources, ClassSource *source) {
    Outline outline;
    outline_class(&outline, source->class->source, &sources->vocabulary, false);
    for (size_t i = 0; i < outline.scope.symbols.count; i++) {
        const Symbol *symbol = &outline.scope.symbols.items[i];
        const NamedAddress named = {
            arena_copy(&sources->arena, symbol->name.data, symbol->name.size),
            (uint32_t)symbol->value};
        if (symbol->kind == SYMBOL_VARIABLE) {
            LIST_ADD(source->variables, named.name);
        } else if (symbol->kind == SYMBOL_ARRAY) {
            LIST_ADD(source->arrays, named);
        } else if (names_a_subroutine(&outline, symbol)) {
            LIST_ADD(source->subroutines, named);
        }
    }
    outline_free(&outline);
    // Code may use more variables than its class declares.
    while (source->variables.count < source->class->variable_count) {
        LIST_ADD(source->variables,
                 arena_format(&sources->arena, "var#%zu", source->variables.count));
    }
    source->variables.count = source->class->variable_count;
}

const ClassSource *source_of_class(Sources *sources, const Class *class) {
    if (!sources->classes[class->index]) {
        ClassSource *source = arena_allocate(&sources->arena, 1, sizeof *source);
        source->set = sources->program->set;
        source->class = class;
        decompile_class(&source->decompiled, class->source, &sources->vocabulary);
        split_lines(source);
        mark_line_starts(sources, source);
        gather_names(sources, source);
        sources->classes[class->index] = source;
    }
    return sources->classes[class->index];
}

static const Class *class_spelt(const Program *program, const char *name,
                                int (*compare)(const char *, const char *)) {
    for (size_t i = 0; i < program->set->class_count; i++) {
        if (compare(label_of_class(&program->classes[i]).text, name) == 0) {
            return &program->classes[i];
        }
    }
    return NULL;
}

const Class *find_class_named(const Program *program, const char *name, Report *report) {
    size_t id;
    if (read_numbered(name, "class", &id) && id < UINT32_MAX &&
        program_class(program, (Value)id + 1)) {
        return program_class(program, (Value)id + 1);
    }
    char *bare = without_quotes(name, "class");
    const Class *class = class_spelt(program, bare, strcmp);
    class = class ? class : class_spelt(program, bare, strcasecmp);
    if (!class) {
        Suggestion suggestion = {.wanted = bytes_of_string(bare)};
        for (size_t i = 0; i < program->set->class_count; i++) {
            suggestion_offer(&suggestion, label_of_class(&program->classes[i]).text);
        }
        report_set_error(report, "there is no class \"%s\"%s", bare,
                         suggestion.hint[0] ? suggestion.hint : "; \"info classes\" lists them");
    }
    free(bare);
    return class;
}

static bool message_spelt(const MbSet *set, const char *name,
                          int (*compare)(const char *, const char *), Value *message) {
    for (Value number = 0; number < MB_FIRST_USER_MESSAGE + set->message_count; number++) {
        const Label label = mb_message_label(set, number);
        if (compare(after_prefix(label.text, MESSAGE_PREFIX), name) == 0) {
            *message = number;
            return true;
        }
    }
    return false;
}

bool find_message_named(const MbSet *set, const char *name, Value *message) {
    size_t number;
    if (read_numbered(name, "message", &number) && number <= UINT16_MAX) {
        *message = (Value)number;
        return true;
    }
    char *quoted = without_quotes(name, "message");
    const char *bare = after_prefix(quoted, MESSAGE_PREFIX);
    const bool found = bare[0] && (message_spelt(set, bare, strcmp, message) ||
                                   message_spelt(set, bare, strcasecmp, message));
    free(quoted);
    return found;
}

const NamedAddress *subroutine_around(const ClassSource *source, uint32_t address) {
    const NamedAddress *found = NULL;
    for (size_t i = 0; i < source->subroutines.count; i++) {
        const NamedAddress *subroutine = &source->subroutines.items[i];
        if (subroutine->address <= address && (!found || subroutine->address > found->address)) {
            found = subroutine;
        }
    }
    return found;
}

size_t line_of_place(const ClassSource *source, CodePlace place) {
    const LineSpan *span =
        decompiled_span_at(&source->decompiled, section_kind_of(place), place.address);
    return span ? span->line : 0;
}

static bool defines_array(const ClassSource *source, CodePlace place) {
    const MbSection *section = section_of(source->class, place);
    return place.address < section->word_count &&
           opcode_of_word(section->words[place.address]) == OP_DEFINE_ARRAY;
}

bool place_of_line(const ClassSource *source, size_t line, CodePlace *place) {
    const LineSpan *span = decompiled_span_from_line(&source->decompiled, line);
    for (; span && span < source->decompiled.spans.items + source->decompiled.spans.count; span++) {
        *place = place_of_span(span);
        if (starts_a_line(source, *place) && !defines_array(source, *place)) {
            return true;
        }
    }
    return false;
}

bool place_of_message(const Class *class, Value message, CodePlace *place) {
    for (MbBlock block = {0}; mb_next_block(class->source, &block);) {
        if (block.message == message) {
            *place = (CodePlace){false, (uint32_t)block.start};
            return true;
        }
    }
    return false;
}

static MbBlock stretch_around(const ClassSource *source, CodePlace place) {
    if (!place.in_subroutines) {
        for (MbBlock block = {0}; mb_next_block(source->class->source, &block);) {
            if (place.address < block.end) {
                return block;
            }
        }
        return (MbBlock){0};
    }
    const NamedAddress *own = subroutine_around(source, place.address);
    MbBlock stretch = {.start = own ? own->address : 1,
                       .end = source->class->source->subroutines.word_count};
    for (size_t i = 0; i < source->subroutines.count; i++) {
        const uint32_t start = source->subroutines.items[i].address;
        stretch.end = start > place.address && start < stretch.end ? start : stretch.end;
    }
    return stretch;
}

void instructions_around(const ClassSource *source, CodePlace place, Instructions *instructions) {
    const MbBlock stretch = stretch_around(source, place);
    Instruction instruction;
    for (size_t address = stretch.start;
         address < stretch.end &&
         decode_instruction(section_of(source->class, place), address, stretch.end, &instruction);
         address += instruction.length) {
        LIST_ADD(*instructions, instruction);
    }
}
