// `hmesh debug` with a script on a pipe: every command, and what each says when it is wrong.
#include "tests/debugger/sets.h"

#define AT_THE_BOX "break Box.HITBY\ncontinue\ndelete\n"
#define MARK "MARK\n"

// What the commands after the last MARK print.
static const char *session_in(const char *path, const char *script) {
    const char *mark = strstr(script, MARK);
    const int before = mark ? (int)(mark - script) : 0;
    const Outcome outcome = hmesh_fed(
        formatted("%.*sprint 12345\n%s", before, script, mark ? mark + strlen(MARK) : script),
        "debug", path);
    cr_assert_str_eq(outcome.err, "");
    cr_assert_eq(outcome.status, 0);
    return strstr(outcome.out, "12345 = 12345\n") + strlen("12345 = 12345\n");
}

#define session(script) session_in(quarry_path(), script)
#define expect_session(script, wanted)                                               \
    do {                                                                             \
        const char *said = session(script);                                          \
        cr_expect(strcmp(said, wanted) == 0, "got:\n%s\nwanted:\n%s", said, wanted); \
    } while (0)

Test(debug_session, it_stops_before_the_level_starts_with_the_solution_or_the_given_keys) {
    cr_assert_str_eq(hmesh("debug", quarry_path(), "--level", "1").out,
                     "Before the start of level 1, with 6 keys to come.\n");
    assert_contains(hmesh_fed("input\n", "debug", quarry_path(), "--keys", "DOWN 39*2").out,
                    "To come: DOWN RIGHT*2\n");
    cr_assert_eq(hmesh("debug", quarry_path(), "--level", "2").status, 2);
}

Test(debug_session, continue_shows_traces_and_popups_and_the_result) {
    expect_session("continue\n", "trace Hero#11: 4 0 0\npopup Exit#19: \"Well done.\"\n"
                                 "After move 6 (RIGHT): the level is won.\n");
}

Test(debug_session, the_backtrace_crosses_messages_pushes_and_subroutines) {
    expect_session(AT_THE_BOX MARK "backtrace\n", "#0  Box#13.HITBY (from Hero#11, 2, 2) at Box:9\n"
                                                  "#1  push of Hero#11 east, caused by Hero#11\n"
                                                  "#2  Hero#11.KEY (39, 0) at Hero:24\n"
                                                  "#3  move 1 (RIGHT), sending KEY\n");
    expect_session("b refuel\nc\n" MARK "bt\n", "#0  Hero#11.refuel at Hero:13\n"
                                                "#1  Hero#11.INIT (0, 0) at Hero:18\n"
                                                "#2  the level's start, sending INIT\n");
    assert_contains(session(AT_THE_BOX "where 1\n"), "Box:9\n    (2 more)\n#3  move 1");
}

