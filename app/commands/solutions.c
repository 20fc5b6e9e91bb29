#include <stdlib.h>
#include <string.h>

#include "app/commands.h"
#include "app/output.h"
#include "app/progress.h"
#include "app/set_file.h"
#include "app/solution_table.h"
#include "data/file.h"
#include "engine/replay.h"
#include "vm/load.h"

#define STORE_NAME "saved progress"

typedef struct {
    const char *path;
    MbSet set;
    size_t level; // or NO_LEVEL for all
    Progress *progress;
} Session;

static int worse(int first, int second) {
    return first > second ? first : second;
}

static bool is_chosen(const Session *session, size_t level) {
    return session->level == NO_LEVEL || session->level == level;
}

static bool my_solution(const Session *session, size_t level, Bytes *keys) {
    return is_chosen(session, level) && progress_best(session->progress, level, keys);
}

static void format_rows(const Session *session, bool with_stored, Buffer *out) {
    const MbSet *set = &session->set;
    for (size_t level = 0; level < set->level_count; level++) {
        const MbSolution *stored = mb_find_solution(set, &set->levels[level]);
        if (stored && with_stored && is_chosen(session, level)) {
            solution_row_format(out, level, "stored", stored->keys);
        }
        Bytes mine;
        if (my_solution(session, level, &mine)) {
            solution_row_format(out, level, "mine", mine);
        }
    }
}

static void explain_failure(const Session *session, const World *world, size_t level,
                            size_t played) {
    Buffer reason = {0};
    if (world->status.result == RESULT_PLAYING) {
        buffer_format(&reason, "unfinished after move %zu", played);
    } else if (world->status.result == RESULT_LOST) {
        buffer_format(&reason, "lost at move %zu", played);
    } else {
        buffer_format(&reason, "error at move %zu: ", played);
        fault_describe(world->program, &world->status.fault, &reason);
    }
    print_message("%s: level %zu: not imported: %s", set_file_name(session->path), level + 1,
                  buffer_string(&reason));
    buffer_free(&reason);
}

// Keys after the win are left out.
static int import_row(Session *session, World *world, const SolutionRow *row) {
    Bytes keys = buffer_bytes(&row->keys);
    keys.size = replay_level(world, row->level, keys);
    if (world->status.result != RESULT_WON) {
        explain_failure(session, world, row->level, keys.size);
        return STATUS_FAILED;
    }
    Report report = {0};
    const bool is_best = progress_save_win(session->progress, row->level, keys, &report);
    const bool troubled = report.warning_count > 0;
    print_report(STORE_NAME, &report);
    if (!troubled) {
        print_message("%s: level %zu: wins at move %zu: %s", set_file_name(session->path),
                      row->level + 1, keys.size,
                      is_best ? "now your best" : "no shorter than your best");
    }
    return STATUS_OK;
}

static int import_rows(Session *session, const SolutionRows *rows) {
    Program *program = program_load(&session->set);
    World *world = world_create(program, WORLD_FORWARD_ONLY);
    int status = STATUS_OK;
    for (size_t i = 0; i < rows->count; i++) {
        if (is_chosen(session, rows->items[i].level)) {
            status = worse(status, import_row(session, world, &rows->items[i]));
        }
    }
    world_free(world);
    program_free(program);
    return status;
}

static bool check_rows(const Session *session, const SolutionRows *rows, Report *report) {
    bool any = false;
    for (size_t i = 0; i < rows->count; i++) {
        const SolutionRow *row = &rows->items[i];
        if (row->level >= session->set.level_count) {
            return report_error(report, "line %zu: no level %zu: the set has %zu", row->line,
                                row->level + 1, session->set.level_count);
        }
        any |= is_chosen(session, row->level);
    }
    return any || report_error(report, "has no solution to import");
}

static int import_file(Session *session, const char *path) {
    Report report = {0};
    Buffer contents = {0};
    SolutionRows rows = {0};
    const size_t level = session->set.level_count == 1 ? 0 : session->level;
    const bool parsed =
        read_file(strcmp(path, "-") == 0 ? "/dev/stdin" : path, &contents, &report) &&
        solution_rows_parse(&rows, buffer_bytes(&contents), level, &report) &&
        check_rows(session, &rows, &report);
    print_report(path, &report);
    const int status = parsed ? import_rows(session, &rows) : STATUS_BAD_INPUT;
    solution_rows_free(&rows);
    buffer_free(&contents);
    return status;
}

static int import_keys(Session *session, const char *argument) {
    SolutionRow row = {.level = session->level};
    const int status = read_keys_argument(argument, &row.keys)
                           ? import_rows(session, &(SolutionRows){&row, 1, 1})
                           : STATUS_BAD_INPUT;
    buffer_free(&row.keys);
    return status;
}

static bool write_output(const Session *session, const char *path, const Buffer *contents,
                         Report *report) {
    if (strcmp(path, "-") == 0) {
        print_buffer(contents);
        return true;
    }
    if (session->path && is_same_file(session->path, path)) {
        return report_error(report,
                            "is the set itself, which is never changed; choose another name");
    }
    return write_file(path, buffer_bytes(contents), report);
}

