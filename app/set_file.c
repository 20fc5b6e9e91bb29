#include "app/set_file.h"

#include "app/bundled_set.h"
#include "app/format.h"
#include "app/output.h"
#include "data/obscure/other_games.h"

const char *set_file_name(const char *path) {
    return path ? path : "bundled set";
}

// If it is a file of another format that hmesh reads, says which.
static bool could_be_set(Input *input, Report *report) {
    if (mb_recognise(input_bytes(input))) {
        return true;
    }
    const char *other_game = obscure_other_game(input_bytes(input));
    if (other_game) {
        return report_error(report, "not a Hero Mesh puzzle set: this is %s", other_game);
    }
    Report ignored = {0};
    return !input_identify(input, &ignored) ||
           report_error(report, "not a Hero Mesh puzzle set: this is %s %s; try 'hmesh view'",
                        format_article(input->format), input->format->name);
}

bool set_file_read(MbSet *set, const char *path, Report *report) {
    if (!path) {
        return mb_read(set, bundled_set(), report);
    }
    Input input;
    const bool opened = input_read(&input, path, report) && could_be_set(&input, report) &&
                        mb_read(set, input_bytes(&input), report);
    input_close(&input);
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
