// Each class as the debugger shows it: decompiled lines, and the names that they use.
#pragma once

#include "engine/program.h"
#include "vm/language/language.h"
#include "vm/opcodes.h"

typedef struct {
    const char *name;
    uint32_t address; // in the subroutine section
} NamedAddress;

typedef LIST(NamedAddress) NamedAddresses;

typedef struct {
    const MbSet *set;
    const Class *class;
    Decompiled decompiled;
    LIST(Bytes) lines;            // without their ends; line 1 comes first
    LIST(const char *) variables; // by number
    NamedAddresses subroutines;
    NamedAddresses arrays;
    bool *line_starts[SECTION_COUNT]; // by address
} ClassSource;

typedef struct {
    const Program *program;
    Vocabulary vocabulary;
    ClassSource **classes; // by Class.index, made when first needed
    Arena arena;
} Sources;

void sources_start(Sources *sources, const Program *program);
void sources_free(Sources *sources);
const ClassSource *source_of_class(Sources *sources, const Class *class);

// A name in any letter case, perhaps in quotes, or class#ID. NULL, with an error, if there is none.
const Class *find_class_named(const Program *program, const char *name, Report *report);
// With or without MSG_, in any letter case, or message#NUMBER.
bool find_message_named(const MbSet *set, const char *name, Value *message);
// The last to start at or before the address; NULL if there is none.
const NamedAddress *subroutine_around(const ClassSource *source, uint32_t address);

// 0 if no line holds the place.
size_t line_of_place(const ClassSource *source, CodePlace place);
// Where the first line with code, from this one on, starts.
bool place_of_line(const ClassSource *source, size_t line, CodePlace *place);
// Where the class's block for a message starts.
bool place_of_message(const Class *class, Value message, CodePlace *place);

typedef LIST(Instruction) Instructions;
// Adds those of the message block or subroutine that holds the place.
void instructions_around(const ClassSource *source, CodePlace place, Instructions *instructions);

static inline SectionKind section_kind_of(CodePlace place) {
    return place.in_subroutines ? SECTION_SUBROUTINES : SECTION_MESSAGES;
}

static inline const MbSection *section_of(const Class *class, CodePlace place) {
    return place.in_subroutines ? &class->source->subroutines : &class->source->messages;
}

static inline bool starts_a_line(const ClassSource *source, CodePlace place) {
    return source->line_starts[section_kind_of(place)][place.address];
}

static inline bool is_same_place(CodePlace first, CodePlace second) {
    return first.in_subroutines == second.in_subroutines && first.address == second.address;
}

static inline Label label_of_class(const Class *class) {
    return mb_label(class->source->name);
}