// Says so if not, since an empty file could replace one that had solutions.
static bool has_any_of_mine(const Session *session, const char *output) {
    for (size_t level = 0; level < session->set.level_count; level++) {
        if (my_solution(session, level, NULL)) {
            return true;
        }
    }
    print_message("%s: not written: you have not solved %s", output,
                  session->level == NO_LEVEL ? "any level of this set" : "this level");
    return false;
}

static int export_file(const Session *session, const char *path) {
    if (path_has_extension(path, ".MB")) {
        print_message("%s: --export writes a table of moves; -o writes a set", path);
        return STATUS_BAD_INPUT;
    }
    if (!has_any_of_mine(session, path)) {
        return STATUS_FAILED;
    }
    Report report = {0};
    Buffer rows = {0};
    format_rows(session, false, &rows);
    write_output(session, path, &rows, &report);
    buffer_free(&rows);
    return print_report(path, &report);
}

static bool shares_its_number(const MbSet *set, size_t level) {
    for (size_t other = 0; other < set->level_count; other++) {
        if (other != level && set->levels[other].number == set->levels[level].number) {
            return true;
        }
    }
    return false;
}

static void store_solution(MbSet *copy, size_t level, Bytes keys, Report *report) {
    if (keys.size > UINT16_MAX || shares_its_number(copy, level)) {
        report_warning(report, "level %zu is left as it was: %s", level + 1,
                       keys.size > UINT16_MAX ? "a set cannot store over 65535 moves"
                                              : "another level has the same stored number");
        return;
    }
    const MbSolution *old = mb_find_solution(copy, &copy->levels[level]);
    const size_t index = old ? (size_t)(old - copy->solutions) : copy->solution_count++;
    copy->solutions[index] = (MbSolution){copy->levels[level].number, "hmesh", keys};
}

static int write_copy(const Session *session, const char *path) {
    if (!has_any_of_mine(session, path)) {
        return STATUS_FAILED;
    }
    MbSet copy = session->set;
    copy.solution_index = NULL; // the list is about to grow
    copy.solutions = allocate(copy.solution_count + copy.level_count, sizeof *copy.solutions);
    for (size_t i = 0; i < copy.solution_count; i++) {
        copy.solutions[i] = session->set.solutions[i];
    }
    Report report = {0};
    Bytes mine;
    for (size_t level = 0; level < copy.level_count; level++) {
        if (my_solution(session, level, &mine)) {
            store_solution(&copy, level, mine, &report);
        }
    }
    Buffer contents = {0};
    if (mb_write(&copy, &contents, &report)) {
        write_output(session, path, &contents, &report);
    }
    buffer_free(&contents);
    free(copy.solutions);
    return print_report(path, &report);
}

static int act(const Arguments *arguments, Session *session) {
    const char *import = option_text(arguments, "import");
    const char *keys = option_text(arguments, "keys");
    const char *export = option_text(arguments, "export");
    const char *output = option_text(arguments, "output");
    if (!import && !keys && !export && !output) {
        Buffer rows = {0};
        format_rows(session, true, &rows);
        print_buffer(&rows);
        buffer_free(&rows);
    }
    int status = import ? import_file(session, import) : STATUS_OK;
    if (keys && status != STATUS_BAD_INPUT) {
        status = worse(status, import_keys(session, keys));
    }
    if (export && status != STATUS_BAD_INPUT) {
        status = worse(status, export_file(session, export));
    }
    if (output && status != STATUS_BAD_INPUT) {
        status = worse(status, write_copy(session, output));
    }
    return status;
}

static int run(const Arguments *arguments) {
    if (option_text(arguments, "keys") && !option_text(arguments, "level")) {
        return usage_error(arguments, "--keys needs --level");
    }
    Session session = {.path = operand(arguments, 0), .level = NO_LEVEL};
    if (!set_file_open(&session.set, session.path)) {
        return STATUS_BAD_INPUT;
    }
    int status = STATUS_BAD_INPUT;
    if (option_level(arguments, &session.set, session.path, &session.level)) {
        Report report = {0};
        session.progress = progress_open(&session.set, &report);
        print_report(STORE_NAME, &report);
        status = act(arguments, &session);
        if (!progress_close(session.progress, &report)) {
            report_set_error(&report, "not everything that was imported could be saved");
        }
        status = worse(status, print_report(STORE_NAME, &report));
    }
    mb_free(&session.set);
    return status;
}

const Command solutions_command = {
    .name = "solutions",
    .usage = "[FILE] [--level N] [OPTIONS]",
    .summary = "List, import and export the solutions of a set",
    .details =
        "Lists a tab-separated row for each: level, \"stored\" (in the set) or \"mine\" (your\n"
        "best), number of moves, keys. An imported solution is replayed, and kept only if\n"
        "it wins and is shorter than your best. Without FILE it uses the bundled set.",
    .example = "hmesh solutions hearts.MB --export mine.tsv",
    .options =
        {
            {"level", 'l', "N", "only this level"},
            {"import", 0, "FILE", "import rows, or with --level a list of keys (- is stdin)"},
            {"keys", 'k', "KEYS", "import these keys as a solution of --level"},
            {"export", 0, "FILE", "write the rows of your solutions (- is stdout)"},
            {"output", 'o', "OUT.MB", "write a copy of the set with your solutions stored in it"},
        },
    .most_operands = 1,
    .run = run,
};
