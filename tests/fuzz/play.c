// Targets that run class code.
#include <stdlib.h>
#include <string.h>

#include "data/keys.h"
#include "data/reader.h"
#include "engine/replay.h"
#include "engine/snapshot.h"
#include "tests/fuzz/checks.h"
#include "tests/fuzz/playground.h"
#include "tests/fuzz/small_limits.h"
#include "tests/fuzz/targets.h"
#include "vm/analysis.h"
#include "vm/debugger/console.h"
#include "vm/load.h"

enum {
    MOST_LEVELS = 2,
    MOST_KEYS = 24,
    MOST_COMMANDS = 24,
    MOST_TRANSCRIPT_SIZE = 1 << 20,
};

typedef struct {
    Buffer text;
    bool met_a_limit; // where that happens may depend on how the code was translated
} Playing;

typedef void Player(World *world, size_t level, Bytes keys, Buffer *transcript);

static bool collect(void *context, Bytes text) {
    Buffer *transcript = context;
    buffer_add_bytes(transcript, text);
    return transcript->size < MOST_TRANSCRIPT_SIZE;
}

static void play_straight(World *world, size_t level, Bytes keys, Buffer *transcript) {
    replay_with_transcript(world, level, keys, collect, transcript);
}

static void take_detour(World *world, uint8_t key) {
    Buffer snapshot = {0};
    const uint64_t hash = world_hash(world);
    world_snapshot(world, &snapshot);
    world_key(world, key);
    world_hash(world);
    world_restore(world, buffer_bytes(&snapshot));
    require(world_hash(world) == hash);
    buffer_free(&snapshot);
}

// Before each key, plays another and takes it back.
static void play_with_detours(World *world, size_t level, Bytes keys, Buffer *text) {
    Transcript *transcript = transcript_start(world, level, collect, text);
    world->observer = transcript_observer(transcript);
    world_start(world, level);
    transcript_end_turn(transcript, KEY_PLAYED);
    for (size_t i = 0; i < keys.size && !transcript_is_over(transcript); i++) {
        world->observer = (Observer){0};
        take_detour(world, keys.data[keys.size - 1 - i]);
        world->observer = transcript_observer(transcript);
        transcript_begin_key(transcript, keys.data[i]);
        transcript_end_turn(transcript, world_key(world, keys.data[i]));
    }
    transcript_finish(transcript);
}

static Bytes keys_for(const MbSet *set, size_t level) {
    static const uint8_t stroll[] = {KEY_RIGHT, KEY_DOWN, KEY_SPACE, KEY_LEFT, KEY_UP, KEY_RIGHT};
    const MbSolution *solution = mb_find_solution(set, &set->levels[level]);
    const Bytes keys = solution ? solution->keys : (Bytes){stroll, sizeof stroll};
    return (Bytes){keys.data, keys.size < MOST_KEYS ? keys.size : MOST_KEYS};
}

static Playing play(const Program *program, size_t level, WorldKind kind, Player *player) {
    Playing playing = {0};
    World *world = world_create(program, kind);
    player(world, level, keys_for(program->set, level), &playing.text);
    if (world->status.result == RESULT_ERROR) {
        const Fault *fault = &world->status.fault;
        playing.met_a_limit = fault->kind == FAULT_ENDLESS_TURN || fault->kind == FAULT_TOO_DEEP;
        fault_describe(program, fault, &playing.text);
    }
    world_free(world);
    return playing;
}

// From the start of the first line that differs.
static const char *difference(const char *text, const char *other) {
    const char *line = text;
    for (; *text && *text == *other; text++, other++) {
        line = *text == '\n' ? text + 1 : line;
    }
    return line;
}

static void require_alike(const Playing *usual, Playing other) {
    const char *first = buffer_string(&usual->text);
    const char *second = buffer_string(&other.text);
    require_with(usual->met_a_limit || other.met_a_limit || strcmp(first, second) == 0,
                 format_string("%.300s\n-- against --\n%.300s", difference(first, second),
                               difference(second, first)));
    buffer_free(&other.text);
}

// The engine counts on the format for the objects of a level to be within its limit.
static bool fits(const MbSet *set, size_t level) {
    return level < set->level_count && set->levels[level].object_count <= MAX_OBJECTS;
}

// Neither the optimiser nor snapshots may make any difference to a transcript or an error.
void fuzz_run(Bytes input) {
    Report report = {0};
    MbSet set;
    if (!mb_read(&set, input, &report)) {
        return;
    }
    Program *optimised = program_load(&set);
    Program *plain = program_load_for_debugging(&set);
    for (size_t level = 0; level < MOST_LEVELS && fits(&set, level); level++) {
        Playing usual = play(optimised, level, WORLD_FORWARD_ONLY, play_straight);
        require_printable(buffer_bytes(&usual.text), PRINTABLE_LINES);
        require_alike(&usual, play(plain, level, WORLD_FORWARD_ONLY, play_straight));
        require_alike(&usual, play(optimised, level, WORLD_WITH_SNAPSHOTS, play_with_detours));
        buffer_free(&usual.text);
        search_space_free(analyse_level(&set, level));
    }
    program_free(plain);
    program_free(optimised);
    mb_free(&set);
}

static void type_line(Console *console, const char *line) {
    Completions completions = {0};
    console_complete(console, line, &completions);
    free(completions_replacement(&completions));
    completions_free(&completions);

    Report report = {0};
    Buffer out = {0};
    reported(console_execute(console, line, &out, &report), &report);
    require_printable(buffer_bytes(&out), PRINTABLE_LINES);
    buffer_free(&out);
}

static void debug(const MbSet *set, Bytes commands) {
    Debugger *debugger = debugger_create(set, 0, keys_for(set, 0));
    Console console;
    console_start(&console, debugger);
    Arena arena = {0};
    char *rest = arena_copy(&arena, commands.data, commands.size);
    for (int i = 0; rest && i < MOST_COMMANDS; i++) {
        type_line(&console, strsep(&rest, "\n"));
    }
    arena_free(&arena);
    console_free(&console);
    debugger_free(debugger);
}

// Lines of commands; then, to debug something other than the playground, a zero byte and a set.
void fuzz_debugger(Bytes input) {
    const Bytes commands = bytes_before_zero(input);
    if (commands.size == input.size) {
        debug(playground(), commands);
        return;
    }
    Report report = {0};
    MbSet set;
    const size_t start = commands.size + 1;
    if (mb_read(&set, (Bytes){input.data + start, input.size - start}, &report)) {
        if (fits(&set, 0)) {
            set.level_count = 1; // so that no command reaches one that does not fit
            debug(&set, commands);
        }
        mb_free(&set);
    }
}
