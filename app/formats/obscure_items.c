// ObsCure's .it item tables, for info and list.
#include <stdlib.h>

#include "app/format.h"
#include "app/formats/obscure_fields.h"
#include "data/obscure/items.h"

static bool recognise(const Input *input) {
    return obscure_items_recognise(input_bytes(input));
}

static bool describe(const Input *input, json_t *fields, Report *report) {
    ObscureItems items = {0};
    const bool whole = obscure_items_read(&items, input_bytes(input), report);
    json_t *records = field_array(fields, "items");
    for (size_t i = 0; whole && i < items.count; i++) {
        json_t *record = field_object(records, NULL);
        field_item_type(record, items.items[i].type);
        field_item_uid(record, items.items[i].uid);
        field_extra_info(record, items.items[i].extra_info);
        field_integer(record, "multiplier", items.items[i].multiplier);
        field_modes(record, items.items[i].modes);
    }
    free(items.items);
    return whole;
}

static bool list(const Input *input, Buffer *rows, Report *report) {
    ObscureItems items = {0};
    const bool whole = obscure_items_read(&items, input_bytes(input), report);
    buffer_add_string(rows, "# type\tuid\textra_info\tmultiplier\tdiff_mode\n");
    for (size_t i = 0; i < items.count; i++) {
        const ObscureItem *item = &items.items[i];
        buffer_format(rows, "%04x\t%08x\t%08x\t%u\t%u\n", item->type, item->uid, item->extra_info,
                      item->multiplier, item->modes);
    }
    free(items.items);
    return whole;
}

const Format obscure_items_format = {
    .id = "obscure-items",
    .name = "ObsCure item table",
    .extension = ".it",
    .recognise = recognise,
    .describe = describe,
    .list = list,
};
