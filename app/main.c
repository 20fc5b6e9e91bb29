#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "app/commands.h"
#include "app/output.h"

static const Command *const commands[] = {
#define X(name) &name##_command,
    COMMANDS(X)
#undef X
};

static const Command *find_command(const char *name) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (commands[i] && strcmp(commands[i]->name, name) == 0) {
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
        if (commands[i]) {
            printf("  %-10s %s\n", commands[i]->name, commands[i]->summary);
        }
    }
    printf("\n'hmesh COMMAND --help' tells more; 'hmesh --version' gives the version.\n\n"
           "Example:\n  hmesh verify hearts.MB\n");
    return STATUS_OK;
}

static int dispatch(int argc, char **argv) {
    const char *first = argc > 1 ? argv[1] : "";
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0) {
        return print_overview();
    }
    if (strcmp(first, "--version") == 0) {
        printf("hmesh %s\n", HMESH_VERSION);
        return STATUS_OK;
    }
    const Command *command = find_command(first);
    if (command) {
        return run_command(command, argc - 1, argv + 1);
    }
    print_message("no command \"%s\"; try 'hmesh --help'", first);
    return STATUS_BAD_INPUT;
}

int main(int argc, char **argv) {
    // A closed pipe or a file-size limit becomes a failed write, which is cleaned up and reported.
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    const int status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        print_message("cannot write to standard output: %s", strerror(errno));
        return STATUS_BAD_INPUT;
    }
    return status;
}
