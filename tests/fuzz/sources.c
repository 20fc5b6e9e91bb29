// Targets for the compiler and the builder, and for the ways back from a set to source.
#include "data/reader.h"
#include "tests/fuzz/checks.h"
#include "tests/fuzz/playground.h"
#include "tests/fuzz/targets.h"
#include "vm/disassembler.h"
#include "vm/language/language.h"
#include "vm/source/source.h"

static void check_listings(const MbSet *set, const MbClass *class, const Vocabulary *vocabulary) {
    Buffer listing = {0};
    disassemble_class(&listing, set, class);
    require_printable(buffer_bytes(&listing), PRINTABLE_LINES);
    buffer_free(&listing);
    Decompiled decompiled = {0};
    decompile_class(&decompiled, class, vocabulary);
    require_printable(buffer_bytes(&decompiled.text), PRINTABLE_LINES);
    decompiled_free(&decompiled);
}

static void check_builds_back(const MbSet *set, Bytes file) {
    Report report = {0};
    SourceFiles files = {0};
    if (reported(set_to_source(&files, set, &report), &report)) {
        Buffer built = {0};
        require_with(set_bytes_from_source(&built, &files, &report), report.error);
        require(bytes_equal(buffer_bytes(&built), file));
        buffer_free(&built);
    }
    source_files_free(&files);
}

// Writing a set gives back the bytes that were read, and so does building what was unpacked.
void fuzz_set_round_trip(Bytes input) {
    Report report = {0};
    MbSet set;
    if (!reported(mb_read(&set, input, &report), &report)) {
        return;
    }
    Buffer written = {0};
    require_with(mb_write(&set, &written, &report), report.error);
    require(set.cut_off || bytes_equal(buffer_bytes(&written), input));
    for (size_t i = 0; i < set.class_count; i++) {
        Buffer listing = {0};
        disassemble_class(&listing, &set, &set.classes[i]);
        require_printable(buffer_bytes(&listing), PRINTABLE_LINES);
        buffer_free(&listing);
    }
    check_builds_back(&set, buffer_bytes(&written));
    buffer_free(&written);
    mb_free(&set);
}

static void require_readable(Bytes file) {
    Report report = {0};
    MbSet set;
    require_with(mb_read(&set, file, &report), report.error);
    mb_free(&set);
}

void fuzz_set_source(Bytes input) {
    Report report = {0};
    SourceFiles files = {0};
    Buffer built = {0};
    bundle_split(&files, input);
    if (reported(set_bytes_from_source(&built, &files, &report), &report)) {
        require_readable(buffer_bytes(&built));
    }
    buffer_free(&built);
    source_files_free(&files);
}

// The input takes the place of the playground's first class.
void fuzz_class_source(Bytes input) {
    Report report = {0};
    Buffer text = {0};
    if (reported(text_decode_document(&text, input, &report), &report)) {
        MbClass class = playground()->classes[0];
        Arena arena = {0};
        Vocabulary vocabulary;
        vocabulary_start(&vocabulary, playground());
        const Source source = {"Box.hmc", buffer_bytes(&text)};
        if (reported(compile_class(&class, &arena, &source, &vocabulary, &report), &report)) {
            check_listings(playground(), &class, &vocabulary);
        }
        vocabulary_free(&vocabulary);
        arena_free(&arena);
    }
    buffer_free(&text);
}
