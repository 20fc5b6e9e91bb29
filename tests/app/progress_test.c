#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "app/progress.h"
#include "app/progress/record.h"
#include "app/progress/sound.h"
#include "data/file.h"
#include "data/reader.h"
#include "tests/support/puzzle.h"

static const char endings[] = RULES "endings.MB";

static Report report;

static void use_scratch_store(void) {
    setenv("XDG_DATA_HOME", scratch_path("data"), 1);
}

TestSuite(progress, .init = use_scratch_store);

static void save_win(const MbSet *set, size_t level, const char *keys) {
    Progress *progress = progress_open(set, &report);
    progress_save_win(progress, level, keys_named(keys), &report);
    cr_assert(progress_close(progress, &report), "%s", report.warnings[0]);
}

static bool save_moves(const MbSet *set, size_t level, const char *keys) {
    Progress *progress = progress_open(set, &report);
    progress_save_moves(progress, level, keys_named(keys), &report);
    return progress_close(progress, &report);
}

static const char *best(const MbSet *set, size_t level) {
    Progress *progress = progress_open(set, &report);
    Bytes keys;
    const char *names = progress_best(progress, level, &keys) ? names_of(keys) : "unsolved";
    progress_close(progress, &report);
    return names;
}

static const char *resumed(const MbSet *set) {
    Progress *progress = progress_open(set, &report);
    const size_t level = progress_current_level(progress);
    const char *text = formatted("%zu: %s", level, names_of(progress_moves(progress, level)));
    progress_close(progress, &report);
    return text;
}

// The last in alphabetical order, or NULL.
static const char *stored_file(const char *pattern) {
    glob_t found;
    const bool any = glob(scratch_path(formatted("data/hmesh/%s", pattern)), 0, NULL, &found) == 0;
    const char *path = any ? formatted("%s", found.gl_pathv[found.gl_pathc - 1]) : NULL;
    globfree(&found);
    return path;
}

Test(progress, keeps_the_shortest_win_and_the_latest_moves) {
    const MbSet *set = load_set(endings);
    cr_assert_str_eq(resumed(set), "0: ");
    cr_assert_not(is_folder(scratch_path("data")));
    save_win(set, 2, "A B W");
    save_win(set, 2, "A W");
    save_win(set, 2, "C W");
    save_moves(set, 5, "A*40");
    save_moves(set, 3, "UP 07");
    cr_assert_str_eq(best(set, 2), "A W");
    cr_assert_str_eq(best(set, 1), "unsolved"); // though it has the same layout
    cr_assert_str_eq(resumed(set), "3: UP 07");
    cr_assert_eq(report.warning_count, 0, "%s", report.warnings[0]);
}

// This also pins the way that file names are computed.
Test(progress, reads_format_1) {
    cr_assert_eq(
        shell("mkdir $SCRATCH/data && cp -r tests/app/progress-1 $SCRATCH/data/hmesh").status, 0);
    cr_assert_str_eq(best(load_set(endings), 2), "SPACE*2 W");
    cr_assert_str_eq(best(load_set(endings), 1), "unsolved");
    cr_assert_str_eq(resumed(load_set(endings)), "4: C D");
    cr_assert_eq(sound_settings_load(&report).volume, 70);
    cr_assert(sound_settings_load(&report).muted);
    cr_assert_eq(report.warning_count, 0, "%s", report.warnings[0]);
}

Test(progress, sound_settings_that_cannot_be_used_are_not_overwritten) {
    cr_assert(sound_settings_save((SoundSettings){30, false}, &report), "%s", report.error);
    const char *path = scratch_file("data/hmesh/sound.txt", bytes_of_string("hmesh sound 2\n"));
    cr_assert_eq(sound_settings_load(&report).volume, 100);
    cr_assert_not(sound_settings_save((SoundSettings){30, false}, &report));
    assert_contains(report.error, "sound.txt: saved by a later hmesh");
    cr_assert(bytes_equal(file_contents(path), bytes_of_string("hmesh sound 2\n")));

    scratch_file("data/hmesh/sound.txt", bytes_of_string("hmesh sound 1\nvolume 101\nmuted 0\n"));
    cr_assert_eq(sound_settings_load(&report).volume, 100);
    assert_contains(report.warnings[1], "set aside: expected a volume of 0 to 100");
    cr_assert_not_null(stored_file("sound.txt.damaged-1"));
}

Test(progress, a_solution_outlives_an_edit_only_if_it_still_wins) {
    const MbSet *first = load_set(make_puzzle(WALKER, "", "@.>"));
    save_win(first, 0, "RIGHT*2");
    save_moves(first, 0, "RIGHT");
    const MbSet *edited = load_set(make_puzzle(WALKER, "on MSG_INIT { Trace(1) }", "@.>"));
    cr_assert_str_eq(best(edited, 0), "RIGHT*2");
    cr_assert_str_eq(resumed(edited), "0: RIGHT");
    cr_assert_str_eq(best(load_set(make_puzzle("", "", "@.>")), 0), "unsolved");
    cr_assert_str_eq(best(load_set(make_puzzle(WALKER, "", "@*>")), 0), "unsolved");

    MbSet longer = *first;
    longer.levels =
        (MbLevel[]){load_set(make_puzzle(WALKER, "", "@>"))->levels[0], first->levels[0]};
    longer.level_count = 2;
    cr_assert_str_eq(best(&longer, 1), "RIGHT*2");
    cr_assert_str_eq(resumed(&longer), "1: RIGHT");
}

