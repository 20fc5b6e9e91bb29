// Real files, where they are to hand.
#include <glob.h>

#include "tests/obscure/constructed.h"

static void check_table(const char *table_path) {
    const char *path =
        formatted("%.*s", (int)(strlen(table_path) - strlen(".expected.tsv")), table_path);
    const char *table = (const char *)file_contents(table_path).data;
    const Outcome outcome = hmesh("list", path);
    if (strncmp(table, "# game\t", strlen("# game\t")) == 0) {
        const char *game = strchr(table, '\n') + 1;
        cr_assert_eq(outcome.status, 2);
        assert_contains(outcome.err, formatted("%.*s", (int)strcspn(game, "\t"), game));
        cr_assert_null(strstr(outcome.err, "damaged"));
    } else {
        cr_assert_eq(outcome.status, 0, "%s", outcome.err);
        cr_assert_str_eq(outcome.out, table, "%s", path);
        assert_json(info_of(path), "warnings", "[]");
    }
}

static void check_tables(const char *folder) {
    glob_t found;
    cr_assert_eq(glob(formatted("%s/*.expected.tsv", sample_path(folder)), 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        check_table(found.gl_pathv[i]);
    }
    globfree(&found);
}

Test(obscure_samples, each_lists_as_its_table_or_is_declined) {
    check_tables("obscure");
}

Test(obscure_samples, each_book_lists_as_its_table) {
    check_tables("daggerfall");
}

Test(obscure_samples, every_map_in_the_archive_renders) {
    const char *archive = sample_path("obscure/obscure1.hvp");
    const char *row = (const char *)file_contents(formatted("%s.maps.tsv", archive)).data;
    int count = 0;
    for (char name[64], rooms[8], doors[8]; (row = strchr(row, '\n')) && *++row; count++) {
        cr_assert_eq(sscanf(row, "%63s %7s %7s", name, rooms, doors), 3);
        const char *path = formatted("%s:%s", archive, name);
        json_t *info = info_of(path);
        cr_assert_str_eq(formatted("%zu %zu", json_array_size(json_object_get(info, "rooms")),
                                   json_array_size(json_object_get(info, "doors"))),
                         formatted("%s %s", rooms, doors));
        const Outcome outcome = hmesh("render", path, "--size", "4", "-o", scratch_path("map.png"));
        cr_assert(outcome.status == 0 && !strstr(outcome.err, "warning"), "%s", outcome.err);
    }
    cr_assert_eq(count, 34);
}

Test(obscure_samples, replacing_a_file_leaves_the_others_unchanged) {
    const char *archive = scratch_file("a.hvp", file_contents(sample_path("obscure/obscure1.hvp")));
    const char *new = scratch_file("new", noise(5001));
    assert_contains(hmesh("extract", archive, scratch_path("before")).err, "extracted 284 files");
    cr_assert_eq(hmesh("replace", archive, "_common/mapgen.map", new).status, 0);
    cr_assert_eq(hmesh("extract", archive, scratch_path("after")).status, 0);
    cr_assert_str_eq(
        shell("cd $SCRATCH; diff -rq before after; cmp new after/_common/mapgen.map 2>&1").out,
        "Files before/_common/mapgen.map and after/_common/mapgen.map differ\n");
}
