#include "engine/replay.h"
#include "tests/support/script.h"
#include "vm/load.h"

#define WORD(major, minor) ((major) | (minor) << 8)
#define NUMBER(value) WORD(7, value)
#define RETURN WORD(102, 2)
#define IF 105
#define GOTO 101

// What becomes of a KEY block of these words, which start at address 2.
static const char *outcome_of(const uint16_t *words, size_t count) {
    MbSet set = *small_set(.classes = {{"Hero", '@', HERO}}, .map = "@");
    MbClass class = set.classes[0];
    uint16_t *block = allocate(count + 4, sizeof *block);
    block[0] = MSG_KEY;
    block[1] = (uint16_t)(count + 2);
    memcpy(block + 2, words, count * sizeof *words);
    class.messages = (MbSection){.words = block, .word_count = count + 4};
    set.classes = &class;

    Program *program = program_load(&set);
    World *world = world_create(program, WORLD_FORWARD_ONLY);
    replay_level(world, 0, bytes_of_string("A"));
    Buffer text = {0};
    if (world->status.result == RESULT_ERROR) {
        fault_describe(program, &world->status.fault, &text);
    }
    const char *kept = formatted("%s", buffer_string(&text));
    buffer_free(&text);
    world_free(world);
    program_free(program);
    free(block);
    return kept;
}

#define OUTCOME(...) \
    outcome_of((const uint16_t[]){__VA_ARGS__}, COUNT_OF(((const uint16_t[]){__VA_ARGS__})))

Test(checker, an_error_names_class_message_and_address) {
    cr_assert_str_eq(OUTCOME(NUMBER(1), 200, RETURN),
                     "bad-code in Hero.KEY at address 3: no such opcode");
}

Test(checker, bad_code_that_is_not_reached_is_no_error) {
    cr_assert_str_empty(OUTCOME(NUMBER(0), IF, 2, 200, RETURN));
    cr_assert_str_empty(OUTCOME(NUMBER(1), IF, 999, RETURN));
    cr_assert_str_empty(OUTCOME(RETURN, WORD(18, 0), 8));
}

Test(checker, what_follows_an_unknown_opcode_does_not_hide_where_a_jump_leads) {
    cr_assert_str_empty(OUTCOME(NUMBER(0), IF, 3, 200, 8, RETURN, RETURN));
    cr_assert_str_empty(OUTCOME(NUMBER(0), IF, 4, 200, 13, 50, RETURN));
    assert_contains(OUTCOME(NUMBER(1), IF, 3, 200, 8, RETURN), "address 5: no such opcode");
}

Test(checker, bad_operands) {
    assert_contains(OUTCOME(WORD(1, 3), RETURN), "no such attribute");
    assert_contains(OUTCOME(NUMBER(1), WORD(3, 4), RETURN), "read-only");
    assert_contains(OUTCOME(NUMBER(1), NUMBER(1), WORD(18, 5), RETURN), "no such opcode");
    assert_contains(OUTCOME(47, 1, RETURN), "no array");
    assert_contains(OUTCOME(13, 50, RETURN), "past the end of its block");
}

Test(checker, bad_jumps) {
    assert_contains(OUTCOME(GOTO, 3, RETURN),
                    "address 2: it leads to an address where no instruction");
    assert_contains(OUTCOME(GOTO, 0, RETURN), "no instruction");
    assert_contains(OUTCOME(100, 9, RETURN), "no instruction");
    assert_contains(OUTCOME(NUMBER(1), WORD(6, 0)), "past the end of its block");
    assert_contains(OUTCOME(135, 0, 0, 0, RETURN), "not begun");
    assert_contains(OUTCOME(NUMBER(1), NUMBER(1), NUMBER(1), 134, 0, RETURN), "has no end");
}

Test(checker, bad_stack_depths) {
    assert_contains(OUTCOME(NUMBER(1), WORD(18, 0), RETURN), "too few operands");
    assert_contains(OUTCOME(NUMBER(1), GOTO, 2), "another number of operands");
    uint16_t pushes[MAX_OPERANDS + 1];
    for (size_t i = 0; i < COUNT_OF(pushes); i++) {
        pushes[i] = NUMBER(1);
    }
    assert_contains(outcome_of(pushes, COUNT_OF(pushes)), "too many operands");
}

Test(checker, operands_may_wait_across_a_branch) {
    // 7 / (Key ? 0 : 1)
    assert_contains(OUTCOME(NUMBER(7), 48, IF, 4, NUMBER(0), 106, 2, NUMBER(1), WORD(17, 1), 104),
                    "address 10: 7 divided by 0");
}

Test(checker, odd_comments_and_undeclared_variables_are_accepted) {
    cr_assert_str_empty(OUTCOME(96, 3, 0x6261, 0xC800, NUMBER(1), WORD(6, 255), RETURN));
}
