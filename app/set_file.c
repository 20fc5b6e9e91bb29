#include "app/set_file.h"

#include "app/output.h"
#include "data/file.h"

const char *set_file_name(const char *path) {
    return path ? path : "bundled set";
}

bool set_file_read(MbSet *set, const char *path, Report *report) {
    Buffer contents = {0};
    const bool opened = read_file(path ? path : "tests/bench/dungeon.MB", &contents, report) &&
                        mb_read(set, buffer_bytes(&contents), report);
    buffer_free(&contents);
    return opened;
}

bool set_file_open(MbSet *set, const char *path) {
    Report report = {0};
    const bool opened = set_file_read(set, path, &report);
    print_report(set_file_name(path), &report);
    return opened;
}

bool option_level(const Arguments *arguments, const MbSet *set, const char *path, size_t *index) {
    long level = 0;
    if (!option_number(arguments, "level", 1, UINT16_MAX, &level)) {
        return false;
    }
    if ((size_t)level > set->level_count) {
        print_message("%s: no level %ld: the set has %zu", set_file_name(path), level,
                      set->level_count);
        return false;
    }
    if (level) {
        *index = (size_t)level - 1;
    }
    return true;
}
