#include "tests/fuzz/seeds.h"

#include <glob.h>

#include "tests/boards/constructed.h"
#include "tests/fuzz/playground.h"
#include "tests/fuzz/targets.h"
#include "tests/obscure/constructed.h"
#include "tests/support/source.h"
#include "vm/source/source.h"

// Mutations of anything larger mostly land where they change nothing.
#define LARGEST_SET_SEED (16 << 10)

#define WAVE_OF(format, bits)                                                                   \
    LITERAL("RIFF\x2c\0\0\0WAVEfmt \x10\0\0\0" format "\0\1\0\x11\x2b\0\0\x11\x2b\0\0\4\0" bits \
            "\0data\x08\0\0\0\x80\x90\xa0\x30\x70\x60\x50\x40")

static const char commands[] =
    "break Box.HITBY if knocks < 5\nwatch Hero.fuel\ncontinue\nbt\n"
    "info locals\nstep 3\nstack\nlist\nprint/x visits[1, 1] + #2.Xloc\n"
    "display fuel\nreverse-continue\ndisassemble\nfinish\ndelete 1-2\n"
    "advance Box::HITBY\nwatch fuel < 3\np not (MsgFrom).visits[Self.knocks, 1]\n"
    "continue\nlog 9 Box -HITBY\nprofile\nboard\ninfo object 2,1\nrm\n";

static void visit_set(Bytes set, SeedVisitor *visit) {
    visit("hero_mesh", set);
    visit("set_round_trip", set);
    visit("run", set);
}

static void visit_source(const SourceFiles *files, SeedVisitor *visit) {
    Buffer bundle = {0};
    bundle_join(&bundle, files);
    visit("set_source", buffer_bytes(&bundle));
    buffer_free(&bundle);
}

static void visit_first_seeds(SeedVisitor *visit) {
    SourceFiles files = {0};
    bundle_split(&files, bytes_of_string(playground_source));
    visit_source(&files, visit);
    visit("class_source", source_files_find(&files, "classes/Hero.hmc")->contents);
    visit_set(file_contents(built_path(&files)), visit);
    source_files_free(&files);

    size_t size;
    const uint8_t *file = reconstructed_maze(&size);
    visit("heroquest", (Bytes){file, size});
    file = constructed_scenario(FOR_PC, &size);
    visit("exile", (Bytes){file, size});
    visit("obscure_archive", constructed_game_archive());
    visit("obscure_save", constructed_save());
    visit("obscure_map", constructed_map());
    visit("obscure_strings", constructed_strings());
    visit("obscure_placements", constructed_placements());
    visit("obscure_events", constructed_events());
    visit("obscure_items", constructed_items());
    visit("daggerfall_database", constructed_database());
    visit("daggerfall_book", constructed_book());
    visit("any_file", constructed_strings());

    visit("debugger", bytes_of_string(commands));
    visit("key_list", LITERAL("RIGHT up*3, 39; # and then\r\n08 A\n"));
    visit("solution_table", LITERAL("# level\tsource\n1\tstored\t2\tUP*2\n3,mine,1,\"LEFT\"\n"));
    visit("progress",
          file_contents("tests/app/progress-1/moves/57f8c67f3d1a011b-94327fcc5947a0d1.txt"));
    visit("progress", file_contents("tests/app/progress-1/sound.txt"));
    visit("special_text", LITERAL("\x0c\2Caf\xe9\n\x0e\1\0\0\0\x0f\x10Y\r\n[GAME]\r\n\\2Hi\\n\0"));
    visit("wave", WAVE_OF("\3", "\x20"));
    visit("png", file_contents("tests/source/format-1/pictures/Hero.png"));
}

static void visit_files(const char *pattern, const char *target, SeedVisitor *visit) {
    glob_t found;
    cr_assert_eq(glob(pattern, GLOB_BRACE, NULL, &found), 0, "nothing matches %s", pattern);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const Bytes contents = file_contents(found.gl_pathv[i]);
        if (target) {
            visit(target, contents);
        } else if (contents.size <= LARGEST_SET_SEED) {
            const SourceFiles *files = unpacked(load_set(found.gl_pathv[i]));
            visit_set(contents, visit);
            visit_source(files, visit);
            if (i % 8 == 0) {
                visit("debugger",
                      joined(LITERAL("s 99\nbt\nlog\nmove\nrs 9\ninfo object\n\0"), contents));
            }
        }
    }
    globfree(&found);
}

void for_seeds(bool every, SeedVisitor *visit) {
    visit_first_seeds(visit);
    if (!every) {
        return;
    }
    size_t size;
    const uint8_t *scenario = constructed_scenario(FOR_MAC, &size);
    visit("exile", (Bytes){scenario, size});
    visit("wave", WAVE_OF("\1", "\x08"));
    visit("wave", WAVE_OF("\x11", "\4"));
    visit_files("tests/{conformance/*,source}/*.MB", NULL, visit);
    visit_files("{levels,tests/debugger/quarry}/classes/*.hmc", "class_source", visit);
    visit_files("tests/source/format-1/pictures/*.png", "png", visit);
}
