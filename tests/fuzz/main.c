// The libFuzzer program. FUZZ_TARGET names the target; without it, it lists them.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "data/mb/set.h"
#include "tests/fuzz/targets.h"

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);

static const FuzzTarget *target;

int LLVMFuzzerInitialize(const int *argc, char ***argv) {
    const char *name = getenv("FUZZ_TARGET");
    target = name ? fuzz_target_named(name) : NULL;
    if (target) {
        return 0;
    }
    if (name) {
        fprintf(stderr, "There is no target \"%s\". These are the targets:\n", name);
    }
    for (size_t i = 0; i < fuzz_target_count; i++) {
        puts(fuzz_targets[i].name);
    }
    exit(name ? EXIT_FAILURE : EXIT_SUCCESS);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    target->run((Bytes){data, size});
    return 0;
}

static size_t pick(unsigned *seed, size_t choices) {
    return choices ? (size_t)rand_r(seed) % choices : 0;
}

static void mutate_in_place(void *data, size_t size) {
    if (size) {
        LLVMFuzzerMutate(data, size, size);
    }
}

// An instruction is a word whose low byte is its opcode and whose high byte is an operand.
static void mutate_code(const MbSet *set, MbSection *section, unsigned *seed) {
    enum {
        LONGEST_GRAFT = 8
    };
    const MbSection *donor = &set->classes[pick(seed, set->class_count)].messages;
    size_t to = pick(seed, section->word_count);
    size_t from = pick(seed, donor->word_count);
    if (section->word_count && pick(seed, 2)) {
        section->words[to] ^=
            (uint16_t)((1U << pick(seed, 8) | pick(seed, 8)) << 8 * pick(seed, 2));
        return;
    }
    for (size_t left = 1 + pick(seed, LONGEST_GRAFT);
         left && to < section->word_count && from < donor->word_count; left--) {
        section->words[to++] = donor->words[from++];
    }
}

static void mutate_set(const MbSet *set, unsigned *seed) {
    MbClass *class = &set->classes[pick(seed, set->class_count)];
    const MbLevel *level = &set->levels[0];
    const MbSolution *solution = mb_find_solution(set, level);
    switch (pick(seed, 8)) {
    case 0:
        mutate_in_place(&class->attributes, sizeof class->attributes);
        break;
    case 1:
        if (level->object_count) {
            mutate_in_place(&level->objects[pick(seed, level->object_count)], sizeof(MbObject));
        }
        break;
    case 2:
        if (solution) {
            mutate_in_place((uint8_t *)solution->keys.data, solution->keys.size);
        }
        break;
    case 3:
        mutate_code(set, &class->subroutines, seed);
        break;
    default:
        mutate_code(set, &class->messages, seed);
    }
}

// Most changes to a set's bytes only make it unreadable, or touch a picture. So if the input is a
// set, this usually changes its code, attributes, objects or keys, and keeps its structure.
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed) {
    const bool wants_structure = target->run == fuzz_run || target->run == fuzz_set_round_trip;
    Report report = {0};
    MbSet set;
    if (!wants_structure || pick(&seed, 4) == 0 || !mb_read(&set, (Bytes){data, size}, &report)) {
        return LLVMFuzzerMutate(data, size, most);
    }
    Buffer written = {0};
    if (set.class_count && set.level_count) {
        mutate_set(&set, &seed);
    }
    if (mb_write(&set, &written, &report) && written.size <= most) {
        memcpy(data, written.data, written.size);
        size = written.size;
    }
    buffer_free(&written);
    mb_free(&set);
    return size;
}
