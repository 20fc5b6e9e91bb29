#include "vm/disassembler.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "data/keys.h"
#include "data/mb/names.h"
#include "data/mb/special_text.h"
#include "engine/attributes.h"
#include "vm/checker.h"

enum {
    MNEMONIC_WIDTH = 16,
    // A listing looks through no more labels than this for the name of a target.
    MAX_LABELS_SEARCHED = 1024,
};

static void add_name(Buffer *out, const char *name, uint8_t number) {
    if (name && name[0]) {
        buffer_add_string(out, name);
    } else {
        buffer_format(out, "#%u", number);
    }
}

static void add_minor(Buffer *out, const MbSet *set, const MbClass *class,
                      const Instruction *instruction) {
    const uint8_t minor = instruction->minor;
    const MbSound *sound;
    switch (opcode_table[instruction->opcode].minor_kind) {
    case MINOR_FIXED:
    case MINOR_UNUSED:
        break;
    case MINOR_NUMBER:
    case MINOR_VALUE_COUNT:
        if (instruction->opcode == OP_UNKNOWN) {
            buffer_format(out, "%u [%u]", instruction->major, minor);
        } else if (instruction->opcode != OP_IF && instruction->opcode != OP_RETURN) {
            buffer_format(out, instruction->opcode == OP_HEX ? "0x%X" : "%u", minor);
        }
        break;
    case MINOR_ATTRIBUTE:
        add_name(out, attribute_name(minor), minor);
        break;
    case MINOR_VARIABLE:
        add_name(out,
                 minor < class->variable_count
                     ? mb_label(mb_field_name(&class->variables[minor])).text
                     : NULL,
                 minor);
        break;
    case MINOR_CLASS:
        buffer_add_string(out, mb_class_label(set, minor).text);
        break;
    case MINOR_MESSAGE:
        buffer_add_string(out, mb_message_label(set, minor).text);
        break;
    case MINOR_HEADING:
    case MINOR_DIRECTION:
        if (minor < COUNT_OF(direction_names)) {
            buffer_format(out, "Dir%s", direction_names[minor]);
        } else if (instruction->opcode == OP_DIRECTION || minor != HEADING_ON_STACK) {
            add_name(out, NULL, minor);
        }
        break;
    case MINOR_KEY:
        add_name(out, key_name(minor), minor);
        break;
    case MINOR_USER_SOUND:
        sound = mb_find_sound(set, minor);
        add_name(out, sound ? mb_label(sound->name).text : NULL, minor);
        break;
    case MINOR_BUILT_IN_SOUND:
        add_name(out, minor < BUILT_IN_SOUND_COUNT ? built_in_sound_names[minor] : NULL, minor);
        break;
    }
}

static void add_target(Buffer *out, const MbSection *section, uint32_t address) {
    buffer_format(out, "%u", address);
    for (size_t i = 0; i < section->label_count && i < MAX_LABELS_SEARCHED; i++) {
        if (section->labels[i].address == address) {
            buffer_format(out, " <%s>", mb_label(mb_field_name(&section->labels[i].name)).text);
            return;
        }
    }
}

static void add_text(Buffer *out, const MbSection *section, const Instruction *instruction) {
    Buffer stored = {0};
    instruction_text(section, instruction, &stored);
    special_text_add_escaped(out, special_text_trim(buffer_bytes(&stored)));
    buffer_free(&stored);
}

static void add_trailer(Buffer *out, const MbClass *class, const MbSection *section,
                        const Instruction *instruction) {
    const uint16_t *words = section->words + instruction->address;
    switch (opcode_table[instruction->opcode].trailer) {
    case TRAILER_LONG:
        buffer_format(out, instruction->opcode == OP_LONG_HEX ? "0x%X" : "%u",
                      instruction->operand);
        break;
    case TRAILER_TEXT:
        add_text(out, section, instruction);
        break;
    case TRAILER_ADDRESS:
    case TRAILER_SKIP:
        buffer_add_string(out, instruction->opcode == OP_IF ? "false -> " : "-> ");
        add_target(out, section, instruction->operand);
        break;
    case TRAILER_SUBROUTINE_ADDRESS:
        add_target(out, &class->subroutines, instruction->operand);
        break;
    case TRAILER_ARRAY:
        buffer_format(out, "%u by %u", words[1], words[2]);
        break;
    default:
        break;
    }
}

