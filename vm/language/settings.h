// The attributes that a class gives starting values to, as fields of MbAttributes.
#pragma once

#include "data/mb/set.h"

typedef enum {
    SETTING_FLAG,
    SETTING_NUMBER,
    SETTING_BITS,      // a number that reads better in hexadecimal
    SETTING_MASK,      // five rows of five bits
    SETTING_ALL_SIDES, // the next four settings at once
    SETTING_SHAPE_SIDE,
} SettingKind;

typedef struct {
    const char *name;
    SettingKind kind;
    uint8_t offset; // in MbAttributes
    uint8_t part;   // a flag's bit, or a side's number
} Setting;

enum {
    SIDE_COUNT = 4,
    MASK_BITS = MB_MASK_ROWS * MB_MASK_ROWS,
    MASK_ROW_BITS = 0x1F,
    KNOWN_FLAGS = MB_CLASS_IS_PLAYER | MB_CLASS_RECEIVES_KEYS,
};

extern const Setting class_settings[];
extern const size_t setting_count;

uint32_t setting_maximum(const Setting *setting);
// For all sides, gives the first.
uint32_t setting_get(const Setting *setting, const MbAttributes *attributes);
void setting_put(const Setting *setting, MbAttributes *attributes, uint32_t value);

// The bit of a mask for a cell of its map, counted along the rows from the north-west.
unsigned mask_bit_of_cell(unsigned cell);
