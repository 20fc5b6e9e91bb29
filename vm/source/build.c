#include "data/source/build.h"
#include "data/file.h"
#include "vm/language/language.h"
#include "vm/source/review.h"
#include "vm/source/source.h"

bool set_from_source(MbSet *set, const SourceFiles *files, Report *report) {
    return source_build(set, files, compile_class, review_keys, report);
}

bool set_bytes_from_source(Buffer *out, const SourceFiles *files, Report *report) {
    MbSet set;
    if (!set_from_source(&set, files, report)) {
        return false;
    }
    const size_t start = out->size;
    const bool written = mb_write(&set, out, report);
    mb_free(&set);
    return written &&
           (out->size - start <= MAX_FILE_SIZE ||
            report_error(report, "the set would be larger than %zu MiB", MAX_FILE_SIZE >> 20));
}
