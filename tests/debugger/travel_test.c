// The core: running in either direction changes nothing about how a level plays.
#include <glob.h>
#include <stdlib.h>
#include <zlib.h>

#include "engine/replay.h"
#include "engine/transcript.h"
#include "tests/debugger/sets.h"
#include "vm/debugger/debugger.h"
#include "vm/load.h"

#define RUNAWAY "tests/conformance/runaway/"

static Bytes stored_keys(const MbSet *set, size_t level) {
    const MbSolution *solution = mb_find_solution(set, &set->levels[level]);
    return solution ? solution->keys : (Bytes){0};
}

static Debugger *debug_level(const MbSet *set, size_t level) {
    return debugger_create(set, level, stored_keys(set, level));
}

// One debugger goes from level to level, as the player's does. `plain` runs the ordinary program.
static void for_each_level(const char *pattern,
                           void (*check)(Debugger *debugger, World *plain, const char *name)) {
    glob_t found;
    cr_assert_eq(glob(pattern, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const MbSet *set = load_set(found.gl_pathv[i]);
        Debugger *debugger = debug_level(set, 0);
        Program *program = program_load(set);
        World *plain = world_create(program, WORLD_FORWARD_ONLY);
        for (size_t level = 0; level < set->level_count; level++) {
            debugger_load_level(debugger, level, stored_keys(set, level));
            check(debugger, plain, formatted("%s, level %zu", found.gl_pathv[i], level + 1));
        }
        world_free(plain);
        program_free(program);
        debugger_free(debugger);
    }
    globfree(&found);
}

static bool keep_text(void *context, Bytes text) {
    buffer_add_bytes(context, text);
    return true;
}

// Each step is a handover between threads, so past the first ones they grow longer.
static Stride stride_number(size_t number) {
    enum {
        SINGLE_STEPS = 100,
        MIXED_STEPS = 200
    };
    static const Stride mixed[] = {STRIDE_LINE, STRIDE_INSTRUCTION_OVER, STRIDE_INSTRUCTION,
                                   STRIDE_LINE_OVER, STRIDE_OUT};
    if (number < MIXED_STEPS) {
        return number < SINGLE_STEPS ? STRIDE_INSTRUCTION : mixed[number % COUNT_OF(mixed)];
    }
    return number % 2 ? STRIDE_LINE : STRIDE_MOVE;
}

static void transcribe_stepping(Debugger *debugger, Buffer *out) {
    const Machine *machine = debugger->machine;
    Transcript *transcript =
        transcript_start(machine->world, debugger->timeline.level_index, keep_text, out);
    debugger->observer = transcript_observer(transcript);
    for (size_t steps = 0; !machine_is_at_end(machine); steps++) {
        if (machine->position.turn > 0 && machine->position.moment == 0) {
            transcript_begin_key(transcript,
                                 debugger->timeline.keys.data[machine->position.turn - 1]);
        }
        debugger_run(debugger, FORWARDS, stride_number(steps), 1);
        if (machine->position.moment == 0) {
            transcript_end_turn(transcript, machine->last_effect);
        }
    }
    transcript_finish(transcript);
}

static void check_transcript(Debugger *debugger, World *plain, const char *name) {
    Buffer running = {0};
    Buffer stepping = {0};
    replay_with_transcript(plain, debugger->timeline.level_index,
                           buffer_bytes(&debugger->timeline.keys), keep_text, &running);
    transcribe_stepping(debugger, &stepping);
    cr_assert(strcmp(buffer_string(&stepping), buffer_string(&running)) == 0, "%s", name);
    buffer_free(&running);
    buffer_free(&stepping);
}

Test(debugger, stepping_through_the_rule_sets_gives_the_transcript_of_running_them) {
    for_each_level(RULES "*.MB", check_transcript);
}

Test(debugger, stepping_through_the_random_sets_gives_the_transcript_of_running_them) {
    for_each_level("tests/conformance/random/*.MB", check_transcript);
}

static uLong mix(uLong sum, const void *data, size_t size) {
    return size ? crc32(sum, data, (uInt)size) : sum;
}

// Of everything that class code or the user could see, in mid-turn too.
static uLong fingerprint(const Debugger *debugger) {
    const Machine *machine = debugger->machine;
    const World *world = machine->world;
    uLong sum = mix(0, &machine->position, sizeof machine->position);
    sum = mix(sum, &world->status, sizeof world->status);
    sum = mix(sum, world->arrays, world->program->array_words * sizeof(Value));
    sum = mix(sum, world->inventory.items, world->inventory.count * sizeof(InventoryEntry));
    sum = mix(sum, machine->moment.operands, machine->moment.operand_count * sizeof(Value));
    for (size_t depth = 1; depth <= machine->depth; depth++) {
        sum = mix(sum, &machine->calls[depth].place.address, sizeof(uint32_t));
        sum = mix(sum, &machine->calls[depth].activation->self->serial, sizeof(uint32_t));
    }
    for (size_t cell = 0; cell < GRID_CELLS; cell++) {
        for (const Object *object = world->cells[cell].bottom; object; object = object->above) {
            const char *end = (const char *)(object->variables + object->class->variable_count);
            sum = mix(sum, &object->flags, (size_t)(end - (const char *)&object->flags));
        }
    }
    return sum;
}

static void check_there_and_back(Debugger *debugger, Stride stride, const char *name) {
    enum {
        STEPS = 6
    };
    uLong states[STEPS];
    size_t taken = 0;
    for (; taken < STEPS && !machine_is_at_end(debugger->machine); taken++) {
        states[taken] = fingerprint(debugger);
        debugger_run(debugger, FORWARDS, stride, 1);
    }
    while (taken--) {
        debugger_run(debugger, BACKWARDS, stride, 1);
        cr_assert_eq(fingerprint(debugger), states[taken], "%s, step %zu", name, taken);
    }
}

static void check_counted_steps(Debugger *debugger, Stride stride, size_t count, const char *name) {
    const uLong before = fingerprint(debugger);
    debugger_run(debugger, FORWARDS, stride, count);
    if (debugger->reason == STOP_ARRIVED) {
        const uLong after = fingerprint(debugger);
        cr_assert_neq(after, before, "%s", name);
        debugger_run(debugger, BACKWARDS, stride, count);
        cr_assert_eq(fingerprint(debugger), before, "%s, %zu steps", name, count);
        debugger_run(debugger, FORWARDS, stride, count);
        cr_assert_eq(fingerprint(debugger), after, "%s, %zu steps again", name, count);
    }
}

static void check_reversal(Debugger *debugger, World *plain, const char *name) {
    (void)plain;
    check_there_and_back(debugger, STRIDE_INSTRUCTION, name);
    for (size_t count = 3; count < 5000 && !machine_is_at_end(debugger->machine); count *= 11) {
        check_counted_steps(debugger, STRIDE_LINE, count / 3, name);
        check_there_and_back(debugger, STRIDE_LINE, name);
        check_counted_steps(debugger, STRIDE_INSTRUCTION, count, name);
        debugger_run(debugger, FORWARDS, STRIDE_LINE, 1);
    }
}

Test(debugger, steps_forwards_and_back_restore_the_state_in_the_rule_sets) {
    for_each_level(RULES "*.MB", check_reversal);
}

Test(debugger, steps_forwards_and_back_restore_the_state_in_the_random_sets) {
    for_each_level("tests/conformance/random/*.MB", check_reversal);
}

static void watch(Debugger *debugger, const char *text) {
    const Viewpoint viewpoint = debugger_viewpoint(debugger);
    Report report = {0};
    cr_assert(breakpoints_add_watch(&debugger->breakpoints, text, NULL, &viewpoint, &report), "%s",
              report.error);
}

static const char *account_of_stop(const Debugger *debugger) {
    return formatted("%s%s", debugger->hits.items[0].details, buffer_string(&debugger->culprit));
}

Test(debugger, a_watchpoint_tells_the_same_story_in_both_directions) {
    Debugger *debugger = debug_level(load_set("tests/bench/swarm.MB"), 0);
    debugger_set_keys_to_come(debugger, bytes_of_string("''''&&&&%%%%(((('"));
    for (int x = 10; x < 14; x++) {
        watch(debugger, formatted("%d,10", x));
    }
    LIST(const char *) stories = {0};
    for (debugger_run(debugger, FORWARDS, STRIDE_ALL, 1); debugger->reason == STOP_HIT;
         debugger_run(debugger, FORWARDS, STRIDE_ALL, 1)) {
        LIST_ADD(stories, account_of_stop(debugger));
    }
    cr_assert_gt(stories.count, 10);
    while (stories.count--) {
        debugger_run(debugger, BACKWARDS, STRIDE_ALL, 1);
        cr_assert_eq(debugger->reason, STOP_HIT);
        cr_assert_str_eq(account_of_stop(debugger), stories.items[stories.count]);
    }
    debugger_run(debugger, BACKWARDS, STRIDE_ALL, 1);
    cr_assert_eq(debugger->reason, STOP_NO_FURTHER);
    free(stories.items);
    debugger_free(debugger);
}

Test(debugger, any_move_can_be_reached_when_checkpoints_have_been_thinned) {
    enum {
        MOVES = 40
    };
    Debugger *debugger = debug_level(load_set("tests/bench/swarm.MB"), 0);
    debugger->timeline.byte_limit = 40 * 1000;
    uLong states[MOVES];
    for (size_t turn = 0; turn < MOVES; turn++) {
        states[turn] = fingerprint(debugger);
        debugger_run(debugger, FORWARDS, STRIDE_MOVE, 1);
    }
    cr_assert_geq(debugger->timeline.thinnings, 2);
    for (size_t i = 0; i < MOVES; i++) {
        debugger_go_to(debugger, (Position){i * 17 % MOVES, 0});
        cr_assert_eq(fingerprint(debugger), states[i * 17 % MOVES]);
    }
    debugger_free(debugger);
}

Test(debugger, a_change_is_found_far_back_in_a_long_turn) {
    const MbSet *set =
        small_set(.classes = {{"Hero", '@',
                               "var n\non MSG_INIT {\nMisc1 = 7\nwhile n < 50000 { n += 1 }\n}"}},
                  .map = "@");
    Debugger *debugger = debug_level(set, 0);
    debugger_run(debugger, FORWARDS, STRIDE_INSTRUCTION, 300 * 1000);
    watch(debugger, "Misc1");
    debugger_run(debugger, BACKWARDS, STRIDE_ALL, 1);
    cr_assert_eq(debugger->reason, STOP_HIT);
    cr_assert_eq(debugger->machine->position.moment, 2);
    debugger_free(debugger);
}

static bool always(void *context) {
    (void)context;
    return true;
}

Test(debugger, an_interruption_breaks_into_a_long_turn_and_it_can_be_stepped) {
    Debugger *debugger = debug_level(load_set(slow_set_path()), 0);
    debugger_run(debugger, FORWARDS, STRIDE_LINE, 3);
    debugger->interruption = (Interruption){.is_wanted = always};
    debugger_run(debugger, FORWARDS, STRIDE_ALL, 1);
    cr_assert_eq(debugger->reason, STOP_INTERRUPTED);
    debugger->interruption = (Interruption){0};
    cr_assert_eq(debugger_frame(debugger)->kind, FRAME_HANDLER);
    check_counted_steps(debugger, STRIDE_INSTRUCTION, 5, "the slow set");
    debugger_free(debugger);
}

Test(debugger, the_deepest_recursion_can_be_inspected_and_left_backwards) {
    Debugger *debugger = debug_level(load_set(RUNAWAY "recursion.MB"), 0);
    debugger_run(debugger, FORWARDS, STRIDE_ALL, 1);
    cr_assert_eq(debugger->machine->moment.kind, MOMENT_ERROR);
    cr_assert_eq(debugger->frames.count, MAX_NESTING);
    debugger_run(debugger, BACKWARDS, STRIDE_OUT, 1);
    cr_assert_eq(debugger->frames.count, MAX_NESTING - 1);
    debugger_free(debugger);
}
