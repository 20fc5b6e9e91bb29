// docs/language.md against the tables that the compiler works from.
#include "engine/attributes.h"
#include "tests/language/language_support.h"
#include "vm/language/built_ins.h"
#include "vm/language/settings.h"

// From just after `start` up to `end`, or to the end of the page.
static const char *part_of_reference(const char *start, const char *end) {
    const Bytes page = file_contents("docs/language.md");
    const char *from = strstr(formatted("%.*s", (int)page.size, page.data), start);
    cr_assert_not_null(from, "%s", start);
    from += strlen(start);
    const char *to = end ? strstr(from, end) : from + strlen(from);
    cr_assert_not_null(to, "%s", end);
    return formatted("%.*s", (int)(to - from), from);
}

static size_t count_quoted(const char *text) {
    size_t quotes = 0;
    for (; *text; text++) {
        quotes += *text == '`';
    }
    return quotes / 2;
}

Test(language_reference, the_example_compiles_without_warnings) {
    const MbClass *class = compiled(part_of_reference("```class\n", "```"));
    vocabulary_store_messages(&workshop()->vocabulary, &workshop()->set, &workshop()->report);
    cr_assert_eq(workshop()->report.warning_count, 0);
    cr_assert_null(strstr(source_of(class), "asm "));
}

Test(language_reference, lists_exactly_the_opcode_table) {
    const char *list = part_of_reference("### Instructions", NULL);
    for (size_t i = 0; i < OP_UNKNOWN; i++) {
        const OpcodeInfo *info = &opcode_table[i];
        assert_contains(
            list, formatted("`%s` %u%s%s", info->name, info->major,
                            info->minor_kind == MINOR_FIXED ? formatted(".%u", info->minor) : "",
                            i + 1 < OP_UNKNOWN ? "," : "."));
    }
    cr_assert_eq(count_quoted(strstr(list, "`GET`")), OP_UNKNOWN);
}

Test(language_reference, lists_every_function_with_its_arguments) {
    const char *list = part_of_reference("## Functions", "## Limits");
    for (size_t i = 0; i < function_count; i++) {
        Buffer usage = {0};
        function_usage(&usage, &built_in_functions[i]);
        const bool is_move_plus = built_in_functions[i].opcode == OP_UNKNOWN;
        assert_contains(list, is_move_plus ? "`MovePlus(Self, DirN)`"
                                           : formatted("`%s`", buffer_string(&usage)));
        buffer_free(&usage);
    }
}

Test(language_reference, lists_every_attribute) {
    const char *read_only = part_of_reference("These can only be read", "These can be written");
    const char *writable = part_of_reference("These can be written", "### Text");
    size_t count = 0;
    for (unsigned number = 0; number <= UINT8_MAX; number++) {
        if (attribute_name(number)) {
            assert_contains(attribute_is_writable(number) ? writable : read_only,
                            formatted("`%s`", attribute_name(number)));
            count++;
        }
    }
    cr_assert_eq(count_quoted(read_only) + count_quoted(writable), count);
    const char *starting = part_of_reference("take a starting value", "## Statements");
    for (size_t i = 0; i < setting_count; i++) {
        assert_contains(starting, formatted("`%s`", class_settings[i].name));
    }
}

// Those with more words are in the decompiler's tests. A new row in the opcode table fails here
// until the language has a way to say it.
Test(language_reference, every_one_word_instruction_can_be_said_without_assembly) {
    for (Opcode opcode = 0; opcode < OP_UNKNOWN; opcode++) {
        const OpcodeInfo *info = &opcode_table[opcode];
        if (info->trailer != TRAILER_NONE) {
            continue;
        }
        const char *operands = repeated("asm KEY\n", info->pops == POPS_ALL ? 2 : info->pops);
        const unsigned minor = info->minor_kind == MINOR_ATTRIBUTE || opcode == OP_RETURN;
        const char *source = source_of(
            compiled(formatted("on MSG_HIT { %s asm words %u\n%s }", operands,
                               instruction_word(opcode, minor), info->pushes ? "asm LINK" : "")));
        cr_expect_null(strstr(source, "asm "), "%s", source);
    }
}
