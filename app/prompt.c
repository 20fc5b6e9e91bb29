#include "app/prompt.h"

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "app/output.h"
#include "app/progress.h"
#include "data/file.h"
#include "vm/debugger/words.h"

enum {
    HISTORY_LENGTH = 1000,
    LIST_WIDTH = 80,
    MAX_LISTED_WORDS = 200,
};

struct Prompt {
    Console *console;
    EditLine *editor;
    History *history;
    char *history_folder; // may be NULL
    char text[sizeof "(hmesh) "];
};

static Prompt *prompt_of(EditLine *editor) {
    void *prompt = NULL;
    el_get(editor, EL_CLIENTDATA, &prompt);
    return prompt;
}

static char *prompt_text(EditLine *editor) {
    return prompt_of(editor)->text;
}

static void list_words(const Completions *completions) {
    const size_t count = completions->words.count;
    size_t width = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t length = strlen(completions->words.items[i]) + 2;
        width = length > width ? length : width;
    }
    const size_t columns = width && width < LIST_WIDTH ? LIST_WIDTH / width : 1;
    for (size_t i = 0; i < count && i < MAX_LISTED_WORDS; i++) {
        printf("%s%-*s", i % columns ? "" : "\n", (int)width, completions->words.items[i]);
    }
    if (count > MAX_LISTED_WORDS) {
        printf("\n(and %zu more)", count - MAX_LISTED_WORDS);
    }
    printf("\n");
    flush_output();
}

// Adds what all the choices share; if that is nothing, lists them.
static unsigned char complete_word(EditLine *editor, wint_t key) {
    (void)key;
    const LineInfo *info = el_line(editor);
    char *line = format_string("%.*s", (int)(info->cursor - info->buffer), info->buffer);
    Completions completions;
    console_complete(prompt_of(editor)->console, line, &completions);
    const size_t count = completions.words.count;
    char *word = completions_replacement(&completions);
    if (word) {
        el_deletestr(editor, (int)strlen(completions.prefix));
        el_insertstr(editor, word);
        free(word);
    } else if (count) {
        list_words(&completions);
    }
    completions_free(&completions);
    free(line);
    return count ? CC_REDISPLAY : CC_ERROR;
}

static void transfer_history(const Prompt *prompt, int operation) {
    if (prompt->history_folder) {
        char *path = format_string("%s/debug-history", prompt->history_folder);
        HistEvent event;
        history(prompt->history, &event, operation, path);
        free(path);
    }
}

Prompt *prompt_open(Console *console) {
    Prompt *prompt = allocate(1, sizeof *prompt);
    HistEvent event;
    setlocale(LC_CTYPE, ""); // libedit takes characters beyond ASCII only in a locale that has them
    *prompt = (Prompt){console, el_init("hmesh", stdin, stdout, stderr), history_init(),
                       data_folder(), "(hmesh) "};
    if (!prompt->editor || !prompt->history) {
        out_of_memory();
    }
    history(prompt->history, &event, H_SETSIZE, HISTORY_LENGTH);
    history(prompt->history, &event, H_SETUNIQUE, 1);
    transfer_history(prompt, H_LOAD);
    el_set(prompt->editor, EL_CLIENTDATA, prompt);
    el_set(prompt->editor, EL_PROMPT, prompt_text);
    el_set(prompt->editor, EL_EDITOR, "emacs");
    el_set(prompt->editor, EL_SIGNAL, 1);
    el_set(prompt->editor, EL_HIST, history, prompt->history);
    // The narrow form leaks its copies of the names.
    el_wset(prompt->editor, EL_ADDFN, L"complete", L"Complete a word", complete_word);
    el_set(prompt->editor, EL_BIND, "^I", "complete", NULL);
    el_set(prompt->editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(prompt->editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(prompt->editor, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
    el_set(prompt->editor, EL_BIND, "\\e[1;5D", "ed-prev-word", NULL);
    el_set(prompt->editor, EL_BIND, "\\e[1;5C", "em-next-word", NULL);
    el_source(prompt->editor, NULL);
    return prompt;
}

void prompt_close(Prompt *prompt) {
    Report report = {0};
    if (prompt->history_folder && make_folders(prompt->history_folder, &report)) {
        transfer_history(prompt, H_SAVE);
    }
    el_end(prompt->editor);
    history_end(prompt->history);
    free(prompt->history_folder);
    free(prompt);
}

const char *prompt_read(Prompt *prompt) {
    for (;;) {
        int length = 0;
        errno = 0;
        const char *line = el_gets(prompt->editor, &length);
        if (line) {
            HistEvent event;
            if (*after_blanks_in(line)) {
                history(prompt->history, &event, H_ENTER, line);
            }
            return line;
        }
        const bool interrupted = length < 0 && errno == EINTR;
        printf("\n");
        flush_output();
        if (!interrupted) {
            return NULL;
        }
    }
}
