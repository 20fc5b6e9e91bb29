#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "app/commands.h"
#include "app/output.h"
#include "app/play.h"
#include "data/source_error.h"

static const Command *const commands[] = {
#define X(name) &name##_command,
    COMMANDS(X)
#undef X
};

static const Command *find_command(const char *name) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->name, name) == 0) {
            return commands[i];
        }
    }
    return NULL;
}

static int print_overview(void) {
    printf("Usage: hmesh [FILE]\n"
           "       hmesh COMMAND [ARGUMENTS]\n\n"
           "Plays, verifies and debugs Hero Mesh puzzle sets (.MB), and shows HeroQuest,\n"
           "Blades of Exile, ObsCure and Daggerfall files. With no command it opens FILE,\n"
           "or the bundled puzzle set, in a window.\n\n"
           "Commands:\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        printf("  %-10s %s\n", commands[i]->name, commands[i]->summary);
    }
    printf("\n'hmesh COMMAND --help' tells more; 'hmesh --version' gives the version.\n\n"
           "Example:\n  hmesh verify hearts.MB\n");
    return STATUS_OK;
}

// A bare word that names no file is more likely a misspelt command.
static bool could_be_file(const char *word) {
    return strpbrk(word, "./:") || access(word, F_OK) == 0;
}

static int reject_command(const char *word) {
    Suggestion suggestion = {.wanted = bytes_of_string(word)};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        suggestion_offer(&suggestion, commands[i]->name);
    }
    print_message("no command or file \"%s\"%s", word,
                  suggestion.hint[0] ? suggestion.hint : "; try 'hmesh --help'");
    return STATUS_BAD_INPUT;
}

static int show_help(const char *topic) {
    if (!topic) {
        return print_overview();
    }
    const Command *command = find_command(topic);
    if (!command) {
        return reject_command(topic);
    }
    print_command_help(command);
    return STATUS_OK;
}

// With options, the bare form is short for play, or for view if it names a board.
static const Command *implied_command(char *const *argv) {
    while (*++argv) {
        if (strncmp(*argv, "--board", strlen("--board")) == 0 || strncmp(*argv, "-b", 2) == 0) {
            return &view_command;
        }
    }
    return &play_command;
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        return open_in_window(NULL);
    }
    const char *first = argv[1];
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0) {
        return show_help(argv[2]);
    }
    if (strcmp(first, "--version") == 0) {
        printf("hmesh %s\n", HMESH_VERSION);
        return STATUS_OK;
    }
    const Command *command = find_command(first);
    if (command) {
        return run_command(command, argc - 1, argv + 1);
    }
    if (first[0] != '-' && !could_be_file(first)) {
        return reject_command(first);
    }
    return first[0] == '-' || argc > 2 ? run_command(implied_command(argv), argc, argv)
                                       : open_in_window(first);
}

int main(int argc, char **argv) {
    // A closed pipe or a file-size limit becomes a failed write, which is cleaned up and reported.
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    const int status = dispatch(argc, argv);
    return finish_output() ? status : STATUS_BAD_INPUT;
}
