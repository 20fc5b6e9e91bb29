// What source compiles to, and what is said about source that does not compile.
#include "tests/language/language_support.h"

#define PRELUDE "var a, b\narray grid[2, 3]\nconst SIX = 2 * 3\nsub work {}\n"

// The instructions of a block, without its closing RETURN. The first is at address 2.
static const char *code_of(const char *statements) {
    const MbClass *class = compiled(formatted(PRELUDE "on MSG_INIT {\n%s\n}\n", statements));
    return listing(&class->messages, 2, class->messages.word_count - 3);
}

typedef struct {
    const char *source;
    const char *expected;
} Example;

static void check_code(const Example *examples, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const char *code = code_of(examples[i].source);
        cr_expect_str_eq(code, examples[i].expected, "%s gave %s", examples[i].source, code);
    }
}

Test(language_compile, operators_bind_as_documented) {
    const Example examples[] = {
        {"a = 1 + 2 * 3", "NUMBER 1; NUMBER 2; NUMBER 3; MULTIPLY; ADD; STORE 0"},
        {"a = 1 - 2 - 3", "NUMBER 1; NUMBER 2; SUBTRACT; NUMBER 3; SUBTRACT; STORE 0"},
        {"a = b & 4 == 4", "LOAD 1; NUMBER 4; BIT_AND; NUMBER 4; EQUAL; STORE 0"},
        {"a = not b == 1 and a", "LOAD 1; NUMBER 1; EQUAL; NOT; LOAD 0; AND; STORE 0"},
        {"a = !b == 1 || a", "LOAD 1; NOT; NUMBER 1; EQUAL; LOAD 0; OR; STORE 0"},
        {"a = -b.Height << 1", "LOAD 1; GET_OF 69; NEGATE; NUMBER 1; SHIFT_LEFT; STORE 0"},
        {"a = 1 or\n 2 and\n (3\n)", "NUMBER 1; NUMBER 2; NUMBER 3; AND; OR; STORE 0"},
    };
    check_code(examples, COUNT_OF(examples));
}

Test(language_compile, names_and_numbers) {
    const Example examples[] = {
        {"Trace(255, 256, 0x10)", "NUMBER 255; LONG_NUMBER 256 0; HEX 16; TRACE"},
        {"trace(SIX, dirnw, key_left)", "NUMBER 6; DIRECTION 3; KEY_CODE 37; TRACE"},
        {"Trace(Box, class\"Big box\", Far)", "CLASS 0; CLASS 2; LONG_NUMBER 301 0; TRACE"},
        {"Trace(SND_Ding, SND_BANG, SND_POUR)",
         "USER_SOUND 0; USER_SOUND 1; BUILT_IN_SOUND 1; TRACE"},
        {"Trace(MSG_HIT, MSG_OLD, MSG_NEW)", "MESSAGE 14; MESSAGE 20; MESSAGE 21; TRACE"},
        {"a = ObjClassAt(Key, Key, Class == Key)",
         "CLASS 1; KEY; GET 0; CLASS 1; EQUAL; OBJ_CLASS_AT; STORE 0"},
        {"PopUp(\"a\" \"\\n\", 1)", "STRING 4 2657 0; NUMBER 1; POPUP 1"},
    };
    check_code(examples, COUNT_OF(examples));
}

Test(language_compile, only_move_plus_adds_to_inertia) {
    const Example examples[] = {
        {"Move(Self, DirN)", "DIRECTION 2; DO_MOVE 255"},
        {"a = Move(Self, DirN)", "DIRECTION 2; MOVE 255; STORE 0"},
        {"MovePlus(Self, DirN)", "DO_MOVE 2"},
        {"Move(a, DirN)", "LOAD 0; DO_MOVE_OF 2"},
        {"Move((Self), (DirN))", "SELF; DIRECTION 2; DO_MOVE_OF 255"},
    };
    check_code(examples, COUNT_OF(examples));
}

