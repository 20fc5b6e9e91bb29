// Every command, on files with hostile text, odd names and padding, and with nowhere to write.
#include <sys/stat.h>

#include "data/text.h"
#include "tests/boards/constructed.h"
#include "tests/obscure/constructed.h"
#include "tests/support/script.h"

#define NASTY "\x1b[2J\t\n\r\x9b\x81\xff%n%s\a"

typedef struct {
    const char *name;
    Bytes contents;
} NamedFile;

typedef struct {
    NamedFile items[12];
} EveryFormat;

static const char *winnable_set(void) {
    static const char hero[] =
        HERO "sub greet { Trace(a); PopUp(\"\\x1b[2J\\x9b\\x07%c\", 27) }\n"
             "on MSG_POKE { CallSub greet }\n"
             "on MSG_KEY { SendMessage(Self, MSG_POKE); if Key == KEY_B then a = 1 / a\n"
             "             if Key == KEY_C then WinLevel }";
    return small_set_path(.classes = {{"Hero", '@', hero}}, .map = "@", .solution = "A A B",
                          .sections = "[string hint]\nGo on.");
}

static EveryFormat every_format(void) {
    return (EveryFormat){{
        {"SET.MB", file_contents(winnable_set())},
        {"MAZE.BIN", file_contents(maze_path())},
        {"VALLEY.EXS", file_contents(scenario_path())},
        {"PACK.HVP", constructed_game_archive()},
        {"GAME1.SAV", constructed_save()},
        {"HALL.MAP", constructed_map()},
        {"EN.LNG", constructed_strings()},
        {"ROOM.TM", constructed_placements()},
        {"ROOM.HOE", constructed_events()},
        {"ALL.IT", constructed_items()},
        {"TEXT.RSC", constructed_database()},
        {"BOK00001.TXT", constructed_book()},
    }};
}

// The command line has the file as $1.
static Outcome run_on(const char *path, const char *command) {
    return run_program("", (const char *[]){"bash", "-o", "pipefail", "-c",
                                            formatted("$HMESH %s", command), "-", path, NULL});
}

static void assert_printable(const char *command, Bytes text) {
    Buffer safe = {0};
    text_add_printable(&safe, text, PRINTABLE_LINES);
    cr_expect_str_eq(buffer_string(&safe), (const char *)text.data, "%s printed:\n%.3000s", command,
                     buffer_string(&safe));
    buffer_free(&safe);
}

static void fill_with_nasty(void *field, size_t size) {
    memcpy(field, NASTY, size);
}

static const char *nasty_set(void) {
    MbSet set = *load_set(winnable_set());
    MbClass *hero = &set.classes[0];
    hero->name = set.messages[0] = LITERAL(NASTY);
    hero->description = LITERAL("[GAME]\r\n" NASTY);
    fill_with_nasty(&hero->variables[0], MB_NAME_FIELD_SIZE);
    fill_with_nasty(&hero->subroutines.labels[0].name, MB_NAME_FIELD_SIZE);
    fill_with_nasty(set.solutions[0].user_name, MB_USER_NAME_SIZE);
    set.levels[0].description = set.levels[0].strings[0] = LITERAL("A" NASTY "\0");
    set.sounds = &(MbSound){.name = LITERAL("../" NASTY), .wave = LITERAL(NASTY)};
    set.sound_count = 1;
    Report report = {0};
    Buffer file = {0};
    cr_assert(mb_write(&set, &file, &report), "%s", report.error);
    const char *path = scratch_file(NASTY ".MB", buffer_bytes(&file));
    buffer_free(&file);
    return path;
}

Test(awkward, no_command_passes_control_characters_on) {
    static const char *const commands[] = {
        "verify \"$1\"",
        "verify \"$SCRATCH\"",
        "trace \"$1\"",
        "trace \"$1\" --keys \"$1\"",
        "disasm \"$1\"",
        "disasm \"$1\" \"$1\"",
        "info \"$1\" --all",
        "list \"$1\"",
        "text \"$1\"",
        "solutions \"$1\" -l 1 --keys B",
        "solutions \"$1\" -l 1 --keys C --export \"$1.tsv\" -o \"$1.copy\"",
        "solutions \"$1\" --import \"$1\"",
        "solve \"$1\" -l 1",
        "solve \"$1\" -l 1 --after B",
        "render \"$1\" --solution -o \"$1.png\"",
        "unpack \"$1\" \"$1.d\" && cd \"$1.d\" && ls -R && cat *.txt */*.{hmc,level}",
        "build \"$1.d\" -o \"$1.new\" && cmp \"$1\" \"$1.new\"",
        "convert \"$1\" -o \"$1.out\"",
        "extract \"$1\" \"$1.x\"",
        "debug \"$1\" <\"$SCRATCH/script\"",
    };
    const char *path = nasty_set();
    scratch_file("script", LITERAL("s 4\nbt\nl\ndisas\ni locals\ni args\ni o\ni classes\nboard\nc\n"
                                   "i level\nlog\nprofile\nb\ni b\np Self\np Msg\np " NASTY));
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Outcome outcome = run_on(path, commands[i]);
        cr_expect_leq(outcome.status, 2, "%s: %s", commands[i], outcome.err);
        assert_printable(commands[i], (Bytes){(const uint8_t *)outcome.out, outcome.out_size});
        assert_printable(commands[i], bytes_of_string(outcome.err));
    }
}

