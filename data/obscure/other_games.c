#include "data/obscure/other_games.h"

#include <string.h>

#include "data/obscure/records.h"

enum {
    SIGNATURE_SIZE = 8,
    MOST_SEQUEL_STRINGS = 10000,
};

static const struct {
    uint8_t signature[SIGNATURE_SIZE];
    const char *kind;
} archives[] = {
    {{0, 0, 4}, "an ObsCure II archive (.hvp, little-endian)"},
    {{0, 4}, "an ObsCure II archive (.hvp, big-endian)"},
    {{0, 0, 5}, "a Final Exam archive (.hvp, little-endian)"},
    {{0, 5}, "a Final Exam archive (.hvp, big-endian)"},
};

static bool is_final_exam_strings(Bytes bytes) {
    static const uint8_t start[] = {1, 0, 0, 0, 0, 0};
    return memcmp(bytes.data, start, sizeof start) == 0 && bytes.data[SIGNATURE_SIZE - 1] == 1;
}

// The file's size, then the version 2.1 as a float.
static bool is_sequel_events(Bytes bytes) {
    return big_u32(bytes.data) == bytes.size && memcmp(bytes.data + 4, "\x40\x06\x66\x66", 4) == 0;
}

const char *obscure_other_game(Bytes bytes) {
    if (bytes.size < SIGNATURE_SIZE) {
        return NULL;
    }
    for (size_t i = 0; i < COUNT_OF(archives); i++) {
        if (memcmp(bytes.data, archives[i].signature, SIGNATURE_SIZE) == 0) {
            return archives[i].kind;
        }
    }
    if (is_final_exam_strings(bytes)) {
        return "a Final Exam string table (.lng, little-endian)";
    }
    return is_sequel_events(bytes) ? "an ObsCure II event file (.hoe, big-endian)" : NULL;
}

const char *obscure_other_strings(Bytes bytes) {
    const uint32_t count = bytes.size < SIGNATURE_SIZE ? 0 : little_u32(bytes.data + 4);
    return count >= 1 && count <= MOST_SEQUEL_STRINGS
               ? "probably an ObsCure II string table (.lng, little-endian)"
               : NULL;
}