Test(language_compile, statements) {
    const Example examples[] = {
        {"a.Height += 1", "LOAD 0; LOAD 0; GET_OF 69; NUMBER 1; ADD; SET_OF 69"},
        {"grid[1] |= 2", "ARRAY 1; NUMBER 1; NUMBER 0; ARRAY 1; NUMBER 1; NUMBER 0; GET_ARRAY; "
                         "NUMBER 2; BIT_OR; SET_ARRAY"},
        {"Broadcast(Box, MSG_HIT)", "MESSAGE 14; NUMBER 0; NUMBER 0; DO_BROADCAST 0"},
        {"CallSub work; return 7; return 256; return",
         "CALL 16; RETURN_NUMBER 7; LONG_NUMBER 256 0; RETURN_VALUE; RETURN 1"},
        {"if a then WinLevel", "LOAD 0; IF 1 2; WIN_LEVEL"},
        {"IF a\n{\nWinLevel\n}\nElse If b {}", "LOAD 0; IF 0 4; WIN_LEVEL; ELSE 4; LOAD 1; IF 0 1"},
        {"while a { break; continue }; WinLevel",
         "LOAD 0; IF 0 7; GOTO 11; GOTO 2; GOTO 2; WIN_LEVEL"},
        {"ForEachObjAt(b, 3, 4) { continue }",
         "NUMBER 1; NUMBER 3; NUMBER 4; FOR_EACH 1 0; GOTO 9; NEXT 0 0 0"},
        {"// no\n/* no */ /// a\n/// b", "COMMENT 6 3425 25098 0"},
        {"asm IF 1, out\nasm XOR\nout: asm words 7", "IF 1 2; XOR; NUMBER 0"},
    };
    check_code(examples, COUNT_OF(examples));
}

Test(language_compile, a_label_never_marks_the_closing_return) {
    cr_assert_str_eq(code_of("goto done\ndone:"), "GOTO 4; RETURN 1");
}

Test(language_compile, attributes_and_description) {
    const MbClass *class = compiled("description \"\"\"\n  [GAME]\n\n   Caf\u00e9\\n\n  \"\"\"\n"
                                    "isplayer = true; Hard = 3; HardW = 9; ShapeN = 2\n"
                                    "Misc5 = Key; Misc6 = -1; Departures = Bit12 | Bit0\n"
                                    "Arrivals = \"x.... ..... ..... ..... ....x\"\n");
    const MbAttributes expected = {.flags = MB_CLASS_IS_PLAYER,
                                   .hard = {3, 3, 9, 3},
                                   .shape = 8,
                                   .misc = {0, 2, 65535, 0},
                                   .departures = {1, 0, 4, 0, 0},
                                   .arrivals = {16, 0, 0, 0, 1}};
    cr_assert_arr_eq(&class->attributes, &expected, sizeof expected);
    cr_assert_str_eq((const char *)class->description.data, "[GAME]\r\n\r\n Caf\xe9\\n");
}

Test(language_compile, long_names_are_stored_short_and_distinct) {
    const MbClass *class = compiled("var counter_one, counter_two, counter\nsub counter_up {}");
    cr_assert_str_eq((const char *)class->variables[0].bytes, "counte2");
    cr_assert_str_eq((const char *)class->variables[1].bytes, "counte3");
    cr_assert_str_eq((const char *)class->variables[2].bytes, "counter");
    cr_assert_str_eq((const char *)class->subroutines.labels[0].name.bytes, "counte4");
    class = compiled("var counter_a, counter_b, position_x, position_y");
    const MbNameField stored[] = {{"counter"}, {"counte2"}, {"positio"}, {"positi3"}};
    cr_assert_arr_eq(class->variables, stored, sizeof stored);
}

