#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/commands.h"
#include "app/fields.h"
#include "app/format.h"
#include "app/output.h"
#include "app/set_file.h"
#include "app/verification.h"

enum {
    MAX_THREADS = 256,
};

typedef struct {
    json_t *files; // NULL unless the output is JSON
    size_t passed;
    size_t failed;
    size_t unsolved;
    size_t unreadable;
    size_t sets_done;
    size_t set_count;
} Tally;

static bool is_set_file(const char *path) {
    if (path_has_extension(path, ".mb")) {
        return true;
    }
    uint8_t start[8];
    FILE *file = fopen(path, "rbe");
    const size_t size = file ? fread(start, 1, sizeof start, file) : 0;
    if (file) {
        fclose(file);
    }
    return mb_recognise((Bytes){start, size});
}

// Links to folders are not followed, since they can lead round in a circle. Hidden entries are
// passed over: they are other programs' records, such as the "._" files of macOS.
static void find_sets(const char *folder, Names *paths, Tally *tally) {
    Report report = {0};
    Names names = {0};
    list_folder(folder, &names, &report);
    tally->unreadable += print_report(folder, &report) != STATUS_OK;
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    for (size_t i = 0; i < names.count; i++) {
        char *path = format_string("%s%s%s", folder, slash, names.items[i]);
        struct stat status;
        const bool visible = names.items[i][0] != '.' && lstat(path, &status) == 0;
        if (visible && S_ISDIR(status.st_mode)) {
            find_sets(path, paths, tally);
        } else if (visible && stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                   is_set_file(path)) {
            LIST_ADD(*paths, copy_string(path));
        }
        free(path);
    }
    names_free(&names);
}

static void gather_paths(const Arguments *arguments, Names *paths, Tally *tally) {
    if (arguments->operand_count == 0) {
        LIST_ADD(*paths, NULL);
    }
    for (int i = 0; i < arguments->operand_count; i++) {
        const char *path = operand(arguments, i);
        const size_t before = paths->count + tally->unreadable;
        if (is_folder(path)) {
            find_sets(path, paths, tally);
        } else {
            LIST_ADD(*paths, copy_string(path));
        }
        if (paths->count + tally->unreadable == before) {
            Report report = {0};
            if (check_not_set_source(path, &report)) {
                report_set_error(&report, "no puzzle sets in this folder");
            }
            print_report(path, &report);
            tally->unreadable++;
        }
    }
}

static void describe_verdict(const Program *program, const Verdict *verdict, Buffer *out) {
    const Result result = verdict->status.result;
    if (!verdict->has_solution || result == RESULT_WON) {
        buffer_add_string(out, verdict->has_solution ? "ok" : "no solution");
    } else if (result == RESULT_PLAYING) {
        buffer_format(out, "unfinished after move %zu", verdict->keys_played);
    } else {
        buffer_format(out, "%s at move %zu", result_name(result), verdict->keys_played);
    }
    if (result == RESULT_ERROR) {
        buffer_add_string(out, ": ");
        fault_describe(program, &verdict->status.fault, out);
    }
}

static void add_fault_fields(json_t *fields, const Program *program, const Fault *fault) {
    field_string(fields, "kind", fault_name(fault->kind));
    field_string(fields, "detail", fault->detail);
    if (fault->class) {
        field_text(fields, "class", fault->class->source->name, ENCODING_WINDOWS_1252);
        field_string(fields, "message", mb_message_label(program->set, fault->message).text);
        field_string(fields, "section", fault->place.in_subroutines ? "subroutines" : "messages");
        field_integer(fields, "address", fault->place.address);
    }
}

static void add_level_fields(json_t *fields, const VerifiedSet *set, size_t index) {
    const Verdict *verdict = &set->verdicts[index];
    const Result result = verdict->status.result;
    field_integer(fields, "level", (int64_t)(set->first_level + index + 1));
    field_string(fields, "result",
                 !verdict->has_solution ? "no-solution"
                 : result == RESULT_WON ? "ok"
                                        : result_name(result));
    if (verdict->has_solution) {
        field_integer(fields, "moves", (int64_t)verdict->keys_played);
        field_integer(fields, "solution_moves", (int64_t)verdict->key_count);
    }
    if (result == RESULT_ERROR) {
        add_fault_fields(field_object(fields, "error"), set->program, &verdict->status.fault);
    }
}

