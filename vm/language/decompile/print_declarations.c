// What comes before the code: the description, the attributes and the variables.
#include <string.h>

#include "data/mb/quoted_text.h"
#include "data/text.h"
#include "vm/language/decompile/printer.h"
#include "vm/language/lexer.h"
#include "vm/language/settings.h"

static void print_text_block(Printer *printer, Bytes text) {
    printer_add(printer, BLOCK_QUOTES);
    printer_end_line(printer);
    printer->indentation++;
    for (bool more = true; more;) {
        Bytes line;
        more = take_text_line(&text, &line);
        if (line.size) {
            printer_start_line(printer);
            text_decode(printer->out, line, ENCODING_WINDOWS_1252);
        }
        printer_end_line(printer);
    }
    printer_add_line(printer, BLOCK_QUOTES);
    printer->indentation--;
}

static void print_description(Printer *printer) {
    const Bytes text = printer->outline->class->description;
    if (text.size == 0) {
        return;
    }
    printer_start_line(printer);
    printer_add(printer, "description ");
    if (is_plain_text(text) && !memmem(text.data, text.size, BLOCK_QUOTES, strlen(BLOCK_QUOTES))) {
        print_text_block(printer, text);
    } else {
        quoted_bytes_write(printer->out, text);
        printer_end_line(printer);
    }
}

static void print_mask(Printer *printer, uint32_t mask) {
    printer_add(printer, "\"");
    for (unsigned cell = 0; cell < MASK_BITS; cell++) {
        printer_add(printer, cell && cell % MB_MASK_ROWS == 0 ? " " : "");
        printer_add(printer, mask >> mask_bit_of_cell(cell) & 1 ? "x" : ".");
    }
    printer_add(printer, "\"");
}

static void print_setting(Printer *printer, const Setting *setting, uint32_t value) {
    printer_start_line(printer);
    buffer_format(printer->out, "%s = ", setting->name);
    if (setting->kind == SETTING_FLAG) {
        printer_add(printer, "true");
    } else if (setting->kind == SETTING_MASK) {
        print_mask(printer, value);
    } else {
        buffer_format(printer->out, setting->kind == SETTING_BITS ? "0x%02X" : "%u", value);
    }
    printer_end_line(printer);
}

static bool sides_are_equal(const Setting *all_sides, const MbAttributes *attributes) {
    for (size_t side = 1; side <= SIDE_COUNT; side++) {
        if (setting_get(all_sides + side, attributes) != setting_get(all_sides, attributes)) {
            return false;
        }
    }
    return true;
}

static void print_settings(Printer *printer) {
    const MbAttributes *attributes = &printer->outline->class->attributes;
    for (size_t i = 0; i < setting_count; i++) {
        const Setting *setting = &class_settings[i];
        const bool all_sides = setting->kind == SETTING_ALL_SIDES;
        if (setting->kind == SETTING_SHAPE_SIDE ||
            (all_sides && !sides_are_equal(setting, attributes))) {
            continue;
        }
        if (setting_get(setting, attributes)) {
            print_setting(printer, setting, setting_get(setting, attributes));
        }
        i += all_sides ? SIDE_COUNT : 0;
    }
}

static void print_variables(Printer *printer) {
    const size_t count = printer->outline->class->variable_count;
    if (count == 0) {
        return;
    }
    printer_start_line(printer);
    printer_add(printer, "var ");
    for (size_t i = 0; i < count; i++) {
        if (i) {
            print_list_comma(printer);
        }
        buffer_add_bytes(printer->out, printer->outline->scope.symbols.items[i].name);
    }
    printer_end_line(printer);
}

void print_declarations(Printer *printer) {
    void (*const parts[])(Printer *) = {print_description, print_settings, print_variables};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        parts[i](printer);
        printer->wants_blank_line = true;
    }
}
