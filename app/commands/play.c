#include "app/play.h"
#include "app/commands.h"
#include "app/output.h"
#include "app/set_file.h"

static int run_play(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    PlayOptions options = {
        .level = LEVEL_LAST_PLAYED,
        .watch_solution = option_text(arguments, "solution") != NULL,
        .mute = option_text(arguments, "mute") != NULL,
    };
    MbSet set;
    if (!set_file_open(&set, path)) {
        return STATUS_BAD_INPUT;
    }
    if (!option_level(arguments, &set, path, &options.level)) {
        mb_free(&set);
        return STATUS_BAD_INPUT;
    }
    return play_set(&set, path, options);
}

const Command play_command = {
    .name = "play",
    .usage = "[FILE] [--level N] [--solution]",
    .summary = "Play a puzzle set in a window",
    .details = "Without FILE it plays the bundled set. It takes up where you left off, and saves\n"
               "as you go. F1 lists the keys.",
    .example = "hmesh play hearts.MB --level 3",
    .options =
        {
            {"level", 'l', "N", "start at this level"},
            {"solution", 0, NULL, "start by watching the level's stored solution"},
            {"mute", 0, NULL, "start with the sound off, this time only"},
        },
    .most_operands = 1,
    .run = run_play,
};
