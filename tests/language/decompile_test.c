#include <glob.h>
#include <stdlib.h>

#include "tests/language/language_support.h"

Test(language_decompile, every_set_comes_out_structured_and_goes_back) {
    glob_t paths;
    cr_assert_eq(glob("tests/conformance/*/*.MB", 0, NULL, &paths), 0);
    cr_assert_eq(glob("tests/bench/*.MB", GLOB_APPEND, NULL, &paths), 0);
    cr_assert_gt(paths.gl_pathc, 100);
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        const MbSet *set = load_set(paths.gl_pathv[i]);
        Vocabulary vocabulary;
        vocabulary_start(&vocabulary, set);
        size_t unstructured = 0;
        for (size_t j = 0; j < set->class_count; j++) {
            Decompiled decompiled;
            decompile_checked(&decompiled, &set->classes[j], &vocabulary);
            const char *text = buffer_string(&decompiled.text);
            unstructured += strstr(text, "asm ") || strstr(text, "goto ") || strstr(text, "subs ");
            decompiled_free(&decompiled);
        }
        cr_assert_eq(unstructured, 0, "%s", paths.gl_pathv[i]);
        vocabulary_free(&vocabulary);
    }
    globfree(&paths);
}

static void check_unchanged(const char *source) {
    const char *again = source_of(compiled(source));
    cr_assert_str_eq(again, source, "came back as:\n%s", again);
}

Test(language_decompile, tidy_source_comes_back_as_written) {
    check_unchanged("description \"\"\"\n"
                    "    [GAME]\n"
                    "\n"
                    "      A \"caf\u00e9\".\\n\n"
                    "    \"\"\"\n"
                    "\n"
                    "ReceivesKeys = true\n"
                    "Hard = 2\n"
                    "SharpN = 1\n"
                    "Shovable = 0x55\n"
                    "Arrivals = \"....x ..... ..x.. ..... .....\"\n"
                    "\n"
                    "var o, n\n"
                    "\n"
                    "array grid[2, 3]\n"
                    "array list[4]\n"
                    "\n"
                    "/// Counts\n"
                    "/// up.\n"
                    "sub count {\n"
                    "    while n < 3 {\n"
                    "        list[n] += grid[1, 0] * (n + 1) - (2 - n)\n"
                    "        if not (n == 2 or o) then return\n"
                    "    }\n"
                    "}\n"
                    "\n"
                    "on MSG_KEY {\n"
                    "    /// One.\n"
                    "\n"
                    "    /// Two.\n"
                    "  again:\n"
                    "    ForEachObjAt(o, 0, Xloc, XDir(Self, DirF)) {\n"
                    "        if o.Class == Key and Key == KEY_UP then goto again\n"
                    "    }\n"
                    "    if n == 1 {\n"
                    "        CallSub count\n"
                    "    } else if o == class\"Key\" {\n"
                    "        o.Height = MovePlus(Self, DirN) + Move(Self, DirN)\n"
                    "    } else {\n"
                    "        PopUp(\"\\c\\4%d\\n\\b\\q{Y}\\i{Box,0}\", SND_Ding)\n"
                    "    }\n"
                    "    return 3\n"
                    "}\n");
}

Test(language_decompile, unusual_code_keeps_its_shape) {
    check_unchanged("sub falls open {\n"
                    "    Broadcast((Box), message#99, builtin#4, 5L)\n"
                    "}\n"
                    "\n"
                    "sub lands {\n"
                    "    CallSub lands\n"
                    "    comment exact \"odd\"\n"
                    "    PopupLoc(1, var#7, key#1, class#9, class\"Big box\")\n"
                    "}\n"
                    "\n"
                    "on MSG_HIT exact {\n"
                    "    inline if Move((Self), (DirN)) {\n"
                    "        return (5)\n"
                    "    } else {\n"
                    "        goto done\n"
                    "    }\n"
                    "  done:\n"
                    "}\n"
                    "\n"
                    "on MSG_HIT repeated open {\n"
                    "    asm SELF\n"
                    "    WinLevel\n"
                    "    asm words 0x00FE\n"
                    "}\n");
}

#define JUNK                                                                                  \
    "junk {\nname a \"if\\x00x\"\nname b \"if\"\nname L1 \"L1\\x00zz\"\nloop 1, 5, 6, 7, 8\n" \
    "fill grid, 1, 2, 3\nunknown 1, 2, 3, 4, 5\nstray subs \"x\", 999\n}\n"

Test(language_decompile, awkward_names_and_junk_stay_out_of_the_code) {
    const char *source = source_of(compiled(
        "var a, b\narray grid[2]\non MSG_HIT { while a { ForEachObjAt(b, 1, 2) {} } }\n" JUNK));
    assert_contains(source, "var if_1, if_2\n\narray grid[2]\n\non MSG_HIT {\n    while if_1 {\n"
                            "        ForEachObjAt(if_2, 1, 2) {\n        }\n    }\n}\n\n//");
    assert_contains(source, "name if_1 \"if\\x00x\"");
    assert_contains(source, "loop 1, 5, 6, 7, 8");
}

Test(language_decompile, junk_outlives_its_subjects) {
    const MbClass *class = compiled("var c\narray grid[1]\n" JUNK);
    cr_assert_str_eq((const char *)class->variables[0].bytes, "c");
    cr_assert_str_eq(listing(&class->subroutines, 1, class->subroutines.word_count),
                     "DEFINE_ARRAY 1 1 1 2; RETURN 0");
    cr_assert_eq(class->messages.label_count, 0);
}

