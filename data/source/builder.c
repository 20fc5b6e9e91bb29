#include "data/source/builder.h"

#include "data/file.h"

bool builder_spend(Builder *builder, size_t size, const Cursor *place) {
    builder->spent += size;
    return builder->spent <= MAX_FILE_SIZE ||
           cursor_error(place, "this makes the set larger than %zu MiB", MAX_FILE_SIZE >> 20);
}

void number_members(Members *members, size_t first, bool *taken) {
    for (size_t i = 0; i < members->count; i++) {
        if (members->items[i].number != UNNUMBERED) {
            taken[members->items[i].number] = true;
        }
    }
    size_t next = first;
    for (size_t i = 0; i < members->count; i++) {
        while (taken[next]) {
            next++;
        }
        if (members->items[i].number == UNNUMBERED) {
            members->items[i].number = next++;
        }
    }
}