Test(awkward, hostile_text_breaks_no_row_and_no_json) {
    const char *path = nasty_set();
    cr_assert_str_eq(run_on(path, "list \"$1\" | awk -F'\\t' '{ print NF }'").out, "4\n4\n");
    cr_assert_str_eq(run_on(path, "verify \"$1\" | grep -c 'level 1'").out, "1\n");
    static const char *const commands[] = {"info", "verify"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *printed = hmesh(commands[i], path, "--json").out;
        json_t *json = json_loads(printed, 0, NULL);
        cr_assert_not_null(json, "%s", printed);
        json_decref(json);
        assert_printable(commands[i], bytes_of_string(printed));
    }
}

Test(awkward, any_name_will_do_in_a_read_only_folder) {
    const char *folder = scratch_path("Mes Jeux (été)");
    const EveryFormat files = every_format();
    const char *paths[COUNT_OF(files.items)];
    cr_assert_eq(mkdir(folder, 0755), 0);
    for (size_t i = 0; i < COUNT_OF(files.items); i++) {
        paths[i] = scratch_file(formatted("Mes Jeux (été)/Ç\xe0 a: %s", files.items[i].name),
                                files.items[i].contents);
        chmod(paths[i], 0444);
    }
    chmod(folder, 0555);
    for (size_t i = 0; i < COUNT_OF(files.items); i++) {
        const Outcome outcome = hmesh("info", paths[i]);
        cr_expect_eq(outcome.status, 0, "%s", outcome.err);
    }
    cr_expect_eq(hmesh("solutions", paths[0], "-l", "1", "--keys", "C").status, 0);
    cr_expect_eq(hmesh("list", formatted("%s:TEXTS/EN.LNG", paths[3])).status, 0);
    chmod(folder, 0755);
    cr_expect_str_eq(run_on(folder, "--version >/dev/null; ls -A \"$1\" | wc -l").out, "12\n");
}

Test(awkward, padding_at_the_end_changes_no_row) {
    static const uint8_t zeros[128];
    uint8_t end_marks[128];
    memset(end_marks, 0x1A, sizeof end_marks);
    const Bytes paddings[] = {{end_marks, 1}, {end_marks, 128}, {zeros, 3}, {zeros, 128}};
    const EveryFormat files = every_format();
    for (size_t i = 0; i < COUNT_OF(files.items); i++) {
        const NamedFile file = files.items[i];
        const Outcome wanted = hmesh("list", scratch_file(file.name, file.contents));
        for (size_t j = 0; j < COUNT_OF(paddings); j++) {
            const Outcome padded =
                hmesh("list", scratch_file(file.name, joined(file.contents, paddings[j])));
            cr_expect(padded.status == wanted.status && strcmp(padded.out, wanted.out) == 0,
                      "%s with padding %zu: %s", file.name, j, padded.err);
        }
    }
}

Test(awkward, output_that_cannot_be_written_is_an_error) {
    static const char *const commands[] = {
        "verify \"$1\"",    "verify \"$1\" --json", "trace \"$1\"",       "disasm \"$1\"",
        "info \"$1\"",      "info \"$1\" --json",   "list \"$1\"",        "text \"$1\"",
        "solutions \"$1\"", "solve \"$1\" -l 1",    "debug \"$1\" <<<bt", "--help",
    };
    // The second is a pipe whose reader has gone.
    static const char *const dead_ends[] = {"exec >/dev/full", "exec > >(:); wait $!"};
    const char *path = winnable_set();
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        for (size_t j = 0; j < COUNT_OF(dead_ends); j++) {
            const Outcome outcome =
                shell(formatted("set -- '%s'; %s; $HMESH %s", path, dead_ends[j], commands[i]));
            cr_expect_eq(outcome.status, 2, "%s; %s: %d", dead_ends[j], commands[i],
                         outcome.status);
            assert_contains(outcome.err, j ? "Broken pipe" : "No space left on device");
        }
    }
}

// A limit on the size of files stands in for a full disk.
Test(awkward, a_full_disk_spoils_no_file_and_leaves_none) {
    static const char *const commands[] = {
        "render set.MB -o out/old.png",
        "render set.MB -o out/old.gif",
        "convert MAZE.BIN -o out/old.MB",
        "build source -o out/old.MB",
        "solutions set.MB -o out/old.MB",
        "solutions set.MB --export out/old.tsv",
        "unpack set.MB out/new",
        "extract out/old.hvp out raw.bin",
        "replace out/old.hvp raw.bin set.MB",
    };
    scratch_file("set.MB", file_contents(winnable_set()));
    scratch_file("MAZE.BIN", file_contents(maze_path()));
    scratch_file("old.hvp", constructed_game_archive());
    const char *enter = "HMESH=$(realpath $HMESH) && cd $SCRATCH";
    const char *survey = "ls -AR out; cksum out/*";
    const Outcome before = shell(formatted(
        "%s && mkdir out && mv old.hvp out && echo old | tee out/{raw.bin,old.{png,gif,MB,tsv}} && "
        "$HMESH unpack set.MB source && $HMESH solutions set.MB -l 1 --keys C",
        enter));
    cr_assert_eq(before.status, 0, "%s", before.err);
    const char *wanted = shell(formatted("%s; %s", enter, survey)).out;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        // Through a pipe, since the limit would hold for the file that takes messages too.
        const Outcome outcome = shell(formatted(
            "%s; (ulimit -f 0; $HMESH %s; echo status $?) 2>&1 | cat", enter, commands[i]));
        cr_expect(strstr(outcome.out, "File too large") && strstr(outcome.out, "status 2"),
                  "%s: %s", commands[i], outcome.out);
        cr_assert_str_eq(shell(formatted("%s; %s", enter, survey)).out, wanted, "%s", commands[i]);
    }
}