static void add_set_fields(json_t *fields, const VerifiedSet *set) {
    field_string(fields, "file", set_file_name(set->path));
    field_string(fields, "error", report_failed(&set->report) ? set->report.error : NULL);
    json_t *warnings = field_array(fields, "warnings");
    for (size_t i = 0; i < set->report.warning_count && i < REPORT_MAX_WARNINGS; i++) {
        field_string(warnings, NULL, set->report.warnings[i]);
    }
    json_t *levels = field_array(fields, "levels");
    for (size_t i = 0; i < set->level_count; i++) {
        add_level_fields(field_object(levels, NULL), set, i);
    }
}

static void print_levels(const VerifiedSet *set) {
    Buffer lines = {0};
    for (size_t i = 0; i < set->level_count; i++) {
        text_add_printable(&lines, bytes_of_string(set_file_name(set->path)), PRINTABLE_LINE);
        buffer_format(&lines, ": level %zu: ", set->first_level + i + 1);
        describe_verdict(set->program, &set->verdicts[i], &lines);
        buffer_add_u8(&lines, '\n');
    }
    print_buffer(&lines);
    buffer_free(&lines);
}

static void count_levels(Tally *tally, VerifiedSet *set) {
    for (size_t i = 0; i < set->level_count; i++) {
        const Verdict *verdict = &set->verdicts[i];
        const bool won = verdict->status.result == RESULT_WON;
        ++*(!verdict->has_solution ? &tally->unsolved : won ? &tally->passed : &tally->failed);
        if (won && verdict->keys_played < verdict->key_count) {
            report_warning(&set->report, "level %zu is won at move %zu of its solution's %zu",
                           set->first_level + i + 1, verdict->keys_played, verdict->key_count);
        }
    }
}

static void report_set(void *context, VerifiedSet *set) {
    Tally *tally = context;
    count_levels(tally, set);
    clear_progress();
    if (tally->files) {
        add_set_fields(field_object(tally->files, NULL), set);
    } else {
        print_levels(set);
    }
    tally->unreadable += print_report(set_file_name(set->path), &set->report) != STATUS_OK;
    if (++tally->sets_done < tally->set_count) {
        show_progress("verified %zu of %zu sets", tally->sets_done, tally->set_count);
    }
}

static void print_summary(const Tally *tally) {
    printf("%zu ok, %zu failed, %zu without a solution", tally->passed, tally->failed,
           tally->unsolved);
    if (tally->unreadable) {
        printf(", %zu unreadable", tally->unreadable);
    }
    printf("\n");
}

static void print_json(json_t *root, const Tally *tally) {
    json_t *summary = field_object(root, "summary");
    field_integer(summary, "ok", (int64_t)tally->passed);
    field_integer(summary, "failed", (int64_t)tally->failed);
    field_integer(summary, "no_solution", (int64_t)tally->unsolved);
    field_integer(summary, "unreadable", (int64_t)tally->unreadable);
    json_dumpf(root, stdout, JSON_INDENT(2) | JSON_ENSURE_ASCII);
    printf("\n");
    json_decref(root);
}

static int run_verify(const Arguments *arguments) {
    long level = 0;
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    long threads = cores < 1 ? 1 : cores < MAX_THREADS ? cores : MAX_THREADS;
    if (!option_number(arguments, "level", 1, UINT16_MAX, &level) ||
        !option_number(arguments, "jobs", 1, MAX_THREADS, &threads)) {
        return STATUS_BAD_INPUT;
    }
    json_t *root = option_text(arguments, "json") ? json_object() : NULL;
    Tally tally = {.files = root ? field_array(root, "files") : NULL};
    Names paths = {0};
    gather_paths(arguments, &paths, &tally);
    tally.set_count = paths.count;
    verify_sets(&(Verification){&paths, (size_t)level, (size_t)threads, report_set, &tally});
    names_free(&paths);
    if (root) {
        print_json(root, &tally);
    } else {
        print_summary(&tally);
    }
    return tally.unreadable ? STATUS_BAD_INPUT : tally.failed ? STATUS_FAILED : STATUS_OK;
}

const Command verify_command = {
    .name = "verify",
    .usage = "[FILE or DIR]... [--level N] [-j N] [--json]",
    .summary = "Replay stored solutions, and say whether each wins its level",
    .details =
        "Folders are searched for sets, with their subfolders. With no file, it verifies the\n"
        "bundled set. The exit status is 1 if a solution fails, and 2 if a file cannot be\n"
        "read. A level without a solution is listed, and is no failure.",
    .example = "hmesh verify -j 4 puzzles/ hearts.MB",
    .options = {{"level", 'l', "N", "only this level, counting from 1"},
                {"jobs", 'j', "N", "use N threads (default: one for each core)"},
                {"json", 0, NULL, "print one JSON object instead of lines"}},
    .most_operands = ANY_NUMBER,
    .run = run_verify,
};
