// Values that several of ObsCure's formats describe in the same way. Unknown ones keep their
// number.
#pragma once

#include "app/fields.h"

void field_hex_word(json_t *parent, const char *key, uint32_t value);
// Adds "type" and "name".
void field_item_type(json_t *parent, uint32_t type);
// Adds "uid" and "origin", the room in which the item starts.
void field_item_uid(json_t *parent, uint32_t uid);
// Adds "extra_info" and "subject".
void field_extra_info(json_t *parent, uint32_t extra_info);
// Adds "diff_mode" and "modes".
void field_modes(json_t *parent, uint32_t modes);
// Adds nothing if there are no such bytes.
void field_undecoded(json_t *fields, Bytes bytes);
