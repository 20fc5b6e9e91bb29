#include <stdio.h>
#include <strings.h>

#include "app/commands.h"
#include "app/output.h"
#include "app/set_file.h"
#include "data/mb/names.h"
#include "vm/disassembler.h"

static void complain_of_class(const MbSet *set, const char *path, const char *wanted) {
    Buffer names = {0};
    for (size_t i = 0; i < set->class_count; i++) {
        buffer_format(&names, "%s%s", i ? ", " : "", mb_class_label(set, set->classes[i].id).text);
    }
    print_message("%s: no class \"%s\": the set has %s", path, wanted,
                  names.size ? buffer_string(&names) : "none");
    buffer_free(&names);
}

// Returns how many classes it listed. NULL wants them all.
static size_t list_classes(const MbSet *set, const char *wanted) {
    size_t listed = 0;
    for (size_t i = 0; i < set->class_count && !ferror(stdout); i++) {
        const MbClass *class = &set->classes[i];
        if (!wanted || strcasecmp(mb_class_label(set, class->id).text, wanted) == 0) {
            Buffer listing = {0};
            buffer_add_string(&listing, listed++ ? "\n" : "");
            disassemble_class(&listing, set, class);
            print_buffer(&listing);
            buffer_free(&listing);
        }
    }
    return listed;
}

static int run_disasm(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    const char *wanted = operand(arguments, 1);
    MbSet set;
    if (!set_file_open(&set, path)) {
        return STATUS_BAD_INPUT;
    }
    const bool found = list_classes(&set, wanted) || !wanted;
    if (!found) {
        complain_of_class(&set, path, wanted);
    }
    mb_free(&set);
    return found ? STATUS_OK : STATUS_BAD_INPUT;
}

const Command disasm_command = {
    .name = "disasm",
    .usage = "FILE [CLASS]",
    .summary = "List the bytecode of every class, or of one",
    .details =
        "Each line has the address, the instruction's first word in hexadecimal, its name and\n"
        "its operand. Subroutines and messages have separate addresses, counted in words.",
    .example = "hmesh disasm hearts.MB Hero",
    .least_operands = 1,
    .most_operands = 2,
    .run = run_disasm,
};
