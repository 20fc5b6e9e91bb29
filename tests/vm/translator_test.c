// Places where a shortcut in translation could change what code does. events_of compares each with
// the instruction-by-instruction form as well.
#include "tests/support/script.h"

#define BUMP "on MSG_BUMP { a += 10; b = a * 3 + c * 5 + (a - 1) * (c + 2); return 100 }"

Test(translator, operands_keep_the_values_they_had_when_pushed) {
    cr_assert_str_eq(events_of_key("a = 1; Trace(a, a * 2 + SendMessage(Self, MSG_BUMP), a)", BUMP),
                     "1 102 11; unfinished");
    assert_events("Trace(Xloc, Move(Self, DirE), Xloc)", "1 1 2; unfinished");
}

Test(translator, a_constant_on_the_left_is_not_swapped_wrongly) {
    assert_events(
        "a = 3; Trace(10 - a, 10 / a, 10 % a); Trace(2 < a, 2 >= a, 64 >> a); Trace(1 << a)",
        "7 3 1; 1 0 8; 8 0 0; unfinished");
}

Test(translator, a_product_and_a_sum_do_not_share_a_scratch_word) {
    assert_events(
        "a = 3; b = 4; Trace(2 * (a + 1) + (b + 1), (a + 1) * 2 + (b + 1), (a << 33) + b)",
        "13 13 4; unfinished");
}

Test(translator, both_sides_of_a_condition_can_fault) {
    assert_events("if a and 1 / a then Trace(1)", "error division-by-zero");
    assert_events("a = 77; if a or a.Xloc then Trace(1)", "error bad-value");
    assert_events("Trace(1 / 0)", "error division-by-zero");
}

Test(translator, faults_come_in_the_order_of_the_code) {
    cr_assert_str_eq(events_of_key("Trace(g[5], 1 / a)", "array g[2]"), "error array-bounds");
    cr_assert_str_eq(
        events_of_key("Trace(1 / a, SendMessage(Self, MSG_HIT))", "on MSG_HIT { Trace(1) }"),
        "error division-by-zero");
}

Test(translator, mixed_conditions) {
    assert_events("while c < 8 { if not (c & 1 and c & 2) and (c > 4 or c == 0) then a = a * 10 + "
                  "c + 1\n c += 1 }\nTrace(a)",
                  "167 0 0; unfinished");
}

Test(translator, a_long_expression_is_worked_out_in_pieces) {
    Buffer code = {0};
    buffer_add_string(&code, "a = 2; Trace(a");
    for (int i = 1; i < 100; i++) {
        buffer_add_string(&code, " + a");
    }
    buffer_add_string(&code, ")");
    assert_events(buffer_string(&code), "200 0 0; unfinished");
    buffer_free(&code);
}

Test(translator, an_inlined_subroutine_returns_to_each_caller) {
    cr_assert_str_eq(events_of_key("CallSub f; Trace(a); CallSub f; Trace(a)",
                                   "sub f { if a { a *= 7; return }\n while a < 3 { a += 1 } }"),
                     "3 0 0; 21 0 0; unfinished");
}

Test(translator, no_sender_reads_as_zeros) {
    assert_events("Trace(MsgFrom.Class, MsgFrom.Destroyed, MsgFrom.Xloc)", "0 0 0; unfinished");
}

Test(translator, an_array_may_be_passed_as_a_value) {
    cr_assert_str_eq(events_of_key("a = g; SetArray(a, 1, 2, 9); Trace(g[1, 2], GetArray(a, 1, "
                                   "2)); Trace(GetArray(a, 2, 0))",
                                   "array h[4]\narray g[2, 3]"),
                     "9 9 0; error array-bounds");
}
