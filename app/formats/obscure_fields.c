#include "app/formats/obscure_fields.h"

#include "data/obscure/names.h"

void field_hex_word(json_t *parent, const char *key, uint32_t value) {
    field_format(parent, key, "%08x", value);
}

void field_item_type(json_t *parent, uint32_t type) {
    field_format(parent, "type", "%04x", type);
    if (obscure_item_name(type)) {
        field_string(parent, "name", obscure_item_name(type));
    } else {
        field_format(parent, "name", "unknown (0x%04x)", type);
    }
}

void field_item_uid(json_t *parent, uint32_t uid) {
    const ObscureRoom *origin = obscure_room_of_item(uid);
    field_hex_word(parent, "uid", uid);
    field_string(parent, "origin", origin ? origin->id : NULL);
}

void field_extra_info(json_t *parent, uint32_t extra_info) {
    const char *subject = obscure_extra_name(extra_info);
    field_hex_word(parent, "extra_info", extra_info);
    field_string(parent, "subject", subject || extra_info == 0 ? subject : "unknown");
}

void field_modes(json_t *parent, uint32_t modes) {
    Buffer words = {0};
    obscure_add_modes(&words, modes);
    field_integer(parent, "diff_mode", modes);
    field_string(parent, "modes", buffer_string(&words));
    buffer_free(&words);
}

void field_undecoded(json_t *fields, Bytes bytes) {
    if (bytes.size) {
        field_hex(fields, "undecoded", bytes);
    }
}
