// Solutions go with the first level of their number, or into exact.txt if there is none.
#include <stdlib.h>
#include <string.h>

#include "data/keys.h"
#include "data/mb/quoted_text.h"
#include "data/reader.h"
#include "data/source/unpacker.h"

enum {
    KEY_LINE_WIDTH = 80,
};

static Bytes player_field(const MbSolution *solution) {
    Bytes field = {solution->user_name, MB_USER_NAME_SIZE};
    while (field.size && !field.data[field.size - 1]) {
        field.size--;
    }
    return field;
}

static void note_orphan(Unpacker *unpacker, size_t orphan, size_t index) {
    const MbSolution *solution = &unpacker->set->solutions[index];
    Buffer *exact = &unpacker->exact;
    buffer_format(exact, "orphan %zu level = %u\n", orphan, solution->level_number);
    buffer_format(exact, "orphan %zu place = %zu\n", orphan, index);
    note_exact_bytes(unpacker, player_field(solution), "orphan %zu player =", orphan);
    buffer_format(exact, "orphan %zu keys = ", orphan);
    keys_format(exact, solution->keys, true);
    buffer_add_u8(exact, '\n');
}

SolutionPlan plan_solutions(Unpacker *unpacker) {
    const MbSet *set = unpacker->set;
    SolutionPlan plan = {
        arena_allocate(&unpacker->scratch, set->level_count, sizeof(size_t)),
        arena_allocate(&unpacker->scratch, set->solution_count, sizeof(size_t)),
        true,
    };
    uint16_t *positions = allocate(UINT16_MAX + 1, sizeof *positions); // from 1, by level number
    for (size_t i = set->level_count; i-- > 0;) {
        positions[set->levels[i].number] = (uint16_t)(i + 1);
        plan.first_of_level[i] = SIZE_MAX;
    }
    for (size_t i = set->solution_count; i-- > 0;) {
        const size_t position = positions[set->solutions[i].level_number];
        if (position) {
            plan.next[i] = plan.first_of_level[position - 1];
            plan.first_of_level[position - 1] = i;
        }
    }
    for (size_t i = 0, orphans = 0, previous = 1; i < set->solution_count; i++) {
        const size_t position = positions[set->solutions[i].level_number];
        plan.in_order &= position >= previous && !orphans;
        previous = position;
        if (!position) {
            note_orphan(unpacker, orphans++, i);
        }
    }
    free(positions);
    return plan;
}

static void write_keys(Buffer *out, Bytes keys) {
    size_t line_start = out->size;
    size_t last_space = 0;
    keys_format(out, keys, true);
    for (size_t i = line_start; i < out->size; i++) {
        last_space = out->data[i] == ' ' ? i : last_space;
        if (i - line_start >= KEY_LINE_WIDTH) {
            out->data[last_space] = '\n';
            line_start = last_space + 1;
        }
    }
    buffer_add_string(out, keys.size ? "\n" : "");
}

void write_solutions(Unpacker *unpacker, Buffer *out, const SolutionPlan *plan, size_t level,
                     const char *level_name) {
    size_t count = 0;
    for (size_t i = plan->first_of_level[level]; i != SIZE_MAX; i = plan->next[i], count++) {
        const MbSolution *solution = &unpacker->set->solutions[i];
        const Bytes player = bytes_before_zero((Bytes){solution->user_name, MB_USER_NAME_SIZE - 1});
        buffer_add_string(out, player.size ? "\n[solution " : "\n[solution");
        if (player.size) {
            quoted_bytes_write(out, player);
        }
        buffer_add_string(out, "]\n");
        write_keys(out, solution->keys);
        if (player_field(solution).size != player.size) {
            note_exact_bytes(unpacker, player_field(solution),
                             "level %s solution %zu player =", level_name, count);
        }
        if (!plan->in_order) {
            buffer_format(&unpacker->exact, "level %s solution %zu place = %zu\n", level_name,
                          count, i);
        }
    }
}