Test(progress, a_look_alike_level_does_not_displace_a_levels_own_moves) {
    const MbSet *one = load_set(endings), *other = load_set(RULES "inventory-sounds.MB");
    save_moves(one, 3, "Z");
    save_moves(other, 0, "A B");
    cr_assert_str_eq(resumed(one), "3: Z");
    cr_assert_str_eq(resumed(other), "0: A B");
}

Test(progress, two_windows_lose_nothing) {
    const MbSet *set = load_set(endings);
    Progress *first = progress_open(set, &report), *second = progress_open(set, &report);
    progress_save_win(first, 0, keys_named("W"), &report);
    progress_save_win(second, 0, keys_named("A B W"), &report);
    progress_save_win(second, 1, keys_named("A W"), &report);
    cr_assert(progress_close(second, &report) && progress_close(first, &report));
    cr_assert_str_eq(best(set, 0), "W");
    cr_assert_str_eq(best(set, 1), "A W");
}

Test(progress, killing_the_program_loses_no_win_and_damages_nothing) {
    const MbSet *set = load_set(endings);
    const Bytes many = keys_named("A*5000"), win = keys_named("A W");
    for (size_t level = 0; level < set->level_count; level++) {
        const pid_t child = fork();
        if (child == 0) {
            Progress *progress = progress_open(set, &report);
            progress_save_moves(progress, level, many, &report);
            usleep(level * 200);
            progress_save_win(progress, level, win, &report);
            raise(SIGKILL);
        }
        cr_assert_eq(waitpid(child, NULL, 0), child);
        cr_assert_str_eq(best(set, level), "A W");
    }
    cr_assert_eq(report.warning_count, 0, "%s", report.warnings[0]);
}

static void limit_file_size(rlim_t size) {
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = size < limit.rlim_max ? size : limit.rlim_max;
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &limit);
}

Test(progress, a_full_disk_keeps_the_old_and_is_tried_again) {
    const MbSet *set = load_set(endings);
    save_win(set, 0, "A B W");
    save_moves(set, 0, "A");
    limit_file_size(20);
    const bool saved = save_moves(set, 0, "B");
    Progress *progress = progress_open(set, &report);
    progress_save_win(progress, 0, keys_named("W"), &report);
    const char *meanwhile = best(set, 0);
    limit_file_size(RLIM_INFINITY);

    cr_assert_not(saved);
    cr_assert_str_eq(meanwhile, "A B W");
    cr_assert_eq(report.warning_count, 2);
    assert_contains(report.warnings[1], "progress is not saved");
    cr_assert(progress_close(progress, &report));
    cr_assert_str_eq(best(set, 0), "W");
    cr_assert_str_eq(resumed(set), "0: A");
    cr_assert_null(stored_file("*/*.tmp"));
}

Test(progress, a_damaged_file_is_set_aside_and_the_one_before_serves) {
    const MbSet *set = load_set(endings);
    save_win(set, 0, "A B W");
    save_win(set, 0, "A W");
    cr_assert_eq(shell("sed -i 's/^A W/B W/' $SCRATCH/data/hmesh/solved/*-2-*").status, 0);
    cr_assert_str_eq(best(set, 0), "A B W");
    assert_contains(report.warnings[0], "damaged, and set aside");
    save_win(set, 0, "A W");
    cr_assert_str_eq(best(set, 0), "A W");
    assert_contains((const char *)file_contents(stored_file("solved/*.damaged-1")).data, "B W");
    cr_assert_eq(report.warning_count, 1);
}

Test(progress, a_later_version_is_left_alone) {
    const MbSet *set = load_set(endings);
    save_moves(set, 0, "A");
    const char *path = stored_file("moves/*.txt");
    const char *later = "hmesh progress 2\nwho knows\n";
    cr_assert(write_file(path, bytes_of_string(later), &report));
    cr_assert_not(save_moves(set, 0, "B"));
    assert_contains(report.warnings[0], "saved by a later hmesh");
    cr_assert_str_eq((const char *)file_contents(path).data, later);
}

Test(progress, a_record_cut_at_any_length_is_damaged) {
    Buffer text = {0};
    const Bytes keys = keys_named("RIGHT*12 UP NUMPAD1 07 A B C LEFT*11");
    progress_record_write(&(ProgressRecord){{(uint8_t *)keys.data, keys.size, 0}, 5}, &text);
    for (size_t size = 0; size <= text.size; size++) {
        ProgressRecord record = {0};
        cr_assert_eq(progress_record_parse(&record, (Bytes){text.data, size}, &report),
                     size + 1 < text.size ? RECORD_DAMAGED : RECORD_GOOD, "at %zu", size);
        buffer_free(&record.keys);
    }
    buffer_free(&text);
}

Test(progress, without_a_home_it_warns_and_plays_on) {
    setenv("XDG_DATA_HOME", "relative", 1);
    unsetenv("HOME");
    Progress *progress = progress_open(load_set(endings), &report);
    cr_assert(progress_save_win(progress, 0, keys_named("W"), &report));
    cr_assert(progress_best(progress, 0, NULL));
    cr_assert_not(progress_close(progress, &report));
    cr_assert_eq(report.warning_count, 1);
}
