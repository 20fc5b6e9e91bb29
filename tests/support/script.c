#include "tests/support/script.h"

#include "engine/replay.h"
#include "vm/load.h"

static bool collect(void *context, Bytes text) {
    buffer_add_bytes(context, text);
    return true;
}

static char *transcript_of(Program *program, const char *keys) {
    Buffer text = {0};
    World *world = world_create(program, WORLD_FORWARD_ONLY);
    replay_with_transcript(world, 0, bytes_of_string(keys), collect, &text);
    world_free(world);
    program_free(program);
    return buffer_take_string(&text);
}

const char *events_of(const MbSet *set, const char *keys) {
    char *transcript = transcript_of(program_load(set), keys);
    char *stepped = transcript_of(program_load_for_debugging(set), keys);
    cr_assert_str_eq(transcript, stepped);
    Buffer events = {0};
    for (char *rest = transcript, *line; (line = strsep(&rest, "\n"));) {
        if (strncmp(line, "  trace", 7) == 0) {
            buffer_format(&events, "%s; ", strchr(line, ':') + 2);
        } else if (strncmp(line, "result", 6) == 0) {
            buffer_add_string(&events, line + 7);
        } else if (line[0] == ' ' && strncmp(line, "  cell", 6) != 0) {
            buffer_format(&events, "%s; ", line + 2);
        }
    }
    const char *kept = formatted("%s", buffer_string(&events));
    buffer_free(&events);
    free(transcript);
    free(stepped);
    return kept;
}

const char *events_of_key(const char *code, const char *more) {
    const char *hero = formatted(HERO "%s\non MSG_KEY {\n%s\n}\n", more, code);
    return events_of(small_set(.classes = {{"Floor", '.', "Density = 100"}, {"Hero", 0, hero}},
                               .legend = "@ = Floor Hero", .map = "@..."),
                     "A");
}
