#include "vm/language/decompile/printer.h"

#include <string.h>

#include "data/mb/quoted_text.h"

void printer_start_line(Printer *printer) {
    if (printer->wants_blank_line && printer->out->size) {
        printer_end_line(printer);
    }
    printer->wants_blank_line = false;
    printer->line_start = printer->out->size;
    buffer_format(printer->out, "%*s", (int)(printer->indentation * INDENT), "");
}

void printer_end_line(Printer *printer) {
    buffer_add_u8(printer->out, '\n');
    printer->line++;
}

void printer_add(Printer *printer, const char *text) {
    buffer_add_string(printer->out, text);
}

void printer_add_line(Printer *printer, const char *text) {
    printer_start_line(printer);
    printer_add(printer, text);
    printer_end_line(printer);
}

void print_list_comma(Printer *printer) {
    const size_t longest_item = sizeof ", variable_1,";
    printer_add(printer, ",");
    if (printer->out->size - printer->line_start + longest_item <=
        LINE_WIDTH + printer->indentation * INDENT) {
        printer_add(printer, " ");
        return;
    }
    printer_end_line(printer);
    printer->indentation++;
    printer_start_line(printer);
    printer->indentation--;
}

void note_span(Printer *printer, size_t start, size_t end) {
    LIST_ADD(printer->decompiled->spans, (LineSpan){printer->line, printer->kind, start, end});
}

void print_label_name(Printer *printer, SectionKind kind, size_t label) {
    const Outline *outline = printer->outline;
    buffer_add_bytes(printer->out, label_symbol(outline, &outline->sections[kind], label)->name);
}

bool take_text_line(Bytes *text, Bytes *line) {
    const uint8_t *end = text->size ? memmem(text->data, text->size, "\r\n", 2) : NULL;
    *line = (Bytes){text->data, end ? (size_t)(end - text->data) : text->size};
    if (end) {
        *text = (Bytes){end + 2, text->size - line->size - 2};
    }
    return end != NULL;
}

bool is_plain_text(Bytes text) {
    for (bool more = true; more;) {
        Bytes line;
        more = take_text_line(&text, &line);
        for (size_t i = 0; i < line.size; i++) {
            if (!is_plain_character(line.data[i]) && line.data[i] != '\t') {
                return false;
            }
        }
    }
    return true;
}
