// The bundled set as a whole: it builds, every level can be won, and it is a true Hero Mesh set.
#include "tests/support/support.h"
#include "vm/opcodes.h"

enum {
    LEVEL_COUNT = 45,
    ORIGINAL_COLOURS = 226,
};

static const char *built_set_path(void) {
    const char *path = scratch_path("wick.MB");
    Outcome build = hmesh("build", "levels", "--strict", "-o", path);
    cr_assert_eq(build.status, 0, "%s", build.err);
    return path;
}

static const char *as_string(Bytes bytes) {
    return formatted("%.*s", (int)bytes.size, (const char *)bytes.data);
}

Test(levels, every_stored_solution_wins) {
    Outcome verify = hmesh("verify", built_set_path());
    cr_assert_eq(verify.status, 0, "%s", verify.out);
    assert_contains(verify.out, formatted("%d ok, 0 failed, 0 without a solution", LEVEL_COUNT));
}

Test(levels, every_level_has_a_title_and_a_hint_and_is_in_the_manual) {
    const MbSet *set = load_set(built_set_path());
    const char *manual = as_string(file_contents("docs/bundled-set.md"));
    for (size_t i = 0; i < set->level_count; i++) {
        const char *text = as_string(set->levels[i].description);
        int title = (int)strcspn(text, "\n");
        cr_assert(title > 0 && strlen(text) > (size_t)title + 1, "level %zu: %s", i + 1, text);
        assert_contains(manual, formatted("%zu %.*s", i + 1, title, text));
    }
}

Test(levels, every_class_has_help_for_the_player) {
    const MbSet *set = load_set(built_set_path());
    const char *heading = "[GAME]\r\n";
    cr_assert_geq(set->class_count, 20);
    for (size_t i = 0; i < set->class_count; i++) {
        const char *help = strstr(as_string(set->classes[i].description), heading);
        cr_assert(help && strcspn(help + strlen(heading), "\r[") > 0, "%s",
                  as_string(set->classes[i].name));
    }
}

static bool is_established(Opcode opcode) {
    return opcode != OP_CLASS_COUNT && opcode != OP_IMAGE_SEQ && opcode != OP_IMAGE_LOOP &&
           opcode != OP_POPUP_COLOR && opcode != OP_POPUP_LOC && opcode != OP_SOUND_VARIANT &&
           opcode != OP_UNKNOWN;
}

// Returns the number of instructions.
static size_t check_opcodes(const MbClass *class, const MbSection *section, size_t address,
                            size_t end) {
    size_t count = 0;
    for (Instruction instruction; address < end; address += instruction.length, count++) {
        cr_assert(decode_instruction(section, address, end, &instruction));
        cr_assert(is_established(instruction.opcode), "%s uses %s", as_string(class->name),
                  opcode_table[instruction.opcode].name);
    }
    return count;
}

Test(levels, no_class_uses_an_open_opcode) {
    const MbSet *set = load_set(built_set_path());
    size_t count = 0;
    for (size_t i = 0; i < set->class_count; i++) {
        const MbClass *class = &set->classes[i];
        count += check_opcodes(class, &class->subroutines, 1, class->subroutines.word_count);
        for (MbBlock block = {0}; mb_next_block(class, &block);) {
            count += check_opcodes(class, &class->messages, block.start, block.end);
        }
    }
    cr_assert_gt(count, 1000);
}

Test(levels, pictures_keep_to_the_original_palette) {
    const MbSet *set = load_set(built_set_path());
    for (size_t size = 0; size < set->size_count; size++) {
        size_t pixels = mb_picture_stride(set, size) * set->sizes[size] * set->picture_rows;
        size_t strays = 0;
        for (size_t i = 0; i < pixels; i++) {
            strays += set->sheets[size][i] >= ORIGINAL_COLOURS;
        }
        cr_assert_eq(strays, 0);
    }
}

Test(levels, only_the_last_level_ends_the_story) {
    const char *path = built_set_path();
    const char *ending = "The Great Light burns again!";
    cr_assert_null(strstr(hmesh("trace", path, "--level", "1").out, ending));
    const char *last = hmesh("trace", path, "--level", formatted("%d", LEVEL_COUNT)).out;
    assert_contains(last, ending);
    assert_contains(last, "result won");
}

// A class that compared Key with a variable would make the hint try all 256 keys.
Test(levels, the_solver_needs_few_keys_even_for_the_quiz) {
    Outcome keys = hmesh("solve", built_set_path(), "--level", "8", "--show-keys");
    assert_contains(keys.out, "UP DOWN LEFT RIGHT");
    cr_assert_lt(keys.out_size, 60, "%s", keys.out);
}
