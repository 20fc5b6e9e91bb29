// The rules that the recorded transcripts do not reach.
#include "tests/support/script.h"

Test(rules, values_are_untyped) {
    assert_events("a = Self + 1; Trace((a - 1).Xloc, Hero + 1, MSG_HIT * 2)", "1 3 28; unfinished");
    assert_events("a = 1; Trace(Create(a, 2, 1).Class, ObjClassAt(a + 1, 1, 1) == Self)",
                  "1 1 0; unfinished");
    assert_events("Trace(\"a\" == \"a\", \"a\" == \"b\", SND_BANG == SND_BANG)",
                  "1 0 1; unfinished");
}

Test(rules, the_wrong_kind_of_value_is_an_error) {
    static const char *const uses[] = {
        "Trace(a.Xloc)",
        "a.Height = 1",
        "Move(a, DirE)",
        "Destroy(a)",
        "FlushObj(a)",
        "Create(a, 1, 1)",
        "Broadcast(a, MSG_HIT)",
        "FlushClass(a)",
        "PopUp(a)",
        "PopUp(\"%s\", a)",
        "InitArray(a, 0)",
        "Trace(GetArray(a, 0, 0))",
        "SetInventory(a, 0, 0)",
        "Trace(ObjClassAt(a, 1, 1))",
        "SendMessage(a, MSG_HIT)",
    };
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        cr_expect_str_eq(events_of_key(formatted("a = 77\n%s", uses[i]), ""), "error bad-value",
                         "%s", uses[i]);
    }
    assert_events("Sound(77); Sound(Self)", "unfinished");
    assert_events("Link(77)", "lost");
}

Test(rules, references_survive_in_misc_and_numbers_are_cut) {
    assert_events("Misc1 = Self; Misc7 = \"x\"; Misc2 = -1; Misc3 = Bit31 + 2\n"
                  "Trace(Misc1 == Self, Misc2, Misc3); PopUp(Misc7)",
                  "1 65535 2; popup \"x\"; unfinished");
}

Test(rules, climb_and_shape_sides_belong_to_the_other_object) {
    assert_events("a = ObjBelow(Self); a.Climb = 7; Trace(a.Climb, Climb)", "7 0 0; unfinished");
    assert_events(
        "a = ObjBelow(Self); a.Shape = 0xE4\n"
        "Trace(a.ShapeE, a.ShapeN, a.ShapeW); a.ShapeW = 5; Trace(a.ShapeS, a.Shape, ShapeS)",
        "0 1 2; 3 212 0; unfinished");
}

Test(rules, message_variables_of_another_object_are_the_running_ones) {
    assert_events("a = ObjBelow(Self); Trace(a.Msg, a.MsgArg1, b.MsgArg1)", "9 65 0; unfinished");
}

Test(rules, new_x_and_new_y_wrap_before_they_clamp) {
    assert_events("Trace(NewX(32767, DirE), NewY(32768, DirN), NewX(65535, DirE))",
                  "0 22 0; unfinished");
}

Test(rules, globals) {
    assert_events("Trace(LevelCount, AltImage, ExplainDeath); Trace(GlobalBool, Level)",
                  "1 0 1; 0 0 0; unfinished");
}

Test(rules, class_count_leaves_out_the_destroyed) {
    assert_events("Trace(ClassCount(Floor), ClassCount(Hero), ClassCount(0))\n"
                  "a = ObjBelow(Self); Destroy(a); Destroy(a); Trace(ClassCount(Floor))\n"
                  "Create(Floor, 9, 9); Trace(ClassCount(Floor))",
                  "4 1 0; 3 0 0; 4 0 0; unfinished");
}

Test(rules, image_seq_plays_once_and_image_loop_never_ends) {
    const char *at_the_end = "on MSG_LASTIMAGE { Trace(Msg, CurImage) }";
    cr_assert_str_eq(events_of_key("ImageSeq(3, 1, 5); Trace(CurImage)", at_the_end),
                     "3 0 0; 6 1 0; unfinished");
    cr_assert_str_eq(events_of_key("ImageLoop(3, 1, 5); Trace(CurImage)", at_the_end),
                     "3 0 0; unfinished");
}

Test(rules, the_inventory_holds_a_sixth_entry) {
    assert_events(
        "while a < 6 { a += 1; SetInventory(Floor, 262 - a, a) }",
        "inventory: Floor/0=6 Floor/1=5 Floor/2=4 Floor/3=3 Floor/4=2 Floor/5=1; unfinished");
}

Test(rules, popup_settings_discard_their_operands) {
    assert_events("PopupColor(1, 2, 3); PopupLoc(a + 1); SoundVariant(SND_BANG); Trace(1)",
                  "sound BANG; 1 0 0; unfinished");
}

Test(rules, popups_print_nothing_for_what_is_missing) {
    assert_events("PopUp(\"%c|%d|%s|%q|%\", 65)", "popup \"A|||%q|%\"; unfinished");
    assert_events("Misc1 = 3; PopupMisc", "unfinished");
}

Test(rules, a_percent_sign_in_a_picture_is_not_a_format) {
    assert_events("PopUp(\"\\x0e%d\\x00\\x00%d\", 5)", "popup \"\\x0e%d\\x00\\x005\"; unfinished");
}

Test(rules, a_value_returned_from_a_subroutine_is_dropped) {
    cr_assert_str_eq(events_of_key("CallSub f; Trace(1)", "sub f { return a + 5 }"),
                     "1 0 0; unfinished");
}

Test(rules, nothing_after_a_win_changes_the_result) {
    assert_events("WinLevel; Trace(1); a = 1 / a", "won");
    assert_events("IgnoreKey; WinLevel", "won");
}

// The Mute has no END_TURN block, yet is checked at its place in the round.
static const char *rounds_of_end_turn(const char *map, int crowd) {
    const char *stirrer =
        formatted("var n\non MSG_END_TURN {\n Trace(MsgArg1)\n if MsgArg1 then return\n"
                  " while n < %d { n += 1; Destroy(Create(Mute, 9, 9)) }\n"
                  " ObjClassAt(Mute, 3 - Xloc, 1).Arrived = 1\n}",
                  crowd);
    return events_of(
        small_set(.classes = {{"Stirrer", 'S', stirrer}, {"Mute", 'm', "on MSG_HIT { }"}},
                  .map = map),
        "A");
}

Test(rules, end_turn_sees_a_restless_listener_only_at_its_turn) {
    for (int crowd = 0; crowd <= 40; crowd += 40) {
        cr_assert_str_eq(rounds_of_end_turn("mS", crowd), "0 0 0; 1 0 0; unfinished");
        cr_assert_str_eq(rounds_of_end_turn("Sm", crowd), "0 0 0; unfinished");
    }
}

Test(rules, an_object_in_a_slot_freed_this_pass_is_reached_in_this_pass) {
    const MbSet *set =
        small_set(.classes = {{"Doomed", 'd', "on MSG_BEGIN_TURN { Destroy(Self) }"},
                              {"Maker", 'm',
                               "on MSG_BEGIN_TURN { Arrived = 1 }\n"
                               "on MSG_ARRIVED { Create(Late, 3, 1).Arrived = 1 }"},
                              {"Late", 0, "on MSG_ARRIVED { Trace(3) }"},
                              {"Last", 'l',
                               "on MSG_BEGIN_TURN { Arrived = 1 }\non MSG_ARRIVED { Trace(4) }"}},
                  .map = "dm l");
    cr_assert_str_eq(events_of(set, "A"), "3 0 0; 4 0 0; unfinished");
}
