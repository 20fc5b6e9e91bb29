// list, extract and ARCHIVE:path, on constructed archives.
#include <unistd.h>
#include <zlib.h>

#include "data/obscure/hvp.h"
#include "data/reader.h"
#include "tests/obscure/constructed.h"

static Outcome extract(Bytes archive) {
    return hmesh("extract", scratch_file("a.hvp", archive), scratch_path("top/out"));
}

static const char *extracted_files(void) {
    return shell("cd $SCRATCH/top && find . -type f | LC_ALL=C sort").out;
}

Test(archive, lists_packed_stored_and_empty_files) {
    const char *path = scratch_file("a.hvp", constructed_game_archive());
    const Outcome outcome = hmesh("list", path);
    const Bytes map = constructed_map();
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.out, formatted("# path\tsize\tcrc32\ncommon/hall.map\t112\t%08lx\n",
                                           crc32(0, map.data, map.size)));
    assert_contains(outcome.out, "\nempty.dat\t0\t00000000\n");
    assert_contains(hmesh("list", path, "--quick").out, "\nraw.bin\t7\t-\n");
    cr_assert_str_eq(shell("cat $SCRATCH/a.hvp | $HMESH list /dev/stdin").out, outcome.out);
    assert_json(info_of(path), "folders", "[\"common\",\"texts\"]");
}

Test(archive, one_without_crcs_is_read) {
    // Its table starts 8 bytes earlier, so 8 are added at the table's end to keep the offsets.
    const Bytes usual = with_byte(ARCHIVE_OF({"a", LITERAL("hello")}), 15, 0);
    const Bytes moved = joined(joined((Bytes){usual.data, 32}, (Bytes){usual.data + 40, 30}),
                               (Bytes){usual.data + 62, usual.size - 62});
    cr_assert_eq(extract(moved).status, 0);
    cr_assert(bytes_equal(file_contents(scratch_path("top/out/a")), LITERAL("hello")));
    cr_assert_eq(
        hmesh("replace", scratch_path("a.hvp"), "a", scratch_file("b", LITERAL("bye"))).status, 0);
    assert_contains(hmesh("list", scratch_path("a.hvp")).out, "\na\t3\t77379134\n");
}

Test(archive, extracts_everything_or_what_is_named) {
    const Bytes large = noise(400001);
    cr_assert_eq(extract(ARCHIVE_OF({"d", .is_folder = true, .children = 2},
                                    {"bare", .is_folder = true}, {"caf\xE9", large},
                                    {"stored", large, .stored = true}, {"empty", LITERAL("")}))
                     .status,
                 0);
    cr_assert_str_eq(extracted_files(), "./out/d/café\n./out/empty\n./out/stored\n");
    cr_assert_eq(access(scratch_path("top/out/d/bare"), F_OK), 0);
    cr_assert(bytes_equal(file_contents(scratch_path("top/out/d/café")), large));
    cr_assert(bytes_equal(file_contents(scratch_path("top/out/stored")), large));

    shell("rm -r $SCRATCH/top");
    hmesh("extract", scratch_path("a.hvp"), scratch_path("top"), "D\\CAFé");
    cr_assert_str_eq(extracted_files(), "./d/café\n");
}

Test(archive, extract_says_how_to_name_one_file) {
    const char *path = scratch_file("a.hvp", ARCHIVE_OF({"inner", LITERAL("text")}));
    const Outcome outcome = hmesh("extract", formatted("%s:inner", path), scratch_path("out"));
    cr_assert_eq(outcome.status, 2);
    assert_contains(outcome.err, "hmesh extract ARCHIVE DIR PATH");
}

Test(archive, commands_take_a_path_inside) {
    const char *path =
        scratch_file("odd: name.HVP", ARCHIVE_OF({"sets", .is_folder = true, .children = 1},
                                                 {"p.MB", file_contents(RULES "popups.MB")},
                                                 {"en.lng", constructed_strings()}));
    assert_contains(hmesh("text", formatted("%s:en.lng", path)).out, "Café");
    assert_json(info_of(formatted("%s:/SETS/p.mb", path)), "format", "\"hero-mesh\"");
    cr_assert_str_eq(hmesh("trace", formatted("%s:sets/p.MB", path)).out,
                     hmesh("trace", RULES "popups.MB").out);
    assert_contains(hmesh("info", formatted("%s:sets", path)).err, "is a folder of the archive");
    assert_contains(hmesh("info", formatted("%s:nope", path)).err, "has no file \"nope\"");
    assert_contains(hmesh("info", RULES "popups.MB:x").err,
                    "not an ObsCure archive: this is a Hero Mesh puzzle set");
}

Test(archive, text_prints_a_plain_text_file_inside) {
    const char *path = scratch_file("a.hvp", constructed_game_archive());
    cr_assert_str_eq(hmesh("text", formatted("%s:notes.txt", path)).out, "Plain words.\n");
    cr_assert_eq(hmesh("text", formatted("%s:raw.bin", path)).status, 2);
}

Test(archive, both_crcs_are_checked) {
    const Bytes archive = constructed_game_archive();
    assert_contains(extract(with_byte(archive, 23, 99)).err, "offset 32: the header is damaged");
    assert_contains(extract(with_byte(archive, 58, 'X')).err, "offset 36: the table is damaged");
}

