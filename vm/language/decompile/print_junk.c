// The junk block, last in the file: whatever else it takes to get the same bytes back.
#include <string.h>

#include "data/mb/quoted_text.h"
#include "vm/language/decompile/printer.h"
#include "vm/language/settings.h"

// The first line opens the block.
static void start_junk_line(Printer *printer, const char *word) {
    if (printer->indentation == 0) {
        printer_add_line(printer,
                         "// Bytes of the original file that mean nothing. Safe to delete.");
        printer_add_line(printer, "junk {");
        printer->indentation = 1;
    }
    printer_start_line(printer);
    printer_add(printer, word);
}

static void print_numbers(Printer *printer, const uint16_t *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        print_list_comma(printer);
        buffer_format(printer->out, "%u", numbers[i]);
    }
    printer_end_line(printer);
}

static size_t without_trailing_zeros(const uint16_t *numbers, size_t count) {
    while (count && numbers[count - 1] == 0) {
        count--;
    }
    return count;
}

static Bytes field_bytes(const MbNameField *field) {
    size_t size = sizeof field->bytes;
    while (size && field->bytes[size - 1] == 0) {
        size--;
    }
    return (Bytes){field->bytes, size};
}

static bool name_is_enough(const Symbol *symbol) {
    const Bytes stored = field_bytes(&symbol->field);
    return stored.size < MB_NAME_FIELD_SIZE && stored.size == symbol->name.size &&
           memcmp(stored.data, symbol->name.data, stored.size) == 0;
}

static void print_name(Printer *printer, const Symbol *symbol) {
    start_junk_line(printer, "name ");
    buffer_add_bytes(printer->out, symbol->name);
    printer_add(printer, " ");
    quoted_bytes_write(printer->out, field_bytes(&symbol->field));
    printer_end_line(printer);
}

// Whether compiling gives the table without help: plain names, in the order of the code.
static bool table_is_usual(const Outline *outline, const SectionOutline *section) {
    for (size_t i = 0; i < section->code->label_count; i++) {
        const OutlineLabel *label = &section->labels.items[i];
        if (label->node == NOWHERE || (i && label->node < label[-1].node) ||
            !name_is_enough(label_symbol(outline, section, i))) {
            return false;
        }
    }
    return true;
}

static void print_label_table(Printer *printer, SectionKind kind) {
    const SectionOutline *section = &printer->outline->sections[kind];
    const size_t listed = section->code->label_count;
    for (size_t i = table_is_usual(printer->outline, section) ? listed : 0; i < listed; i++) {
        if (section->labels.items[i].node != NOWHERE) {
            print_name(printer, label_symbol(printer->outline, section, i));
            continue;
        }
        start_junk_line(printer, kind == SECTION_SUBROUTINES ? "stray subs " : "stray messages ");
        quoted_bytes_write(printer->out, field_bytes(&section->code->labels[i].name));
        print_numbers(printer, &section->code->labels[i].address, 1);
    }
    for (size_t i = listed; i < section->labels.count; i++) {
        start_junk_line(printer, "unlisted ");
        print_label_name(printer, kind, i);
        printer_end_line(printer);
    }
}

static void print_array_fill(Printer *printer, const Node *node) {
    const uint16_t *elements = printer->section->code->words + node->instruction.address + 3;
    const size_t count = without_trailing_zeros(elements, node->instruction.length - 3);
    if (count) {
        start_junk_line(printer, "fill ");
        print_label_name(printer, SECTION_SUBROUTINES, node->last_label);
        print_numbers(printer, elements, count);
    }
}

static void print_loop_words(Printer *printer, const Node *for_each, size_t number) {
    const uint16_t *words = printer->section->code->words;
    const uint16_t *next =
        words + printer->section->nodes.items[for_each->target].instruction.address;
    const uint16_t unknown[] = {words[for_each->instruction.address + 1], next[1], next[2],
                                next[3]};
    if (without_trailing_zeros(unknown, COUNT_OF(unknown))) {
        start_junk_line(printer, "loop ");
        buffer_format(printer->out, "%zu", number);
        print_numbers(printer, unknown, COUNT_OF(unknown));
    }
}

static void print_code_junk(Printer *printer) {
    size_t loop_count = 0;
    for (SectionKind kind = 0; kind < SECTION_COUNT; kind++) {
        printer->section = &printer->outline->sections[kind];
        print_label_table(printer, kind);
        for (size_t i = 0; i < printer->section->nodes.count; i++) {
            const Node *node = &printer->section->nodes.items[i];
            if (node->role == ROLE_FOR_EACH) {
                print_loop_words(printer, &printer->section->nodes.items[node->root], ++loop_count);
            } else if (node->role == ROLE_SIMPLE && node->instruction.opcode == OP_DEFINE_ARRAY) {
                print_array_fill(printer, node);
            }
        }
    }
}

static void print_attribute_junk(Printer *printer, const MbAttributes *attributes) {
    if (attributes->unknown_first ||
        without_trailing_zeros(attributes->unknown_last, COUNT_OF(attributes->unknown_last))) {
        start_junk_line(printer, "unknown ");
        buffer_format(printer->out, "%u", attributes->unknown_first);
        print_numbers(printer, attributes->unknown_last, COUNT_OF(attributes->unknown_last));
    }
    uint16_t rows[2 * MB_MASK_ROWS];
    for (size_t i = 0; i < MB_MASK_ROWS; i++) {
        rows[i] = attributes->arrivals[i] & (uint8_t)~MASK_ROW_BITS;
        rows[MB_MASK_ROWS + i] = attributes->departures[i] & (uint8_t)~MASK_ROW_BITS;
    }
    const unsigned flags = attributes->flags & ~(unsigned)KNOWN_FLAGS;
    if (flags || without_trailing_zeros(rows, COUNT_OF(rows))) {
        start_junk_line(printer, "spare_bits ");
        buffer_format(printer->out, "%u", flags);
        print_numbers(printer, rows, COUNT_OF(rows));
    }
}

void print_junk(Printer *printer) {
    const MbClass *class = printer->outline->class;
    print_attribute_junk(printer, &class->attributes);
    if (class->long_description_length && class->description.size < UINT8_MAX) {
        start_junk_line(printer, "long_description");
        printer_end_line(printer);
    }
    if (class->subroutines.word_count && class->subroutines.words[0] == 0) {
        start_junk_line(printer, "zero_length");
        printer_end_line(printer);
    }
    for (size_t i = 0; i < class->variable_count; i++) {
        if (!name_is_enough(&printer->outline->scope.symbols.items[i])) {
            print_name(printer, &printer->outline->scope.symbols.items[i]);
        }
    }
    print_code_junk(printer);
    if (printer->indentation) {
        printer->indentation = 0;
        printer_add_line(printer, "}");
    }
}
