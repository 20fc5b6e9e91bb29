// Our sprites in Hero Mesh's palette.
#include <stdlib.h>

#include "data/mb/palette.h"
#include "render/convert/classes.h"

enum {
    LEAST_OPAQUE_ALPHA = 128,
    CHANNEL_BITS = 6, // of each that choose a pair of colours
    // How many times more a wrong average counts than the difference between the two colours.
    AVERAGE_WEIGHT = 40,
};

static const uint16_t sizes[] = {24, 16, 32};

// The palette has few quiet colours, so most are a chequer of two.
typedef struct {
    uint8_t colours[2]; // both MB_TRANSPARENT until they are chosen
} Pair;

static int channel(Colour colour, int number) {
    return (int)(colour >> 8 * number & UINT8_MAX);
}

static int distance(Colour a, Colour b) {
    int total = 0;
    for (int i = 0; i < 3; i++) {
        total += (channel(a, i) - channel(b, i)) * (channel(a, i) - channel(b, i));
    }
    return total;
}

// What must be mixed half and half with `first` to give `wanted`.
static Colour complement(Colour wanted, Colour first) {
    Colour other = 0;
    for (int i = 0; i < 3; i++) {
        other |= (Colour)clamped(2 * channel(wanted, i) - channel(first, i), 0, UINT8_MAX) << 8 * i;
    }
    return other;
}

static Pair choose_pair(Colour wanted) {
    uint8_t nearest = mb_nearest_colour(wanted);
    Pair best = {{nearest, nearest}};
    int least = AVERAGE_WEIGHT * distance(wanted, mb_palette[nearest]);
    for (int first = 1; first < MB_ORIGINAL_COLOURS; first++) {
        Colour a = mb_palette[first];
        // The two colours are about twice as far apart as this.
        if (4 * distance(wanted, a) >= least) {
            continue;
        }
        uint8_t second = mb_nearest_colour(complement(wanted, a));
        Colour b = mb_palette[second];
        int cost =
            AVERAGE_WEIGHT * distance(wanted, colour_mixed(a, b, UINT8_MAX / 2)) + distance(a, b);
        if (cost < least) {
            least = cost;
            best = (Pair){{(uint8_t)first, second}};
        }
    }
    return best;
}

static uint8_t palette_index(Pair *pairs, Colour colour, int parity) {
    if (colour >> 24 < LEAST_OPAQUE_ALPHA) {
        return MB_TRANSPARENT;
    }
    size_t key = 0;
    for (int i = 0; i < 3; i++) {
        key = key << CHANNEL_BITS | (size_t)channel(colour, i) >> (8 - CHANNEL_BITS);
    }
    if (pairs[key].colours[0] == MB_TRANSPARENT) {
        pairs[key] = choose_pair(colour);
    }
    return pairs[key].colours[parity];
}

static void store_picture(const Sprite *sprite, int side, uint8_t *corner, size_t stride,
                          Pair *pairs) {
    Image image = sprite_draw(sprite, side);
    int left = sprite->part % sprite->columns * side;
    int top = sprite->part / sprite->columns * side;
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            corner[(size_t)y * stride + (size_t)x] =
                palette_index(pairs, image_row(&image, top + y)[left + x], (x + y) % 2);
        }
    }
    image_free(&image);
}

void store_pictures(const Sprite *sprites, size_t count, MbSet *set) {
    set->size_count = COUNT_OF(sizes);
    set->picture_rows = (count + MB_PICTURES_PER_ROW - 1) / MB_PICTURES_PER_ROW;
    set->allocation = arena_allocate(&set->arena, set->picture_rows, sizeof *set->allocation);
    for (size_t i = 0; i < count; i++) {
        set->allocation[i / MB_PICTURES_PER_ROW] |= (uint16_t)(1U << i % MB_PICTURES_PER_ROW);
        set->availability[i % MB_AVAILABILITY_SIZE] = 1;
    }
    Pair *pairs = allocate((size_t)1 << 3 * CHANNEL_BITS, sizeof *pairs);
    for (size_t size = 0; size < COUNT_OF(sizes); size++) {
        set->sizes[size] = sizes[size];
        size_t stride = mb_picture_stride(set, size);
        uint8_t *sheet = arena_allocate(&set->arena, set->picture_rows * sizes[size], stride);
        set->sheets[size] = sheet;
        for (size_t i = 0; i < count; i++) {
            store_picture(&sprites[i], sizes[size], sheet + (mb_picture(set, size, i) - sheet),
                          stride, pairs);
        }
    }
    free(pairs);
}
