#include "engine/solver/trail.h"

static size_t bit_count(const Trail *trail) {
    return trail->keys.size + trail->finished;
}

static void add_bit(Trail *trail, bool bit) {
    const size_t index = bit_count(trail);
    if (index % 8 == 0) {
        buffer_add_u8(&trail->bits, 0);
    }
    trail->bits.data[index / 8] |= (uint8_t)(bit << index % 8);
}

void trail_add_state(Trail *trail, uint8_t key) {
    add_bit(trail, true);
    buffer_add_u8(&trail->keys, key);
}

void trail_finish_state(Trail *trail) {
    add_bit(trail, false);
    trail->finished++;
}

void trail_follow(const Trail *trail, Buffer *keys) {
    Buffer backwards = {0};
    size_t wanted = trail->keys.size;
    size_t state = wanted;
    for (size_t index = bit_count(trail); wanted && index-- > 0;) {
        if (trail->bits.data[index / 8] >> index % 8 & 1 && state-- == wanted) {
            buffer_add_u8(&backwards, trail->keys.data[state]);
            wanted = index - state; // the zeros before this bit
        }
    }
    for (size_t i = backwards.size; i-- > 0;) {
        buffer_add_u8(keys, backwards.data[i]);
    }
    buffer_free(&backwards);
}

void trail_free(Trail *trail) {
    buffer_free(&trail->keys);
    buffer_free(&trail->bits);
}
