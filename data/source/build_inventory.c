// Which file is what, in which order, and which look like mistakes.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "data/file.h"
#include "data/source/builder.h"

// What people call the subfolders when they guess.
static const char *const guessed_folders[][2] = {
    {"class/", "classes"}, {"images/", "pictures"}, {"sprites/", "pictures"},
    {"maps/", "levels"},   {"audio/", "sounds"},
};

static void warn_of_stray(Builder *builder, const char *path) {
    for (size_t i = 0; i < COUNT_OF(guessed_folders); i++) {
        if (is_word(bytes_of_string(path), guessed_folders[i][0])) {
            report_warning(builder->report, "%s: passed over; did you mean %s?", path,
                           guessed_folders[i][1]);
            return;
        }
    }
    const char *slash = strchr(path, '/');
    const bool at_top = !slash || !slash[1];
    Suggestion suggestion = {.wanted = {(const uint8_t *)path, strcspn(path, "/")}};
    suggestion_offer(&suggestion, SOURCE_SET_FILE);
    suggestion_offer(&suggestion, SOURCE_EXACT_FILE);
    for (size_t kind = 0; kind < SOURCE_SUBFOLDERS; kind++) {
        const SourceSubfolder *subfolder = &source_subfolders[kind];
        if (path_has_extension(path, subfolder->extension) ||
            (!at_top && is_word(suggestion.wanted, subfolder->name))) {
            report_warning(builder->report, "%s: passed over; expected %s/NAME%s", path,
                           subfolder->name, subfolder->extension);
            return;
        }
        suggestion_offer(&suggestion, subfolder->name);
    }
    if (suggestion.hint[0]) {
        report_warning(builder->report, "%s: passed over%s", path, suggestion.hint);
    }
}

// Runs of digits compare as numbers, and letter case does not count.
static int compare_naturally(const char *first, const char *second) {
    while (*first && *second) {
        if (isdigit((uint8_t)*first) && isdigit((uint8_t)*second)) {
            first += strspn(first, "0");
            second += strspn(second, "0");
            const size_t digits = strspn(first, "0123456789");
            const size_t other_digits = strspn(second, "0123456789");
            if (digits != other_digits) {
                return digits < other_digits ? -1 : 1;
            }
            const int order = strncmp(first, second, digits);
            if (order) {
                return order;
            }
            first += digits;
            second += digits;
        } else if (tolower((uint8_t)*first) == tolower((uint8_t)*second)) {
            first++;
            second++;
        } else {
            break;
        }
    }
    return tolower((uint8_t)*first) - tolower((uint8_t)*second);
}

static int compare_members(const void *first, const void *second) {
    const char *name = ((const Member *)first)->name;
    const char *other = ((const Member *)second)->name;
    const int order = compare_naturally(name, other);
    return order ? order : strcmp(name, other);
}

static bool add_member(Builder *builder, SourceKind kind, const SourceFile *file) {
    const char *name = path_name(file->path);
    const size_t length = strlen(name) - strlen(source_subfolders[kind].extension);
    const Member member = {arena_copy(&builder->scratch, name, length), file, UNNUMBERED};
    if ((kind == SOURCE_CLASS || kind == SOURCE_SOUND) &&
        (!is_plain_name(bytes_of_string(member.name)) || length > UINT8_MAX)) {
        return report_error(builder->report,
                            "%s: expected a name of up to 255 ASCII letters, digits and _, that "
                            "does not start with a digit",
                            file->path);
    }
    if (kind != SOURCE_PICTURE && builder->members[kind].count == UINT16_MAX) {
        return report_error(builder->report, "%s: a set holds at most %d %s", file->path,
                            UINT16_MAX, source_subfolders[kind].name);
    }
    LIST_ADD(builder->members[kind], member);
    return true;
}

static bool add_file(Builder *builder, const SourceFiles *files, size_t index, NameIndex *paths) {
    const SourceFile *file = &files->list.items[index];
    const SourceKind kind = source_kind(file->path);
    if (kind == SOURCE_UNKNOWN) {
        warn_of_stray(builder, file->path);
    }
    if (kind == SOURCE_UNKNOWN || kind == SOURCE_IGNORED) {
        return true;
    }
    const Bytes path = lower_case_in_arena(&builder->scratch, bytes_of_string(file->path));
    if (!name_index_add(paths, path, index)) {
        return report_error(builder->report, "%s: differs from %s only in letter case", file->path,
                            files->list.items[name_index_find(paths, path)].path);
    }
    if (kind == SOURCE_SET || kind == SOURCE_EXACT) {
        *(kind == SOURCE_SET ? &builder->set_file : &builder->exact_file) = file;
        return true;
    }
    return add_member(builder, kind, file);
}

bool take_inventory(Builder *builder, const SourceFiles *files) {
    NameIndex paths = {0};
    bool valid = true;
    for (size_t i = 0; valid && i < files->list.count; i++) {
        valid = add_file(builder, files, i, &paths);
    }
    name_index_free(&paths);
    for (size_t kind = 0; kind < SOURCE_SUBFOLDERS; kind++) {
        Members *members = &builder->members[kind];
        if (members->count) {
            qsort(members->items, members->count, sizeof(Member), compare_members);
        }
    }
    return valid &&
           (builder->set_file ||
            report_error(builder->report, "not a set's source folder: it has no " SOURCE_SET_FILE));
}