Test(language_compile, new_messages_are_added_and_half_used_ones_warned_of) {
    compiled("on MSG_OPEN, MSG_HITT { SendMessage(Self, MSG_OPEN); Broadcast(0, MSG_OPNE) }");
    Workshop *shop = workshop();
    vocabulary_store_messages(&shop->vocabulary, &shop->set, &shop->report);
    cr_assert_eq(shop->set.message_count, 5);
    cr_assert_str_eq((const char *)shop->set.messages[1].data, "MSG_OPEN");
    cr_assert_eq(shop->set.messages[4].size, 0);
    cr_assert_eq(shop->report.warning_count, 2);
    cr_assert_str_eq(shop->report.warnings[0],
                     "Box.hmc:1:14: nothing sends MSG_HITT; did you mean MSG_HIT?");
    cr_assert_str_eq(shop->report.warnings[1],
                     "Box.hmc:1:67: no class has a block for MSG_OPNE; did you mean MSG_OPEN?");
}

Test(language_compile, traps_draw_warnings) {
    code_of("if a and Destroy(b) then PopUp(\"\\\"\")");
    cr_assert_eq(workshop()->report.warning_count, 2);
    assert_contains(workshop()->report.warnings[0], "Box.hmc:6:10: this runs whatever the left");
    assert_contains(workshop()->report.warnings[1], "Free Hero Mesh cannot load");
    code_of("if Destroy(a) and (Destroy(b)) then PopUp(\"\\i{34,0}\")");
    cr_assert_eq(workshop()->report.warning_count, 0);
}