Test(archive, a_damaged_file_costs_only_itself) {
    const Bytes archive =
        ARCHIVE_OF({"stale", LITERAL("text"), .checksum_error = 1},
                   {"bomb", joined(noise(9), LITERAL("more")), .declared_size = 9},
                   {"short", LITERAL("text"), .declared_size = 0xFFFFFFFF},
                   {"good", LITERAL("text")}, {"cut", noise(99)});
    const Outcome outcome = extract((Bytes){archive.data, archive.size - 1});
    cr_assert_eq(outcome.status, 2);
    assert_contains(outcome.err, "a.hvp:stale: offset 206: the data's checksum is");
    assert_contains(outcome.err, "unpacks to more than the declared 9 bytes");
    assert_contains(outcome.err, "ends after 4 of the declared 4294967295 bytes");
    assert_contains(outcome.err, "but the archive ends at offset");
    cr_assert_str_eq(extracted_files(), "./out/good\n");

    const Outcome listed = hmesh("list", scratch_path("a.hvp"));
    cr_assert_eq(listed.status, 2);
    assert_contains(listed.out, "\ngood\t4\t3b8ba7c7\ncut\t99\t-\n");
    assert_contains(listed.err, "4 of 5 files are damaged");
    hmesh("extract", scratch_path("a.hvp"), scratch_path("top/out"), "--ignore-checksums");
    cr_assert_str_eq(extracted_files(), "./out/good\n./out/stale\n");
}

static bool count_bytes(void *total, Bytes piece, Report *report) {
    *(size_t *)total += piece.size;
    return true;
}

Test(archive, inflation_stops_at_the_declared_size) {
    Report report = {0};
    Hvp archive;
    size_t total = 0;
    cr_assert(hvp_open_bytes(&archive, ARCHIVE_OF({"bomb", noise(900000), .declared_size = 200000}),
                             &report));
    cr_assert_not(hvp_unpack(&archive, 0, HVP_CHECK_SUM, count_bytes, &total, &report));
    cr_assert_leq(total, 200000);
    hvp_close(&archive);
}

Test(archive, no_name_writes_outside_the_folder) {
    const Bytes text = LITERAL("text");
    const Outcome outcome =
        extract(ARCHIVE_OF({"..", .is_folder = true, .children = 1}, {"up", text}, {"../up", text},
                           {"..\\up", text}, {scratch_path("top/absolute"), text}, {"", text},
                           {".", text}, {"\x1B[2J", text}, {"..fine", text}));
    cr_assert_eq(outcome.status, 2);
    assert_contains(outcome.err, "a.hvp:\\x1b[2J: offset");
    assert_contains(outcome.err, "extracted only 1 of 8 files");
    cr_assert_str_eq(extracted_files(), "./out/..fine\n");
}

Test(archive, links_in_the_folder_are_not_followed) {
    shell("cd $SCRATCH; mkdir -p top/out top/other; echo kept > top/other/f; "
          "ln -s ../other top/out/d; ln -s ../other/f top/out/f");
    const Outcome outcome = extract(ARCHIVE_OF({"d", .is_folder = true, .children = 1},
                                               {"g", LITERAL("new")}, {"f", LITERAL("new")}));
    assert_contains(outcome.err, "a file or a symbolic link is in the way");
    cr_assert_str_eq(extracted_files(), "./other/f\n./out/f\n");
    cr_assert(bytes_equal(file_contents(scratch_path("top/other/f")), LITERAL("kept\n")));
}

Test(archive, extracting_loses_neither_a_twin_nor_the_archive) {
    assert_contains(extract(ARCHIVE_OF({"x", LITERAL("1")}, {"x", LITERAL("2")})).err, "twice");
    cr_assert_str_eq(shell("cd $SCRATCH/top/out; cat x x~1").out, "12");
    const Bytes archive = ARCHIVE_OF({"a.hvp", LITERAL("inner")});
    assert_contains(hmesh("extract", scratch_file("a.hvp", archive), scratch_path("")).err,
                    "it would replace the archive");
    cr_assert(bytes_equal(file_contents(scratch_path("a.hvp")), archive));
}

Test(archive, a_failed_write_keeps_the_old_file) {
    scratch_file("a.hvp", ARCHIVE_OF({"f", noise(50000)}));
    const Outcome outcome = shell("mkdir $SCRATCH/top; echo old > $SCRATCH/top/f; ulimit -f 8; "
                                  "$HMESH extract $SCRATCH/a.hvp $SCRATCH/top");
    cr_assert_eq(outcome.status, 2);
    assert_contains(outcome.err, "cannot write: File too large");
    cr_assert_str_eq(shell("cd $SCRATCH/top; ls -A; cat f").out, "f\nold\n");
}

Test(archive, endless_nesting_and_sharing_are_refused) {
    ArchiveEntry nested[HVP_MAX_DEPTH + 1];
    for (size_t i = 0; i < COUNT_OF(nested); i++) {
        nested[i] = (ArchiveEntry){"d", .is_folder = true, .children = i < HVP_MAX_DEPTH};
    }
    assert_contains(extract(constructed_archive(nested, COUNT_OF(nested))).err, "over the limit");
    assert_contains(extract(ARCHIVE_OF({"f", noise(100000), .copies = 999})).err,
                    "the entries share their data so much");
    const Bytes crowded =
        ARCHIVE_OF({formatted("%01000d", 0), .is_folder = true, .children = 17000},
                   {"f", LITERAL("x"), .copies = 16999});
    assert_contains(extract(crowded).err, "the paths are over the limit");
}

Test(archive, one_too_large_to_read_whole_is_streamed) {
    const char *path = scratch_file("a.hvp", constructed_game_archive());
    shell("cd $SCRATCH; truncate -s 700M a.hvp; echo far > new");
    cr_assert_eq(hmesh("replace", path, "notes.txt", scratch_path("new")).status, 0);
    const Outcome outcome = hmesh("extract", path, scratch_path("out"));
    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    cr_assert(bytes_equal(file_contents(scratch_path("out/notes.txt")), LITERAL("far\n")));
    cr_assert_lt(outcome.peak_kib, hmesh("--version").peak_kib + 16 * 1024);
}
