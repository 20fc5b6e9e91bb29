#include "vm/language/settings.h"

#include <string.h>

#define AT(field) offsetof(MbAttributes, field)

enum {
    SHAPE_SIDE_BITS = 3,
};

const Setting class_settings[] = {
    {"IsPlayer", SETTING_FLAG, AT(flags), MB_CLASS_IS_PLAYER},
    {"ReceivesKeys", SETTING_FLAG, AT(flags), MB_CLASS_RECEIVES_KEYS},
    {"Density", SETTING_NUMBER, AT(density), 0},
    {"Volume", SETTING_NUMBER, AT(volume), 0},
    {"Height", SETTING_NUMBER, AT(height), 0},
    {"Climb", SETTING_NUMBER, AT(climb), 0},
    {"Weight", SETTING_NUMBER, AT(weight), 0},
    {"Strength", SETTING_NUMBER, AT(strength), 0},
    {"Temperature", SETTING_NUMBER, AT(temperature), 0},
    {"Hard", SETTING_ALL_SIDES, AT(hard), 0},
    {"HardE", SETTING_NUMBER, AT(hard[0]), 0},
    {"HardN", SETTING_NUMBER, AT(hard[1]), 0},
    {"HardW", SETTING_NUMBER, AT(hard[2]), 0},
    {"HardS", SETTING_NUMBER, AT(hard[3]), 0},
    {"Sharp", SETTING_ALL_SIDES, AT(sharp), 0},
    {"SharpE", SETTING_NUMBER, AT(sharp[0]), 0},
    {"SharpN", SETTING_NUMBER, AT(sharp[1]), 0},
    {"SharpW", SETTING_NUMBER, AT(sharp[2]), 0},
    {"SharpS", SETTING_NUMBER, AT(sharp[3]), 0},
    {"Shovable", SETTING_BITS, AT(shovable), 0},
    {"Shape", SETTING_BITS, AT(shape), 0},
    {"ShapeE", SETTING_SHAPE_SIDE, AT(shape), 0},
    {"ShapeN", SETTING_SHAPE_SIDE, AT(shape), 1},
    {"ShapeW", SETTING_SHAPE_SIDE, AT(shape), 2},
    {"ShapeS", SETTING_SHAPE_SIDE, AT(shape), 3},
    {"Arrivals", SETTING_MASK, AT(arrivals), 0},
    {"Departures", SETTING_MASK, AT(departures), 0},
    {"Misc4", SETTING_NUMBER, AT(misc[0]), 0},
    {"Misc5", SETTING_NUMBER, AT(misc[1]), 0},
    {"Misc6", SETTING_NUMBER, AT(misc[2]), 0},
    {"Misc7", SETTING_NUMBER, AT(misc[3]), 0},
};
const size_t setting_count = COUNT_OF(class_settings);

uint32_t setting_maximum(const Setting *setting) {
    switch (setting->kind) {
    case SETTING_FLAG:
        return 1;
    case SETTING_MASK:
        return (1U << MASK_BITS) - 1;
    case SETTING_SHAPE_SIDE:
        return SHAPE_SIDE_BITS;
    default:
        return UINT16_MAX;
    }
}

uint32_t setting_get(const Setting *setting, const MbAttributes *attributes) {
    const uint8_t *field = (const uint8_t *)attributes + setting->offset;
    uint16_t word;
    memcpy(&word, field, sizeof word);
    switch (setting->kind) {
    case SETTING_FLAG:
        return (*field & setting->part) != 0;
    case SETTING_MASK:
        return mb_mask_from_rows(field);
    case SETTING_SHAPE_SIDE:
        return word >> 2 * setting->part & SHAPE_SIDE_BITS;
    default:
        return word;
    }
}

void setting_put(const Setting *setting, MbAttributes *attributes, uint32_t value) {
    uint8_t *field = (uint8_t *)attributes + setting->offset;
    const uint16_t words[SIDE_COUNT] = {(uint16_t)value, (uint16_t)value, (uint16_t)value,
                                        (uint16_t)value};
    const unsigned shift = 2U * setting->part;
    switch (setting->kind) {
    case SETTING_FLAG:
        *field = (uint8_t)(value ? *field | setting->part : *field & ~setting->part);
        break;
    case SETTING_MASK:
        mb_mask_to_rows(value, field);
        break;
    case SETTING_SHAPE_SIDE:
        attributes->shape = (uint16_t)((attributes->shape & ~((unsigned)SHAPE_SIDE_BITS << shift)) |
                                       value << shift);
        break;
    default:
        memcpy(field, words, setting->kind == SETTING_ALL_SIDES ? sizeof words : sizeof words[0]);
    }
}

// Within a row, the low bit is the east end.
unsigned mask_bit_of_cell(unsigned cell) {
    const unsigned column = cell % MB_MASK_ROWS;
    return cell - column + (MB_MASK_ROWS - 1 - column);
}