Test(language_decompile, odd_ends_of_sections) {
    assert_contains(source_of(compiled("subs open {}\njunk { zero_length }")), "zero_length");
    cr_assert_eq(workshop()->class.subroutines.words[0], 0);
    check_unchanged("subs {\n  last:\n}\n\non MSG_INIT open {\n}\n");
    check_unchanged("");
}

Test(language_decompile, deep_code_becomes_assembly) {
    const char *negations = repeated("asm NEGATE\n", 30000);
    assert_contains(source_of(compiled(formatted("sub s { asm SELF\n%s asm LINK }", negations))),
                    "asm NEGATE");
    assert_contains(source_of(compiled(formatted("sub s { Link(1%s) }", repeated("+1", 30000)))),
                    "asm ADD");
    const char *tests = repeated("asm SELF; asm IF 0, out\n", 10000);
    assert_contains(source_of(compiled(formatted("sub s { %s out: }", tests))), "asm IF 0, out");
}

Test(language_decompile, a_long_chain_of_else_if_stays_flat) {
    const char *chain = repeated("    } else if Self {\n", 5000);
    check_unchanged(formatted("sub s {\n    if Key {\n        WinLevel\n%s    }\n}\n", chain));
}

Test(language_decompile, lines_and_addresses_lead_to_each_other) {
    const MbClass *class = compiled("var n\n"              // 1
                                    "\n"                   // 2
                                    "sub up {\n"           // 3
                                    "    n += 1\n"         // 4
                                    "}\n"                  // 5
                                    "\n"                   // 6
                                    "on MSG_HIT {\n"       // 7
                                    "    while n {\n"      // 8
                                    "        CallSub up\n" // 9
                                    "    }\n"              // 10
                                    "}\n");
    Decompiled decompiled;
    decompile_class(&decompiled, class, &workshop()->vocabulary);
    const size_t lines[] = {[2] = 8, 8, 8, 9, 9, 10, 10, 11};
    for (size_t address = 2; address < COUNT_OF(lines); address++) {
        cr_assert_eq(decompiled_span_at(&decompiled, SECTION_MESSAGES, address)->line,
                     lines[address]);
    }
    cr_assert_null(decompiled_span_at(&decompiled, SECTION_MESSAGES, 1));
    cr_assert_eq(decompiled_span_at(&decompiled, SECTION_SUBROUTINES, 4)->line, 4);
    cr_assert_eq(decompiled_span_at(&decompiled, SECTION_SUBROUTINES, 5)->line, 5);
    const LineSpan *span = decompiled_span_from_line(&decompiled, 7);
    cr_assert(span->line == 8 && span->section == SECTION_MESSAGES && span->start == 2);
    cr_assert_null(decompiled_span_from_line(&decompiled, 12));
    decompiled_free(&decompiled);
}

// The listing with a mark for side effects, or the error.
static const char *expression_in(const MbClass *class, const char *text) {
    Expression expression;
    Report report = {0};
    if (!compile_expression(&expression, text, class, &workshop()->vocabulary, &report)) {
        return formatted("%s", report.error);
    }
    const char *code = listing(&expression.code, 0, expression.code.word_count);
    free(expression.code.words);
    return formatted("%s%s", code, expression.has_side_effects ? " !" : "");
}

Test(language_decompile, an_expression_sees_the_decompiled_names) {
    const MbClass *class = compiled("var a, long_name\nsub s {}\narray grid[2]");
    cr_assert_str_eq(expression_in(class, "grid[long_na]\n"),
                     "ARRAY 2; LOAD 1; NUMBER 0; GET_ARRAY; RETURN_VALUE");
    cr_assert_str_eq(expression_in(NULL, "1 + Destroy(Self)"),
                     "NUMBER 1; DESTROY; ADD; RETURN_VALUE !");
    cr_assert_str_eq(expression_in(class, "a + gird"),
                     "unknown name gird; did you mean grid?\n    a + gird\n        ^");
    assert_contains(expression_in(class, "MSG_NEW"), "unknown name MSG_NEW");
    assert_contains(expression_in(class, "a = 1"), "expected the end of the expression, not =");
    assert_contains(expression_in(class, "WinLevel"), "gives no value");
    assert_contains(expression_in(class, ""), "expected a value");
}

Test(language_decompile, a_huge_class_is_plain_words) {
    const char *block = formatted("on MSG_HIT repeated { PopUp(\"%s\") }\n", repeated("x", 65000));
    const MbClass *class = compiled(formatted("var n\nsub s { n = 1 }\n%s", repeated(block, 33)));
    const MbSection messages = class->messages;
    Decompiled decompiled;
    decompile_class(&decompiled, class, &workshop()->vocabulary);
    cr_assert(decompiled.raw);
    class = compiled(buffer_string(&decompiled.text));
    cr_assert_eq(class->messages.word_count, messages.word_count);
    cr_assert_eq(memcmp(class->messages.words, messages.words, 2 * messages.word_count), 0);
    cr_assert_str_eq((const char *)class->subroutines.labels[0].name.bytes, "s");
    decompiled_free(&decompiled);
}
