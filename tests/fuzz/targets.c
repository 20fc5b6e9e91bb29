#include "tests/fuzz/targets.h"

#include <string.h>

#define FILE_MARK "\n=== "

const FuzzTarget fuzz_targets[] = {
#define X(name) {#name, fuzz_##name},
    FORMATS(X) OTHER_TARGETS(X)
#undef X
};
const size_t fuzz_target_count = COUNT_OF(fuzz_targets);

const FuzzTarget *fuzz_target_named(const char *name) {
    for (size_t i = 0; i < fuzz_target_count; i++) {
        if (strcmp(fuzz_targets[i].name, name) == 0) {
            return &fuzz_targets[i];
        }
    }
    return NULL;
}

// Takes what comes before the mark off the front, and the mark.
static Bytes take_until(Bytes *rest, const char *mark) {
    const uint8_t *found = rest->size ? memmem(rest->data, rest->size, mark, strlen(mark)) : NULL;
    const Bytes part = {rest->data, found ? (size_t)(found - rest->data) : rest->size};
    const size_t used = part.size + strlen(mark);
    *rest = found ? (Bytes){rest->data + used, rest->size - used} : (Bytes){rest->data, 0};
    return part;
}

void bundle_split(SourceFiles *files, Bytes bundle) {
    take_until(&bundle, FILE_MARK);
    while (bundle.size) {
        Bytes file = take_until(&bundle, FILE_MARK);
        const Bytes name = take_until(&file, "\n");
        const char *path = arena_copy(&files->arena, name.data, name.size);
        // As in a real folder.
        if (*path && !source_files_find(files, path)) {
            source_files_add(files, path, file);
        }
    }
}

void bundle_join(Buffer *bundle, const SourceFiles *files) {
    for (size_t i = 0; i < files->list.count; i++) {
        buffer_format(bundle, FILE_MARK "%s\n", files->list.items[i].path);
        buffer_add_bytes(bundle, files->list.items[i].contents);
    }
}
