// The commands that report on what has happened so far.
#include <inttypes.h>
#include <stdlib.h>

#include "data/keys.h"
#include "vm/debugger/commands/commands.h"
#include "vm/debugger/log.h"
#include "vm/debugger/profile.h"
#include "vm/debugger/words.h"

enum {
    USUAL_LOG_LENGTH = 20,
    MAX_LOG_LENGTH = 100 * 1000,
    MAX_INDENTED_NESTING = 16,
};

static bool read_log_request(Console *console, const char *text, LogFilter *filter, size_t *most) {
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    bool ok = true;
    while (ok && *text) {
        char *word = take_word(&text);
        size_t number;
        ok = read_whole_number(word, &number)
                 ? read_count(console, word, MAX_LOG_LENGTH, most)
                 : log_filter_add(filter, word, &viewpoint, console->report);
        free(word);
    }
    return ok;
}

static void show_log(Console *console, const Log *log) {
    const Debugger *debugger = console->debugger;
    for (size_t i = 0; i < log->count; i++) {
        const LogEntry *entry = &log->items[i];
        if (i == 0 && entry->turn == 0) {
            say(console, "The level's start:\n");
        } else if (i == 0 || entry->turn != entry[-1].turn) {
            say(console, "Move %zu (%s):\n", entry->turn,
                key_label(debugger->timeline.keys.data[entry->turn - 1]).text);
        }
        const size_t nesting =
            entry->nesting < MAX_INDENTED_NESTING ? entry->nesting : MAX_INDENTED_NESTING;
        say(console, "%*s", 2 * ((int)nesting + 1), "");
        describe_log_entry(console->out, debugger->machine->world, entry);
        say(console, "\n");
    }
    if (!log->count) {
        say(console, "Nothing of that kind has happened yet.\n");
    }
}

bool command_log(Console *console, const char *arguments) {
    LogFilter filter = {0};
    Log log = {0};
    size_t most = USUAL_LOG_LENGTH;
    const bool ok = read_log_request(console, arguments, &filter, &most);
    if (ok && log_gather(&log, console->debugger, &filter, most)) {
        show_log(console, &log);
    } else if (ok) {
        say(console, "Interrupted.\n");
    }
    log_free(&log);
    free(filter.items);
    return ok;
}

static void show_profile(Console *console, const Profile *profile) {
    say(console, "Instructions       %%       Calls  Handler\n");
    for (size_t i = 0; i < profile->rows.count; i++) {
        const ProfileRow *row = &profile->rows.items[i];
        say(console, "%12" PRIu64 "  %6.1f  %10" PRIu64 "  %s.%s\n", row->instructions,
            100.0 * (double)row->instructions / (double)profile->instructions, row->calls,
            label_of_class(row->class).text,
            mb_message_label(console->debugger->program->set, row->message).text);
    }
    say(console, "%12" PRIu64 "  in all\n", profile->instructions);
}

bool command_profile(Console *console, const char *arguments) {
    const size_t last = debugger_keys_used(console->debugger);
    size_t first = 0;
    if (*arguments && (!read_whole_number(arguments, &first) || first > last)) {
        return complain(console, "expected a move from 0 to %zu", last);
    }
    Profile profile = {0};
    if (profile_gather(&profile, console->debugger, first)) {
        show_profile(console, &profile);
    } else {
        say(console, "Interrupted.\n");
    }
    free(profile.rows.items);
    return true;
}