Test(debug_session, break_takes_every_kind_of_location) {
    static const char *const cases[][2] = {
        {"Box.HITBY", "Box#13.HITBY"},
        {"box.msg_hitby", "Box#13.HITBY"},
        {"Box::HITBY", "Box#13.HITBY"},
        {"HITBY", "Box#13.HITBY"},
        {"*.ARRIVED", "Exit#19.ARRIVED"},
        {"Exit", "Exit#19.ARRIVED"},
        {"Box#13.HITBY", "Box#13.HITBY"},
        {"Hero.refuel", "Hero#11.refuel"},
        {"Hero:25", "Hero#11.KEY (39, 0) at Hero:25"},
        {"25", "Hero#11.KEY (39, 0) at Hero:25"},
        {"Hero:*37", "Hero#11.KEY (39, 0) at Hero:24"},
        {"move 3", "After move 2 (RIGHT); next is move 3"},
        {"HITBY if knocks == 1", "Box#13.HITBY (from Hero#11, 3, 2)"},
        {"Hero.KEY if Box#13.Destroyed", "Hero#11.KEY"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(session(formatted("break %s\ncontinue\n", cases[i][0])),
                        formatted("\nBreakpoint 1, %s", cases[i][1]));
    }
    assert_contains(session("b Box#24.HITBY\nc\n"), "the level is won");
    assert_contains(session("b Hero.KEY if Box#13.Destroyed\nc\np MoveNumber\n"), "MoveNumber = 2");
    assert_contains(session("b refuel\nc\nnext\nbreak\ndisas\n"), "=>*");
}

Test(debug_session, an_else_if_line_starts_at_its_condition) {
    const char *path = small_set_path(
            .classes = {{"Hero", '@',
                         "ReceivesKeys = true\non MSG_KEY {\nif Key == KEY_UP { Trace(1) }\n"
                         "else if Key == KEY_LEFT { Trace(2) } else { Trace(3) }\nTrace(4) }"}},
            .map = "@", .solution = "UP DOWN");
    assert_contains(session_in(path, "list Hero\n"), "6      } else if Key == KEY_LEFT {\n");
    assert_contains(session_in(path, "b Hero:6\nc\np Key\n"), "Key = 40");
    assert_contains(session_in(path, "b Hero:8\n"), "Hero.KEY at Hero:9\n");
    cr_assert_str_eq(session_in(path, "b KEY\nc\n" MARK "n\nn\n"),
                     "5\t        Trace(1, 0, 0)\ntrace Hero#1: 1 0 0\n11\t    Trace(4, 0, 0)\n");
    cr_assert_str_eq(session_in(path, "b KEY\nc 2\n" MARK "n\nn\nrn\n"),
                     "6\t    } else if Key == KEY_LEFT {\n9\t        Trace(3, 0, 0)\n"
                     "6\t    } else if Key == KEY_LEFT {\n");
}

Test(debug_session, a_condition_that_fails_stops_and_says_why) {
    assert_contains(session("b Hero.KEY if 10 / fuel == 0\nc\np fuel\n"),
                    "The condition of 1 failed: division-by-zero: 10 divided by 0\nBreakpoint 1, ");
}

Test(debug_session, breakpoints_can_be_listed_switched_and_deleted) {
    expect_session("b Hero.KEY\ntbreak HITBY\nwatch Hero.fuel\nb move 5\ndisable 1 3-4\nenable 4\n"
                   "condition 1 fuel > 2\n" MARK "info breakpoints\n",
                   "Num  Type        Enabled  Hits  What\n"
                   "1    breakpoint  no       0     Hero.KEY at Hero:22 if fuel > 2\n"
                   "2    temporary   yes      0     *.HITBY\n"
                   "3    watchpoint  no       0     Hero#11.fuel\n"
                   "4    breakpoint  yes      0     move 5\n");
    expect_session("tbreak HITBY\nb move 5\nb Hero.KEY\ndisable 3\nc\nc\nclear Hero.KEY\n" MARK
                   "i b\n",
                   "Num  Type        Enabled  Hits  What\n"
                   "2    breakpoint  yes      1     move 5\n");
    expect_session("b HITBY\nb KEY\ndelete 1\nd\n" MARK "i b\n",
                   "No breakpoints or watchpoints.\n");
    assert_contains(session("b KEY if 0\ncondition 1\nc 3\np MoveNumber\n"), "MoveNumber = 2");
}

Test(debug_session, more_of_gdbs_habits_work) {
    assert_contains(session("advance Hero:24\n"),
                    "Temporary breakpoint 1, Hero#11.KEY (39, 0) at Hero:24");
    expect_session("b refuel\nuntil HITBY\ndelete breakpoints 1\n" MARK "i b\n",
                   "No breakpoints or watchpoints.\n");
    cr_assert_str_eq(
        session(AT_THE_BOX "display Xloc\n" MARK "info stack\ninfo frame\ninfo display\n"),
        session(AT_THE_BOX "display Xloc\n" MARK "bt\nframe\ndisplay\n"));
}

Test(debug_session, two_commands_find_who_destroyed_the_crate) {
    expect_session("continue\n" MARK "watch Box#13.Destroyed\nreverse-continue\n",
                   "Watchpoint 1: Box#13.Destroyed\n"
                   "Watchpoint 1: Box#13.Destroyed\nOld value = 0\nNew value = 1\n"
                   "Changed by: Saw#16 destroys Box#13 with a sharp edge\n"
                   "        in: push of Box#13 east, caused by Hero#11\n"
                   "        in: push of Hero#11 east, caused by Hero#11\n"
                   "        in: Hero#11.KEY (39, 0) at Hero:24\n"
                   "Now just before it: Saw#16 destroys Box#13 with a sharp edge\n");
}

Test(debug_session, the_destruction_of_any_object_of_a_class_can_be_watched) {
    assert_contains(session("continue\nwatch Box.Destroyed\nreverse-continue\n"),
                    "Watchpoint 1: any Box.Destroyed\nOld value = 2 left\nNew value = 1 left\n"
                    "Changed by: Saw#16 destroys Box#13 with a sharp edge\n");
}

Test(debug_session, watch_takes_variables_attributes_objects_cells_and_elements) {
    static const char *const cases[][2] = {
        {"fuel", "Old value = 0\nNew value = 4\nChanged by: Hero#11.refuel at Hero:13\n"},
        {"fuel if fuel < 3", "Old value = 3\nNew value = 2\n"},
        {"Box#13.knocks", "New value = 1\nChanged by: Box#13.HITBY"},
        {"ObjTopAt(3, 2).Xloc", "New value = 4\nChanged by: Box#13 moves from 3,2 to 4,2\n"},
        {"#13", "Old value = at 3,2\nNew value = at 4,2\n"},
        {"cell 4,2", "Old value = Floor#14\nNew value = Floor#14 Box#13\n"},
        {"Xloc > 3",
         "Xloc > 3, for Hero#11\nOld value = 0\nNew value = 1\nChanged by: Hero#11 moves from 3,2"},
        {"Xloc + visits[3, 2]", "Old value = 2\nNew value = 3\n"},
        {"10 + Box#13.knocks", "New value = 11\nChanged by: Box#13.HITBY"},
        {"MoveNumber", "Old value = 0\nNew value = 1\n"},
        {"HeightAt(4, 2)", "Old value = 0\nNew value = 5\nChanged by: Box#13 moves"},
        {"visits[2 + 2, 2]", "visits[4, 2]\nOld value = 0\nNew value = 1\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(session(formatted("watch %s\ncontinue\n", cases[i][0])), cases[i][1]);
    }
}

Test(debug_session, a_watchpoint_follows_an_object_from_creation_to_destruction_by_code) {
    const char *path = small_set_path(
            .classes =
                {{"Hero", '@',
                  "ReceivesKeys = true\nvar o\non MSG_KEY {\nif o { SendMessage(o, MSG_DESTROY)\n"
                  "Destroy(o) } else { o = Create(Spark, 2, 1) }\n}"},
                 {"Spark", 0, "on MSG_DESTROY { return 0 }"}},
            .map = "@", .solution = "UP UP");
    assert_contains(session_in(path, "watch Spark.Destroyed\nc\n"), "Old value = 1 left\n");
    const char *said = session_in(path, "watch Spark#2\nc\nc\nlog destroy\n");
    assert_contains(said, "Old value = <not there>\nNew value = at 2,1\nChanged by: Hero#1.KEY");
    assert_contains(said, "New value = <not there>\nChanged by: Hero#1 destroys Spark#2\n");
    cr_assert_str_eq(strstr(said, "Move 2"),
                     "Move 2 (UP):\n    destroy Spark#2, caused by Hero#1\n");
}

Test(debug_session, stepi_runs_one_original_instruction) {
    expect_session(AT_THE_BOX MARK "stepi\nsi\nstack\nsi\nstack\nreverse-stepi 2\nstack\n",
                   "9\t    knocks += 1\n=>     3  number          1\n"
                   "9\t    knocks += 1\n=>     4  add\n"
                   "[0] 1\n[1] 0\n"
                   "9\t    knocks += 1\n=>     5  store           knocks\n"
                   "[0] 1\n"
                   "9\t    knocks += 1\n=>     3  number          1\n"
                   "[0] 0\n");
}

Test(debug_session, step_enters_what_next_passes_over_in_both_directions) {
#define AT_THE_MOVE "tbreak Hero:24\nc\n"
#define LINE_24 "24\t    fuel -= Move(Self, heading)\n"
#define LINE_25 "25\t    visits[Xloc, Yloc] += 1\n"
    expect_session(AT_THE_MOVE MARK "step\n",
                   "Box#13.HITBY (from Hero#11, 2, 2) at Box:9\n9\t    knocks += 1\n");
    expect_session(AT_THE_MOVE MARK "next\nreverse-next\n", LINE_25 LINE_24);
    expect_session(AT_THE_MOVE "next\n" MARK "reverse-step\n",
                   "Box#13.HITBY (from Hero#11, 2, 2) at Box:11\n11\t}\n");
    expect_session(AT_THE_MOVE "si 2\n" MARK "nexti\nreverse-nexti\n",
                   LINE_24 "=>    37  subtract\n" LINE_24 "=>    36  move\n");
    expect_session(AT_THE_BOX MARK "next 3\n", "Hero#11.KEY (39, 0) at Hero:25\n" LINE_25);
    expect_session(AT_THE_BOX MARK "rn\n", "Hero#11.KEY (39, 0) at Hero:24\n" LINE_24);
}

Test(debug_session, finish_leaves_the_selected_frame_at_either_end) {
    expect_session(AT_THE_BOX MARK "finish\n", "Box#13.HITBY has returned 0\n");
    assert_contains(session(AT_THE_BOX "up\nfinish\n"), "=>    37  subtract\n");
    assert_contains(session(AT_THE_BOX "frame 2\nfinish\n"), "Hero#11.KEY has returned 0\n");
    assert_contains(session(AT_THE_BOX "frame 3\nfinish\n"), "After move 1");
    assert_contains(session(AT_THE_BOX "reverse-finish\n"), "=>    36  move\n");
    assert_contains(session("b refuel\nc\nfinish\n"), "Hero#11.INIT (0, 0) at Hero:19\n");
}

Test(debug_session, moves_can_be_gone_to_and_stepped_over) {
    expect_session("b KEY\n" MARK
                   "goto-move 4\np Xloc\ngoto-move 0\ndelete\nnext-move 2\nreverse-move\n",
                   "After move 4 (RIGHT); next is move 5 of 6 (RIGHT).\nXloc = 5\n"
                   "After the level's start; next is move 1 of 6 (RIGHT).\n"
                   "After move 2 (RIGHT); next is move 3 of 6 (RIGHT).\n"
                   "After move 1 (RIGHT); next is move 2 of 6 (RIGHT).\n");
    expect_session("c\n" MARK "rc\nc\nrestart\n",
                   "There is nothing earlier.\nBefore the start of level 1, with 6 keys to come.\n"
                   "trace Hero#11: 4 0 0\npopup Exit#19: \"Well done.\"\n"
                   "After move 6 (RIGHT): the level is won.\n"
                   "Before the start of level 1, with 6 keys to come.\n");
    assert_contains(session("c\nb HITBY\nrc\nrun\n"),
                    "(from Hero#11, 3, 2) at Box:9\n9\t    knocks += 1\ntrace Hero#11: 4 0 0\n"
                    "Breakpoint 1, Box#13.HITBY (from Hero#11, 2, 2)");
}

Test(debug_session, other_keys_make_another_future) {
    expect_session("key RIGHT*2\n" MARK "input\n", "Played:  RIGHT*2\nTo come: RIGHT*4\n");
    assert_contains(session("c\ngoto-move 1\nkey LEFT DOWN\np Xloc * 10 + Yloc\nlog move\n"),
                    "After move 3 (DOWN): no keys are left; \"key\" plays more.\n"
                    "Xloc * 10 + Yloc = 23\nMove 1");
    assert_contains(session("c\nlog\ngoto-move 1\nkey LEFT\nlog 1 move\n"), "move Hero#11 to 2,2");
    assert_contains(session(AT_THE_BOX "input UP\nc\n"), "After move 2 (UP)");
    assert_contains(session("run DOWN\ninput reset\nc\n"), "the level is won");
}

Test(debug_session, an_error_stops_at_its_instruction_with_everything_there) {
    expect_session("goto-move 5\ninput SPACE\n" MARK "c\nstack\np fuel\nbt\nc\nrs\n",
#define THE_ERROR                                                                          \
    "Error in move 6: division-by-zero in Hero.KEY at address 14: 100 divided by 0\n"      \
    "Hero#11.KEY (32, 0) at Hero:22\n22\t    if Key == KEY_SPACE then return 100 / fuel\n" \
    "=>    14  divide\n"
                   THE_ERROR
                   "[0] 0\n[1] 100\nfuel = 0\n"
                   "#0  Hero#11.KEY (32, 0) at Hero:22\n#1  move 6 (SPACE), sending KEY\n" THE_ERROR
                   "22\t    if Key == KEY_SPACE then return 100 / fuel\n");
}

Test(debug_session, frames_are_selected_and_have_their_own_self_and_operands) {
    expect_session(
        AT_THE_BOX MARK "up 2\np Self\nstack\ndown\np Self\nframe 0\ninfo args\n",
        "#2  Hero#11.KEY (39, 0) at Hero:24\n" LINE_24 "Self = Hero#11\n[0] 0\n[1] 4\n"
        "#1  push of Hero#11 east, caused by Hero#11\nSelf = Hero#11\n"
        "#0  Box#13.HITBY (from Hero#11, 2, 2) at Box:9\n9\t    knocks += 1\n"
        "Self = Box#13\nMsg = 15 (HITBY)\nMsgFrom = Hero#11\nMsgArg1 = 2\nMsgArg2 = 2\n");
}

Test(debug_session, list_and_disassemble_mark_the_place_and_breakpoints) {
    assert_contains(session(AT_THE_BOX "b 10\nlist\n"),
                    "=>    9      knocks += 1\n  *  10      if knocks == 1");
    assert_contains(session("list Hero.KEY\n"), "     21  on MSG_KEY {\n");
    expect_session("list Hero:13\nlist 12,12\n" MARK "list 24,25\nlist\n",
                   "     24      fuel -= Move(Self, heading)\n"
                   "     25      visits[Xloc, Yloc] += 1\n     26  }\n");
    assert_contains(session("list 22,26\nlist -\n"), "     26  }\n     12  sub refuel {\n");
    assert_contains(session("list Box\n"), "Shovable = 0x55");
    assert_contains(session(AT_THE_BOX "si\ndisassemble\n"),
                    "9\t    knocks += 1\n       2  load            knocks\n=>     3  number ");
    assert_contains(session("disas refuel\n"), "Hero.refuel at Hero:13\n");
    assert_contains(session("disas Exit\n"), "win_level");
}

Test(debug_session, print_answers_in_the_class_language) {
    expect_session(AT_THE_BOX MARK "print MsgFrom.Xloc + 1\np Hero.fuel * 2\np #24.Yloc\np Class\n"
                                   "p ObjDir(Self, DirS)\np -1\np/x 255\np/d -2\np/t 5\np Key\n"
                                   "p var#0\np SND_BANG\n",
                   "MsgFrom.Xloc + 1 = 3\nHero.fuel * 2 = 8\n#24.Yloc = 3\nClass = 1 (Box)\n"
                   "ObjDir(Self, DirS) = Box#24\n-1 = 4294967295 (-1)\n255 = 0xFF\n-2 = -2\n"
                   "5 = 101\nKey = 39 (KEY_RIGHT)\nvar#0 = 0\nSND_BANG = SND_BANG\n");
    assert_contains(session("goto-move 2\np visits\n"), "  [*, 2] 0 0 0 2 0 0 0 0 0\n");
}

Test(debug_session, a_long_name_may_be_typed_in_full) {
    const char *path =
        small_set_path(.classes = {{"Hero", '@',
                                    "var treasures\nsub collect_all { treasures = 3 }\n"
                                    "on MSG_INIT { CallSub collect_all }"}},
                       .map = "@");
    assert_contains(session_in(path, "b collect_all\nc\nwatch treasures\nc\np treasures + 1\n"),
                    "treasures + 1 = 4\n");
}

Test(debug_session, a_long_name_that_could_be_either_of_two_is_refused) {
    const char *path = small_set_path(
            .classes =
                {{"Hero", '@',
                  "var counter_a, counter_b\nsub move_left_one {}\nsub move_left_two {}\n"
                  "on MSG_INIT { counter_b = 2\nCallSub move_left_one\nCallSub move_left_two }"}},
            .map = "@");
    static const char *const cases[][2] = {
        {"print counter_b", "counter_b could be counter or counte2"},
        {"print Hero.counter_a", "counter_a could be counter or counte2"},
        {"watch counter_b", "counter_b could be counter or counte2"},
        {"break INIT if MsgFrom.counter_b", "counter_b could be counter or counte2"},
        {"break Hero.move_left_two", "could be move_le or move_l3"},
        {"break move_left_two", "could be move_le or move_l3"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(hmesh_fed(cases[i][0], "debug", path).err, cases[i][1]);
    }
    assert_contains(session_in(path, "c\np counte2 - counter\n"), "counter = 2\n");
}

Test(debug_session, variables_and_arrays_are_reached_through_any_object) {
    expect_session("goto-move 1\n" AT_THE_BOX MARK
                   "p MsgFrom.fuel\np 2 * Self.knocks + ObjTopAt(2, 3).Xloc\n"
                   "p not (ObjTopAt(Xloc - 1, 2).fuel)\np Hero.visits[3, 2]\n"
                   "p MsgFrom.visits[MsgFrom.fuel, 2]\n",
                   "MsgFrom.fuel = 3\n2 * Self.knocks + ObjTopAt(2, 3).Xloc = 4\n"
                   "not (ObjTopAt(Xloc - 1, 2).fuel) = 0\nHero.visits[3, 2] = 1\n"
                   "MsgFrom.visits[MsgFrom.fuel, 2] = 1\n");
    assert_contains(session("b Box if MsgFrom.fuel == 3\nc\n"), "HITBY (from Hero#11, 3, 2)");
    assert_contains(session("b Hero.KEY if MsgFrom.fuel\nc\n"), "the level is won");
    assert_contains(session(AT_THE_BOX "watch Hero.visits[4, 2]\nc\n"), "New value = 1\n");
}

Test(debug_session, displays_come_at_each_stop_until_removed) {
    expect_session("display Xloc\ndisplay fuel\nundisplay 1\n" MARK
                   "goto-move 1\nundisplay\ndisplay\n",
                   "After move 1 (RIGHT); next is move 2 of 6 (RIGHT).\n2: fuel = 3\n");
}

Test(debug_session, info_tells_of_objects_classes_and_the_level) {
    const char *object = session(AT_THE_BOX "next\ninfo object\n");
    assert_contains(object, "Box#13 at 3,2\n");
    assert_contains(object, "Shovable = 0x55\nVariables:\n  knocks = 1\n");
    assert_contains(session("info object 5,2\n"), "Saw#16 at 5,2\n");
    assert_contains(session("info object Exit\n"), "Arrivals = 0x1000");
    expect_session("goto-move 1\n" MARK "info locals\ninfo objects Box\n",
                   "fuel = 3\nheading = 0\nvisits = <array of 9 by 5>\n"
                   "Box#13 at 4,2, image 0, facing east\nBox#24 at 3,3, image 0, facing east\n");
    assert_contains(session("info classes\n"), "Hero             INIT KEY refuel\n");
    expect_session("c\n" MARK "info level\n",
                   "Level 1 of 1: The saw\nAt: the end, after move 6\n"
                   "MoveNumber: 6\nResult: won\nPopup: \"Well done.\"\n");
}

Test(debug_session, the_board_is_drawn_as_it_is_in_mid_turn) {
    expect_session("watch 4,2\nc\n" MARK "board\nboard 4,2\n",
                   "   1 2 3 4 5 6 7 8\n"
                   " 1 # # # # # # # #\n"
                   " 2 #[@]. B S . E #\n"
                   " 3 # . B . . . . #\n"
                   " 4 # # # # # # # #\n"
                   "# Wall   . Floor   @ Hero   B Box   E Exit   S Saw\n"
                   "Box#13 at 4,2, image 0, facing east\nFloor#14 at 4,2, image 0, facing east\n");
}

Test(debug_session, the_log_is_nested_and_can_be_filtered) {
    expect_session("goto-move 2\n" MARK "log 5 -blocked\n",
                   "Move 1 (RIGHT):\n"
                   "    move Box#13 to 4,2, caused by Hero#11\n"
                   "    move Hero#11 to 3,2, caused by Hero#11\n"
                   "Move 2 (RIGHT):\n"
                   "  Hero#11.KEY (39, 0)\n"
                   "    Box#13.HITBY (from Hero#11, 3, 2)\n"
                   "    destroy Box#13, caused by Saw#16\n");
    expect_session("c\n" MARK "log Box -HITBY -move -blocked\n",
                   "Move 1 (RIGHT):\n      sound Box#13: SND_BANG\n"
                   "Move 2 (RIGHT):\n    destroy Box#13, caused by Saw#16\n");
    expect_session("key SPACE\n" MARK "log Hero#11.KEY\n",
                   "Move 1 (SPACE):\n  Hero#11.KEY (32, 0) = 25\n");
    expect_session(AT_THE_BOX MARK "log 1\n",
                   "Move 1 (RIGHT):\n    Box#13.HITBY (from Hero#11, 2, 2) ...\n");
}

Test(debug_session, the_log_says_why_a_push_failed) {
    static const char *const cases[][4] = {
        {"DirN", "", "", "north: the board ends there"},
        {"DirS", "", "", "south: that cell has nothing to stand on"},
        {"DirE", "Weight = 4", "", "east: it has Weight 4, over the push's 3"},
        {"DirE", "", "Height = 2",
         "Thing#2 has Height 2, over Climb 0, and is not Shovable that way"},
        {"DirE", "Weight = 1", "Height = 2\nShovable = 1\nWeight = 3",
         "and Weight 3, over Inertia 2"},
        {"DirE", "", "Height = 2\nShovable = 1",
         "blocked Thing#2 going east: that cell has nothing"},
        {"DirE", "", "Height = 2\nSharp = 1", "east: it is destroyed"},
        {"DirE", "on MSG_MOVING { return 1 }", "", "east: class code refused it"},
        {"DirSE", "Volume = 6000", "Volume = 5000",
         "south-east: its Volume and that on each side come to 11000"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *hero =
            formatted("Strength = 3\n%s\non MSG_INIT { Move(Self, %s) }", cases[i][1], cases[i][0]);
        const char *path =
            small_set_path(.classes = {{"Hero", '@', hero}, {"Thing", '?', cases[i][2]}},
                           .map = "@?\n ?");
        assert_contains(session_in(path, "c\nlog blocked\n"), cases[i][3]);
    }
}

Test(debug_session, the_profile_counts_each_instruction_that_has_run) {
    expect_session("goto-move 2\n" MARK "profile\n", "Instructions       %       Calls  Handler\n"
                                                     "          76    71.7           2  Hero.KEY\n"
                                                     "          21    19.8           2  Box.HITBY\n"
                                                     "           9     8.5           1  Hero.INIT\n"
                                                     "         106  in all\n");
    assert_contains(session("goto-move 2\nstepi 8\nprofile 3\n"), "           7  in all\n");
}

Test(debug_session, help_explains_and_quit_ends_the_script) {
    assert_contains(session("help\n"), "  reverse-continue (rc) ");
    assert_contains(session("help b\n"), "Box:*s7");
    assert_contains(session("help info obj\n"), "info object [OBJECT | X,Y]\n");
    expect_session("# a comment\n\nquit\nprint 1\n", "");
}

Test(debug_session, a_wrong_command_says_what_was_expected_and_loses_nothing) {
    static const char *const cases[][2] = {
        {"brake", "no command \"brake\"; did you mean break?"},
        {"rev", "could be any of reverse-continue, "},
        {"info lcoals", "did you mean locals?"},
        {"step many", "expected a count from 1 to"},
        {"next 0", "expected a count from 1 to"},
        {"finish 2", "expected nothing after \"finish\""},
        {"break Bxo.HITBY", "did you mean Box?"},
        {"break Box.HIT", "it has HITBY"},
        {"break SUNK", "no class has a block for SUNK"},
        {"break Wall", "Wall has no message blocks"},
        {"break Box:99", "Box has no code at or after line 99"},
        {"break Hero:*11", "no instruction of Hero starts at 11"},
        {"break Hero.hmc:24", "write CLASS:LINE"},
        {"advance", "expected a location"},
        {"break move 0", "counting from 1"},
        {"break HITBY if", "expected a condition"},
        {"break HITBY if fuel", "unknown name fuel"},
        {"watch 30,1", "cells run from 1,1 to 29,21"},
        {"watch Hero.feul", "did you mean fuel?"},
        {"watch Box.Xloc", "there are 2 of Box; name one, such as Box#13"},
        {"watch 1 + 1", "expected something that can change"},
        {"print MsgFrom.feul", "of Hero; did you mean fuel?"},
        {"print MsgArg1.fuel", "is 2, not an object"},
        {"break HITBY if MsgFrom.feul", "\"feul\" is no attribute or variable"},
        {"print Box#11", "object 11 is Hero#11, not Box#11"},
        {"print Box#99.Xloc", "Box#99 has not been created yet"},
        {"print Destroy(Self)", "may only look"},
        {"print \"a#1\"", "text in quotes"},
        {"print 1 / 0", "division-by-zero"},
        {"print/q 1", "expected /x, /d or /t"},
        {"delete 1 7", "there is no breakpoint 7"},
        {"condition 1 (", "("},
        {"key RIGHT SIDEWAYS", "SIDEWAYS"},
        {"run NOWHERE", "NOWHERE"},
        {"goto-move 7", "expected a move from 0 to 6"},
        {"frame 4", "expected a frame from 0 to 3"},
        {"down", "this is the innermost frame"},
        {"list 99", "Box has 11 lines"},
        {"log Crate", "\"Crate\" is no class, object or message"},
        {"\033[2J", "\\x1b[2J"},
    };
#define BEFORE "break Box.HITBY\nc\n"
#define AFTER "bt\ninfo breakpoints\ninput\nboard\nc\n"
    const char *undisturbed = hmesh_fed(BEFORE AFTER, "debug", quarry_path()).out;
    const char *script = BEFORE;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        script = formatted("%s%s\n", script, cases[i][0]);
    }
    const Outcome outcome = hmesh_fed(formatted("%s" AFTER, script), "debug", quarry_path());
    cr_assert_eq(outcome.status, 2);
    cr_assert_str_eq(outcome.out, undisturbed);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *error = strstr(outcome.err, formatted("hmesh: line %zu: ", i + 3));
        cr_assert_not_null(error, "%s was accepted", cases[i][0]);
        assert_contains(formatted("%.*s", (int)strcspn(error, "\n"), error), cases[i][1]);
    }
}

Test(debug_session, a_script_may_have_any_line_ends_or_be_in_utf16) {
    const Outcome outcome = hmesh_fed("\xEF\xBB\xBFp 1\r\np 2\rwrong\r\np\xC2\xA0"
                                      "3",
                                      "debug", quarry_path());
    assert_contains(outcome.out, "1 = 1\n2 = 2\n3 = 3\n");
    assert_contains(outcome.err, "line 3: ");
    assert_contains(
        shell(formatted("printf '\\377\\376p\\0 \\0007\\0\\r\\0\\n\\0' | $HMESH debug %s",
                        quarry_path()))
            .out,
        "7 = 7\n");
}
