// ObsCure's .it: the table of everything that can be picked up.
#pragma once

#include "data/obscure/records.h"

typedef struct {
    uint32_t type;
    uint32_t uid;
    uint32_t extra_info;
    uint32_t multiplier;
    uint32_t modes;
} ObscureItem;

typedef LIST(ObscureItem) ObscureItems;

bool obscure_items_recognise(Bytes bytes);
bool obscure_items_read(ObscureItems *items, Bytes bytes, Report *report);
