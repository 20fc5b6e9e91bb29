// A set's names may be any bytes. In source they are identifiers that are safe as file names too.
#include <ctype.h>
#include <stdlib.h>

#include "data/reader.h"
#include "data/source/legend.h"
#include "data/source/unpacker.h"

enum {
    LONGEST_NAME = 48,
};

// Windows cannot hold a file with one of these names, whatever its extension.
static bool is_device_name(Bytes name) {
    const Bytes start = {name.data, 3};
    if (name.size == 4 && isdigit(name.data[3])) {
        return is_word(start, "COM") || is_word(start, "LPT");
    }
    return is_word(name, "CON") || is_word(name, "PRN") || is_word(name, "AUX") ||
           is_word(name, "NUL");
}

static bool claim(Unpacker *unpacker, Namer *namer, const char *name) {
    const Bytes bytes = bytes_of_string(name);
    return !is_device_name(bytes) && built_in_message_number(bytes) == NAME_ABSENT &&
           name_index_add(&namer->taken, lower_case_in_arena(&unpacker->scratch, bytes), 0);
}

const char *unique_name(Unpacker *unpacker, Namer *namer, const char *wanted) {
    const char *name = arena_format(&unpacker->scratch, "%s", wanted);
    // One count for all names, so that thousands of equal ones do not each start again from 2.
    while (!claim(unpacker, namer, name)) {
        name = arena_format(&unpacker->scratch, "%s_%zu", wanted, ++namer->last_suffix + 1);
    }
    return name;
}

// Each run of other characters becomes one underscore.
static void write_identifier(Buffer *out, TermKind kind, Bytes name) {
    Buffer plain = {0};
    bool gap = false;
    for (size_t i = 0; i < name.size && plain.size < LONGEST_NAME; i++) {
        if (is_name_byte(name.data[i])) {
            buffer_format(&plain, "%s%c", gap && plain.size ? "_" : "", name.data[i]);
        }
        gap = !is_name_byte(name.data[i]);
    }
    const Bytes text = buffer_bytes(&plain);
    const bool like_message = has_message_prefix(text);
    if (kind == TERM_MESSAGE) {
        const bool prefixed = like_message && bytes_start_with(text, "MSG_");
        buffer_add_string(out, prefixed ? "" : text.size ? "MSG_" : "MSG_UNNAMED");
    } else if (!is_plain_name(text) || like_message) {
        buffer_add_string(out, kind == TERM_CLASS ? "Class" : "Sound");
    }
    buffer_add_bytes(out, text);
    buffer_free(&plain);
}

typedef LIST(Bytes *) NameSlots;

// Names that are fine as they are come first, so that no made-up name displaces one.
static void rename_all(Unpacker *unpacker, Namer *namer, TermKind kind, const NameSlots *names) {
    static const char *const kinds[] = {
        [TERM_CLASS] = "class", [TERM_MESSAGE] = "message", [TERM_SOUND] = "sound"};
    const char **wanted = arena_allocate(&unpacker->scratch, names->count, sizeof *wanted);
    Buffer text = {0};
    for (size_t i = 0; i < names->count; i++) {
        buffer_truncate(&text, 0);
        write_identifier(&text, kind, *names->items[i]);
        const char *name = arena_copy(&unpacker->scratch, text.data, text.size);
        if (bytes_equal(buffer_bytes(&text), *names->items[i]) && claim(unpacker, namer, name)) {
            *names->items[i] = bytes_of_string(name);
        } else {
            wanted[i] = name;
        }
    }
    buffer_free(&text);
    for (size_t i = 0; i < names->count; i++) {
        if (wanted[i]) {
            const char *name = unique_name(unpacker, namer, wanted[i]);
            note_exact_bytes(unpacker, *names->items[i], "%s %s name =", kinds[kind], name);
            *names->items[i] = bytes_of_string(name);
        }
    }
}

void choose_names(Unpacker *unpacker) {
    const MbSet *set = unpacker->set;
    Arena *arena = &unpacker->scratch;
    MbSet *renamed = &unpacker->renamed;
    *renamed = *set;
    renamed->classes = arena_copy(arena, set->classes, set->class_count * sizeof(MbClass));
    renamed->messages = arena_copy(arena, set->messages, set->message_count * sizeof(Bytes));
    renamed->sounds = arena_copy(arena, set->sounds, set->sound_count * sizeof(MbSound));
    NameSlots names[TERM_KIND_COUNT] = {0};
    for (size_t i = 0; i < set->class_count; i++) {
        LIST_ADD(names[TERM_CLASS], &renamed->classes[i].name);
    }
    for (size_t i = 0; i < set->message_count; i++) {
        if (set->messages[i].size) {
            LIST_ADD(names[TERM_MESSAGE], &renamed->messages[i]);
        }
    }
    for (size_t i = 0; i < set->sound_count; i++) {
        LIST_ADD(names[TERM_SOUND], &renamed->sounds[i].name);
    }
    for (TermKind kind = 0; kind < TERM_KIND_COUNT; kind++) {
        Namer namer = {0};
        rename_all(unpacker, kind == TERM_CLASS ? &unpacker->class_namer : &namer, kind,
                   &names[kind]);
        name_index_free(&namer.taken);
        free(names[kind].items);
    }
}
