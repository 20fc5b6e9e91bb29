#include "data/source/unpack.h"
#include "vm/language/language.h"
#include "vm/source/source.h"

static void write_class(Buffer *out, const MbClass *class, const Vocabulary *vocabulary) {
    Decompiled decompiled = {0};
    decompile_class(&decompiled, class, vocabulary);
    buffer_add_bytes(out, buffer_bytes(&decompiled.text));
    decompiled_free(&decompiled);
}

bool set_to_source(SourceFiles *files, const MbSet *set, Report *report) {
    return source_unpack(files, set, write_class, report);
}