Test(language_compile, a_value_of_the_wrong_kind_draws_one_warning) {
    const Example examples[] = {
        {"Box.Height = 2", ":6:1: expected an object, not a class; find one with ObjClassAt(class, "
                           "x, y), or keep one in a variable"},
        {"Box.Height += 2", ":6:1: expected an object, not a class"},
        {"Trace(Far.Xloc)", ":6:7: expected an object, not a class"},
        {"a = b.Class.Height", "expected an object, not a class"},
        {"Destroy(Box)", ":6:9: expected an object for obj in Destroy(obj), not a class; find"},
        {"Destroy(Key)", "not a key"},
        {"Destroy(SIX)", "not a number"},
        {"Move(DirE, Self)", ":6:6: expected an object for obj in Move(obj, dir), not a direction"},
        {"Move(Self, KEY_UP)", ":6:12: expected a direction for dir in"},
        {"SendMessage(MSG_INIT, Self)", "not a message"},
        {"Broadcast(MsgFrom, MSG_HIT)", "not an object; its class is obj.Class"},
        {"Create(1, 1, Box)",
         ":6:14: expected a number for y in Create(class, x, y, [image, dir]), not a class"},
        {"Animate(0, 3, 20, LOOP)", "for delay in"},
        {"Sound(\"Ding\")", "expected a sound for sound in Sound(sound, [interrupt]), not text"},
        {"PopUp(Xloc)", "expected text"},
        {"InitArray(0, grid)", "not 0"},
        {"a = Box[1]", ":6:5: expected an array, not a class"},
        {"a = grid[1, Self]", ":6:13: expected a number, not an object"},
        {"ForEachObjAt(a, Box, 1) {}", ":6:17: expected a number, not a class"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        compiled(formatted(PRELUDE "on MSG_INIT, MSG_CREATE {\n%s\n}\n", examples[i].source));
        cr_expect_eq(workshop()->report.warning_count, 1, "%s", examples[i].source);
        assert_contains(workshop()->report.warnings[0], examples[i].expected);
    }
}

Test(language_compile, a_value_that_may_be_right_draws_none) {
    code_of("Destroy(0); Destroy(0L); Destroy(Misc1); Move(a, SIX); Move(MsgFrom, LastDir + 2)\n"
            "Create(Key, Xloc, 2, LastDir, 3).Height = Box; Create(Far, 1, 1); FlushClass(-1)\n"
            "Broadcast(0, Msg, Self, Box); SendMessage(ObjAbove(Self), 20); Sound(a)\n"
            "grid[DirN, Class] = Self; PopUp(\"%s\", \"a\"); Animate(LOOP | OSC, 0, 3, 9)");
    cr_assert_eq(workshop()->report.warning_count, 0, "%s", workshop()->report.warnings[0]);
}

Test(language_compile, an_error_shows_the_line) {
    cr_assert_not(try_compile("on MSG_INIT {\n\tPopUp(\"\u00e9\", Hieght)\n}"));
    cr_assert_str_eq(workshop()->report.error,
                     "Box.hmc:2:13: unknown name Hieght; did you mean Height?\n"
                     "     PopUp(\"\u00e9\", Hieght)\n"
                     "                ^");
}

static void check_error(const char *source, const char *expected) {
    cr_expect_not(try_compile(source), "%.200s compiled", source);
    cr_expect(strstr(workshop()->report.error, expected), "%.200s gave %s", source,
              workshop()->report.error);
}

Test(language_compile, mistakes_in_code) {
    const Example examples[] = {
        {"if a = 1 {}", ":6:6: use == to compare"},
        {"if (a = 1) {}", ":6:7: use == to compare"},
        {"Trace(a = 1)", ":6:9: use == to compare"},
        {"a = b ? 1 : 2", "unexpected character ?; use if and else"},
        {"a = b \u2212 1", "unexpected character U+2212"},
        {"for (a = 0; a < 3; a += 1) {}", "unknown name for; the loops are while and ForEachObjAt"},
        {"Destroy(this)", "did you mean Self?"},
        {"whlie a {}", "did you mean while?"},
        {"a = nor", "unknown name nor\n"},
        {"Trace(x)", "unknown name x\n"},
        {"Move(Self, North)", "did you mean DirN?"},
        {"Move(Self, E)", "did you mean DirE or KEY_E?"},
        {"Move(Self, DirEast)", "did you mean DirE?"},
        {"Move(Self, DIR_SOUTH_WEST)", "did you mean DirSW?"},
        {"Sound(BANG)", "did you mean SND_BANG?"},
        {"Sound(Ding)", "did you mean SND_Ding?"},
        {"SendMessage(Self, init)", "did you mean MSG_INIT?"},
        {"SendMessage(Self, OLD)", "did you mean MSG_OLD?"},
        {"a = KEY_RETURN", "did you mean KEY_ENTER?"},
        {"if a WinLevel", "expected { or then, not WinLevel"},
        {"if a then b = 1; b = 2", "holds one statement"},
        {"a = 1 < b < 3", "comparisons do not chain"},
        {"total = 1", "unknown name total; declare a variable with var"},
        {"Xloc = 1", "Xloc can only be read"},
        {"SIX = 1", "only a variable, attribute or element"},
        {"a = b.Wieght", "did you mean Weight?"},
        {"a = b.a", "only its own variables"},
        {"a = WinLevel", "WinLevel gives no value"},
        {"ObjTopAt(1, 2)", "nothing is done with this value"},
        {"Create(Box)", "too few arguments for Create(class, x, y, [image, dir])"},
        {"Create(Bx, 1, 2)", "did you mean Box?"},
        {"Sound(SND_Dong)", "did you mean SND_Ding?"},
        {"MovePlus(Self, a)", "as in MovePlus(Self, DirN)"},
        {"Create(Box, 1, 1).Height += 1", "would run this twice"},
        {"CallSub wrok", "there is no subroutine wrok; did you mean work?"},
        {"work()", "use goto or CallSub"},
        {"goto work", "only by CallSub"},
        {"x: x:", "x is already a label"},
        {"grid:", "grid is already an array"},
        {"break", "break is not inside a loop"},
        {"var c", "var belongs outside all braces"},
        {"a = (1", ":6:5: this ( is never closed"},
        {"a = 4294967296", "above 4294967295"},
        {"a = 1.5", "expected a whole number"},
        {"# note", "a comment starts with //"},
        {"PopUp(\"a)", "no closing \""},
        {"PopUp(\"\\z\")", "unknown escape"},
        {"PopUp(\"\\i{Bxo,0}\")", "there is no class Bxo; did you mean Box?"},
        {"PopUp(\"\u4e2d\")", "no character U+4E2D"},
        {"asm GOTO", "too few words for GOTO"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        check_error(formatted(PRELUDE "on MSG_INIT {\n%s\n}\n", examples[i].source),
                    examples[i].expected);
    }
}

Test(language_compile, mistakes_in_declarations) {
    const Example examples[] = {
        {"Heigth = 1", "did you mean Height?"},
        {"function go() {}", "declare a subroutine with sub"},
        {"Height = 65536", "from 0 to 65535, not 65536"},
        {"Height = Xloc", "expected a constant"},
        {"Height = 1 / 0", "no division by 0"},
        {"Height = 1\nheight = 2", ":2:1: Height already has a value"},
        {"Invisible = true", "set it in MSG_INIT"},
        {"Arrivals = \"x\"", "five rows of five"},
        {"var Height", "Height is built in"},
        {"var While", "While is a keyword"},
        {"var a = 1", "a variable starts at 0"},
        {"array a[200, 200]", "share 65535 words"},
        {"on HIT {}", "starts with MSG_"},
        {"on MSG_HIT {}\non MSG_HIT {}", ":2:4: the class already has a block"},
        {"on MSG_HIT {\nif 1 {\n}", ":1:12: this { is never closed"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        check_error(examples[i].source, examples[i].expected);
    }
}

Test(language_compile, limits_of_the_format_are_errors) {
    check_error(formatted("on MSG_HIT { %s }", repeated("Trace(1)\n", 16384)),
                "this block takes 65539 words");
    check_error(formatted("sub s { %s }", repeated("Trace(1)\n", 16384)), "more than 65535 words");
    check_error(formatted("sub s { PopUp(\"%s\") }", repeated("x", 65534)), "at most 65533");
    const char *half = repeated("Trace(1)\n", 9000);
    check_error(formatted("on MSG_HIT { %s }\non MSG_KEY { %s while 1 {} }", half, half),
                "only the first 65535 words");
    Buffer variables = {0};
    for (int i = 0; i <= 256; i++) {
        buffer_format(&variables, "var v%d\n", i);
    }
    compiled(formatted("%s sub s { v255 = 1 }", buffer_string(&variables)));
    check_error(formatted("%s sub s { v256 = 1 }", buffer_string(&variables)), "first 256");
    buffer_free(&variables);
}

Test(language_compile, names_reach_across_blocks) {
    const MbClass *class =
        compiled("junk\n{\nname late \"other\"\n}\nsub a { late = 1; CallSub b }\n"
                 "sub b {}; var late");
    cr_assert_str_eq((const char *)class->variables[0].bytes, "other");
    check_error("sub a { goto gone }\nsub b { return 1 }\n", ":1:14: there is no label gone");
}

Test(language_compile, source_that_would_take_much_memory_is_refused) {
    check_error(repeated(";", 5 << 20), ":1:4194305: more than 4194304 words and signs");
    const char *block = formatted("on %sMSG_HIT repeated { PopUp(\"%s\") }\n",
                                  repeated("MSG_HIT, ", 31), repeated("x", 65000));
    check_error(repeated(block, 33), "makes the set larger than 64 MiB");
    block = formatted("on %sMSG_HIT repeated { %s }\n", repeated("MSG_HIT, ", 31),
                      repeated("goto a\n", 17000));
    check_error(repeated(block, 2), "at most 1048576 jumps");
    Buffer labels = {0};
    for (int i = 0; i < 1 << 19; i++) {
        buffer_format(&labels, "z%d:", i);
    }
    check_error(formatted("sub s { %s }", buffer_string(&labels)), "at most 524288 names");
    buffer_free(&labels);
}

Test(language_compile, deep_nesting_is_an_error) {
    static const char *const pairs[][3] = {
        {"Trace(", "(", ")"},  {"Trace(", "-", ""},    {"Trace(", "Delta(1, ", ")"},
        {"Trace(", "1[", "]"}, {"", "if 1 then ", ""}, {"", "while 1 { ", "}"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        check_error(formatted("sub s { %s%s Level %s%s }", pairs[i][0],
                              repeated(pairs[i][1], 50000), repeated(pairs[i][2], 50000),
                              pairs[i][0][0] ? ")" : ""),
                    "nested more than 400 deep");
    }
}
