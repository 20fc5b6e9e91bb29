#include "tests/support/source.h"

#include <stdlib.h>

#include "vm/source/source.h"

static LIST(SourceFiles *) folders;

__attribute__((destructor)) static void free_folders(void) {
    for (size_t i = 0; i < folders.count; i++) {
        source_files_free(folders.items[i]);
        free(folders.items[i]);
    }
    free(folders.items);
}

static SourceFiles *new_folder(void) {
    LIST_ADD(folders, allocate(1, sizeof(SourceFiles)));
    return folders.items[folders.count - 1];
}

SourceFiles *empty_source(void) {
    SourceFiles *files = new_folder();
    put_text(files, SOURCE_SET_FILE, "");
    return files;
}

SourceFiles *unpacked(const MbSet *set) {
    SourceFiles *files = new_folder();
    Report report = {0};
    cr_assert(set_to_source(files, set, &report), "%s", report.error);
    return files;
}

void put_file(SourceFiles *files, const char *path, Bytes contents) {
    SourceFile *file = source_files_find(files, path);
    if (file) {
        file->contents =
            (Bytes){arena_copy(&files->arena, contents.data, contents.size), contents.size};
    } else {
        source_files_add(files, path, contents);
    }
}

void put_text(SourceFiles *files, const char *path, const char *text) {
    put_file(files, path, bytes_of_string(text));
}

const char *text_of(const SourceFiles *files, const char *path) {
    const SourceFile *file = source_files_find(files, path);
    cr_assert_not_null(file, "there is no %s", path);
    return (const char *)file->contents.data;
}

static const char *or_empty(const char *text) {
    return text ? text : "";
}

SourceFiles *small_source_of(const SmallSet *small) {
    SourceFiles *files = new_folder();
    const char *order = "";
    const char *legend = "";
    for (size_t i = 0; i < SMALL_SET_CLASSES && small->classes[i].name; i++) {
        const SmallClass *class = &small->classes[i];
        put_text(files, formatted("classes/%s.hmc", class->name), or_empty(class->code));
        order = formatted("%s%s\n", order, class->name);
        if (class->character) {
            legend = formatted("%s%c = %s\n", legend, class->character, class->name);
        }
    }
    put_text(files, SOURCE_SET_FILE,
             formatted("sizes = 24\n[classes]\n%s[legend]\n%s", order, legend));
    put_text(files, "levels/1.level",
             formatted("[legend]\n%s\n[map]\n%s\n%s%s\n%s\n", or_empty(small->legend),
                       or_empty(small->map), small->solution ? "[solution]\n" : "",
                       or_empty(small->solution), or_empty(small->sections)));
    return files;
}

const char *built_path(const SourceFiles *files) {
    static int count;
    Buffer bytes = {0};
    Report report = {0};
    cr_assert(set_bytes_from_source(&bytes, files, &report), "%s", report.error);
    const char *path = scratch_file(formatted("built-%d.MB", ++count), buffer_bytes(&bytes));
    buffer_free(&bytes);
    return path;
}

const char *build_messages(const SourceFiles *files) {
    Buffer bytes = {0};
    Report report = {0};
    const bool built = set_bytes_from_source(&bytes, files, &report);
    cr_assert_neq(built, report_failed(&report));
    buffer_free(&bytes);
    const char *warnings = "";
    for (size_t i = 0; i < report.warning_count && i < REPORT_MAX_WARNINGS; i++) {
        warnings = formatted("%s%s\n", warnings, report.warnings[i]);
    }
    return formatted("%s%s", warnings, report.error);
}
