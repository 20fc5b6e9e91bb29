// Daggerfall's databases and books, on constructed files.
#include "data/daggerfall/codes.h"
#include "data/reader.h"
#include "tests/obscure/constructed.h"

static const Run *run_of(const RichText *text, const char *words) {
    for (size_t i = 0; i < text->runs.count; i++) {
        const Run *run = &text->runs.items[i];
        if (run->kind == RUN_TEXT &&
            bytes_equal(rich_text_characters(text, run), bytes_of_string(words))) {
            return run;
        }
    }
    cr_assert_fail("no run \"%s\"", words);
    return text->runs.items;
}

Test(daggerfall, a_database_lists_records_with_their_subrecords) {
    const Outcome outcome = hmesh("list", scratch_file("constructed", constructed_database()));
    assert_contains(outcome.out, "# id\tsubrecords\tcrc32\n1000\t2\t9b827e04\n1001\t1\tcdc3787a\n");
    assert_contains(outcome.out, "\n1201\t2\t9b827e04\n6\t1\t00000000\n");
    cr_assert_str_empty(outcome.err);
}

Test(daggerfall, records_print_as_clean_text) {
    const char *path = scratch_file("TEXT.RSC", constructed_database());
    cr_assert_str_eq(hmesh("text", path, "--id", "1000").out,
                     "== 1000 (1 of 2) ==\nHi\n\n== 1000 (2 of 2) ==\nYo\n");
    cr_assert_str_eq(hmesh("text", path, "--id", "5").out, "Café\n%pcn  “x” [________]\nend\n");
    assert_json(info_of(path), "records.1.subrecords", "[\"A\\nB\"]");
    const Outcome missing = hmesh("text", path, "--id", "7");
    cr_assert_eq(missing.status, 2);
    assert_contains(missing.err, "no text has the id 7");
}

Test(daggerfall, a_wrong_closing_offset_is_only_a_warning) {
    const Outcome outcome =
        hmesh("list", scratch_file("x", with_byte(constructed_database(), 34, 1)));
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.err, "warning: offset 34: the table gives the file's size as 1");
}

Test(daggerfall, records_that_all_share_a_long_text_are_refused) {
    enum {
        ENTRIES = 10000
    };
    Buffer file = {0};
    buffer_add_u16(&file, 6 * ENTRIES);
    for (int i = 1; i <= ENTRIES; i++) {
        buffer_add_u16(&file, i < ENTRIES ? i : 0xFFFF);
        buffer_add_u32(&file, 2 + 6 * ENTRIES);
    }
    buffer_format(&file, "%100000s\xFE", "");
    assert_contains(hmesh("text", scratch_file("x", buffer_bytes(&file))).err, "over the limit");
    buffer_free(&file);
}

Test(daggerfall, in_a_record_centring_ends_the_line_and_a_column_is_one_byte) {
    RichText text = {0};
    daggerfall_decode_subrecord(&text, LITERAL("\xF9\2one\xFD\xF9\4two\xFB\xA0\xFA\7six\xFC"));
    cr_assert_eq(run_of(&text, "one")->style.alignment, ALIGN_CENTRE);
    cr_assert_eq(run_of(&text, "one")->style.face, FACE_HEADING);
    cr_assert_eq(run_of(&text, "two")->style.alignment, ALIGN_LEFT);
    cr_assert_eq(run_of(&text, "two")->style.face, FACE_BODY);
    cr_assert_eq(run_of(&text, "two")[1].column, 500);
    cr_assert_neq(run_of(&text, "six")->style.colour, 0);
    rich_text_free(&text);
}

Test(daggerfall, in_a_book_centring_precedes_the_text_and_a_column_is_two_bytes) {
    RichText text = {0};
    daggerfall_decode_page(&text, LITERAL("one\0\xFDtwo\0six\xFB\x50\0ten"));
    cr_assert_eq(run_of(&text, "one")->style.alignment, ALIGN_LEFT);
    cr_assert_eq(run_of(&text, "two")->style.alignment, ALIGN_CENTRE);
    cr_assert_eq(run_of(&text, "six")->style.alignment, ALIGN_LEFT);
    cr_assert_eq(run_of(&text, "six")[1].column, 250);
    cr_assert_eq(run_of(&text, "six") + 2, run_of(&text, "ten"));
    rich_text_free(&text);
}

static int column_of(const RichText *text, const char *words) {
    const Run *before = run_of(text, words) - 1;
    return before->kind == RUN_COLUMN ? before->column : 0;
}

Test(daggerfall, a_table_made_with_spaces_gets_columns_and_prints_as_it_was) {
    RichText text = {0};
    daggerfall_decode_page(&text, LITERAL("No| Name        Cost\0------\0\0"
                                          " a   Warhammer  x\0 b   Pin           y\0"
                                          "Prose.  More.\0not   here"));
    cr_assert_gt(column_of(&text, "Warhammer"), 0);
    cr_assert_gt(column_of(&text, "x"), column_of(&text, "Warhammer"));
    cr_assert_eq(column_of(&text, "y"), column_of(&text, "x"));
    cr_assert_eq(column_of(&text, "Cost"), column_of(&text, "x"));
    cr_assert_eq(column_of(&text, "not   here"), 0);
    cr_assert_eq(run_of(&text, "x")->style.face, FACE_BODY);
    Buffer plain = {0};
    rich_text_to_plain(&text, &plain);
    assert_contains(buffer_string(&plain), "\n a   Warhammer  x\n b   Pin           y\n");
    buffer_free(&plain);
    rich_text_free(&text);
    daggerfall_decode_page(&text, LITERAL("   a\0   b\0   c"));
    cr_assert_eq(column_of(&text, "   b"), 0);
    rich_text_free(&text);
}

Test(daggerfall, a_book_has_title_author_and_pages) {
    const char *path = scratch_file("BOK00001.TXT", constructed_book());
    cr_assert_str_eq(hmesh("text", path).out,
                     "On Mudcrabs, by René\n\n"
                     "== Page 1 ==\nOn Mudcrabs\n\nThey are vile creatures.\nSize  small\n"
                     "Temper  vile\n\n"
                     "== Page 2 ==\n“Déjà” Müller…\nunbroken [picture CRAB.IMG] <|\\x81\n\n"
                     "== Page 3 ==\nThe vile end\n");
    assert_contains(hmesh("list", path).out,
                    "# title\tOn Mudcrabs\n# author\tRené\n# price\t450\n1\t248\t");
    assert_json(info_of(path), "adult", "true");
}

Test(daggerfall, text_past_the_end_of_the_last_page_is_warned_of) {
    const Bytes book = constructed_book();
    const Outcome outcome = hmesh("text", scratch_file("B.TXT", joined(book, LITERAL("ne\xF6"))));
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.err,
                    formatted("offset %zu: 3 bytes at the end belong to no page", book.size));
}

Test(daggerfall, a_repeated_id_is_warned_of) {
    const char *path = scratch_file("TEXT.RSC", with_byte(constructed_database(), 26, 5));
    assert_contains(hmesh("text", path, "--id", "5").err,
                    "offset 26: the id 5 occurs again; the game uses the first");
}
