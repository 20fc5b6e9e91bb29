#include "vm/language/guesses.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "data/keys.h"
#include "data/mb/names.h"
#include "vm/language/lexer.h"

enum {
    MOST_SYNONYMS = 5,
};

static const struct {
    const char *words[MOST_SYNONYMS];
    const char *advice;
} foreign_words[] = {
    {{"for", "foreach", "do", "repeat", "until"}, "the loops are while and ForEachObjAt"},
    {{"switch", "case", "elif", "elsif", "elseif"}, "use if and else if"},
    {{"function", "func", "def", "void"}, "declare a subroutine with sub"},
    {{"int", "let", "bool"}, "declare a variable with var"},
    {{"this", "me"}, "did you mean Self?"},
    {{"null", "nil", "none"}, "no object is 0"},
    {{"print", "printf", "log"}, "use Trace or PopUp"},
};

// What follows Dir in the name that each stands for.
static const char *const direction_words[][2] = {
    {"East", "E"},    {"NorthEast", "NE"}, {"North", "N"},    {"NorthWest", "NW"},
    {"West", "W"},    {"SouthWest", "SW"}, {"South", "S"},    {"SouthEast", "SE"},
    {"Right", "E"},   {"Up", "N"},         {"Left", "W"},     {"Down", "S"},
    {"Forward", "F"}, {"Back", "B"},       {"Backward", "B"},
};

void hint_at_foreign_word(Buffer *hint, Bytes name) {
    for (size_t i = 0; i < COUNT_OF(foreign_words); i++) {
        for (size_t j = 0; j < MOST_SYNONYMS && foreign_words[i].words[j]; j++) {
            if (spells_in_any_case(name, foreign_words[i].words[j])) {
                buffer_format(hint, "; %s", foreign_words[i].advice);
            }
        }
    }
}

static const char *after_prefix(const char *name, const char *prefix) {
    return name + (strncasecmp(name, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0);
}

// Adds the name to a list of them, if it means something.
static void offer(Buffer *names, const Scope *scope, const char *prefix, const char *rest) {
    char *name = format_string("%s%s", prefix, rest);
    const Meaning meaning = meaning_of(scope, bytes_of_string(name), false);
    if (means_something(meaning)) {
        const BuiltInName usual = built_in_name(meaning.opcode, (unsigned)meaning.value);
        buffer_format(names, "%s%s", names->size ? " or " : "",
                      strcasecmp(usual.text, name) == 0 ? usual.text : name);
    }
    free(name);
}

static void offer_direction(Buffer *names, const Scope *scope, const char *name) {
    Buffer letters = {0};
    for (name = after_prefix(name, "Dir"); *name; name++) {
        if (*name != '_') {
            buffer_add_u8(&letters, (uint8_t)*name);
        }
    }
    const char *rest = buffer_string(&letters);
    for (size_t i = 0; i < COUNT_OF(direction_words); i++) {
        rest = strcasecmp(rest, direction_words[i][0]) == 0 ? direction_words[i][1] : rest;
    }
    offer(names, scope, "Dir", rest);
    buffer_free(&letters);
}

void hint_at_constant(Buffer *hint, const Scope *scope, Bytes name) {
    // One small letter is a variable that was not declared.
    if (name.size == 1 && islower(name.data[0])) {
        return;
    }
    const Label label = mb_label(name);
    const int key = key_code(after_prefix(label.text, KEY_PREFIX));
    Buffer names = {0};
    offer_direction(&names, scope, label.text);
    offer(&names, scope, MESSAGE_PREFIX, label.text);
    offer(&names, scope, SOUND_PREFIX, label.text);
    if (key >= 0) {
        offer(&names, scope, KEY_PREFIX, key_name((uint8_t)key));
    }
    if (names.size) {
        buffer_format(hint, "; did you mean %s?", buffer_string(&names));
    }
    buffer_free(&names);
}