void disassemble_instruction(Buffer *out, const MbSet *set, const MbClass *class,
                             const MbSection *section, const Instruction *instruction) {
    const char *name = opcode_table[instruction->opcode].name;
    for (const char *letter = name; *letter; letter++) {
        buffer_add_u8(out, (uint8_t)tolower(*letter));
    }
    Buffer operands = {0};
    add_minor(&operands, set, class, instruction);
    add_trailer(&operands, class, section, instruction);
    if (operands.size) {
        buffer_format(out, "%*s%s", MNEMONIC_WIDTH - (int)strlen(name), "",
                      buffer_string(&operands));
    }
    buffer_free(&operands);
}

typedef struct {
    Buffer *out;
    const MbSet *set;
    const MbClass *class;
    const CheckedSection *section;
    MbLabel *labels; // by address
    size_t next_label;
} Listing;

static int compare_labels(const void *first_pointer, const void *second_pointer) {
    const MbLabel *first = first_pointer;
    const MbLabel *second = second_pointer;
    return first->address != second->address
               ? first->address - second->address
               : memcmp(&first->name, &second->name, sizeof first->name);
}

static void begin_section(Listing *listing, const CheckedSection *section) {
    const MbSection *source = section->source;
    listing->section = section;
    listing->next_label = 0;
    listing->labels = reallocate(listing->labels, source->label_count, sizeof(MbLabel));
    for (size_t i = 0; i < source->label_count; i++) {
        listing->labels[i] = source->labels[i];
    }
    qsort(listing->labels, source->label_count, sizeof(MbLabel), compare_labels);
}

static void list_labels(Listing *listing, size_t address) {
    for (; listing->next_label < listing->section->source->label_count &&
           listing->labels[listing->next_label].address <= address;
         listing->next_label++) {
        const MbLabel *label = &listing->labels[listing->next_label];
        if (label->address == address) {
            buffer_format(listing->out, "  %s:\n", mb_label(mb_field_name(&label->name)).text);
        }
    }
}

static void list_block(Listing *listing, size_t start, size_t end) {
    const MbSection *source = listing->section->source;
    for (size_t address = start; address < end;) {
        Instruction instruction;
        const bool whole = decode_instruction(source, address, end, &instruction);
        list_labels(listing, address);
        buffer_format(listing->out, "%7zu  %04x  ", address, source->words[address]);
        if (whole) {
            disassemble_instruction(listing->out, listing->set, listing->class, source,
                                    &instruction);
        }
        const char *problem = listing->section->sites[address].problem;
        buffer_format(listing->out, "%s%s\n", problem ? "  ; bad code: " : "",
                      problem ? problem : "");
        do {
            address++;
        } while (address < end && !listing->section->sites[address].is_instruction);
    }
}

static void list_heading(Buffer *out, const MbSet *set, const MbClass *class) {
    buffer_format(out, "class %s (id %u)\n", mb_class_label(set, class->id).text, class->id);
    for (size_t i = 0; i < class->variable_count; i++) {
        buffer_format(out, "%s%s%s",
                      i ? ", " : "variables: ", mb_label(mb_field_name(&class->variables[i])).text,
                      i + 1 == class->variable_count ? "\n" : "");
    }
}

void disassemble_class(Buffer *out, const MbSet *set, const MbClass *class) {
    CheckedClass checked = check_class(class);
    Listing listing = {.out = out, .set = set, .class = class};
    list_heading(out, set, class);
    // Every class has a subroutine section, if only of the Return that ends it.
    const MbSection *subroutines = &class->subroutines;
    if (subroutines->word_count > 2 ||
        (subroutines->word_count == 2 && opcode_of_word(subroutines->words[1]) != OP_RETURN)) {
        buffer_add_string(out, "subroutines\n");
        begin_section(&listing, &checked.subroutines);
        list_block(&listing, 1, subroutines->word_count);
    }
    begin_section(&listing, &checked.messages);
    for (MbBlock block = {0}; mb_next_block(class, &block);) {
        buffer_format(out, "message %s\n", mb_message_label(set, block.message).text);
        list_block(&listing, block.start, block.end);
    }
    free(listing.labels);
    checked_class_free(&checked);
}
