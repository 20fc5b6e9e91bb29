#include "data/obscure/items.h"

#include <stdlib.h>

enum {
    ITEM_SIZE = 20,
    TYPE_LIMIT = 0x10000,
    MODES_LIMIT = 16,
};

bool obscure_items_read(ObscureItems *items, Bytes bytes, Report *report) {
    Reader reader = obscure_reader(bytes, report);
    // Zeros that make whole records are items of type "none".
    const Bytes unmarked = without_end_marks(bytes);
    const size_t unpadded_size =
        unmarked.size % ITEM_SIZE ? without_padding(bytes).size : unmarked.size;
    while (reader.offset < unpadded_size && reader_has(&reader, 1, ITEM_SIZE, "an item") &&
           check_record_count(&reader, items->count + 1, "items")) {
        ObscureItem item = {.type = read_u32(&reader, "the item's type")};
        item.uid = read_u32(&reader, "the item's UID");
        item.extra_info = read_u32(&reader, "the item's extra info");
        item.multiplier = read_u32(&reader, "the item's multiplier");
        item.modes = read_u32(&reader, "the item's modes");
        LIST_ADD(*items, item);
    }
    return !reader.failed;
}

bool obscure_items_recognise(Bytes bytes) {
    Report ignored = {0};
    ObscureItems items = {0};
    bool believable = obscure_items_read(&items, bytes, &ignored);
    bool any_type = false; // or a file of zeros would pass
    for (size_t i = 0; believable && i < items.count; i++) {
        believable = items.items[i].type < TYPE_LIMIT && items.items[i].modes < MODES_LIMIT;
        any_type = any_type || items.items[i].type != 0;
    }
    free(items.items);
    return believable && any_type;
}
