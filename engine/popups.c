#include "engine/popups.h"

#include <string.h>

#include "data/mb/special_text.h"
#include "engine/fault.h"

static void add_value(World *world, uint8_t conversion, Value value) {
    Buffer *out = &world->popup;
    switch (conversion) {
    case 'd':
        buffer_format(out, "%d", (int32_t)value);
        break;
    case 'u':
        buffer_format(out, "%u", value);
        break;
    case 'x':
        buffer_format(out, "%x", value);
        break;
    case 'X':
        buffer_format(out, "%X", value);
        break;
    case 'c':
        buffer_add(out, &(uint8_t){(uint8_t)value}, (uint8_t)value != 0);
        break;
    default:
        buffer_add_bytes(out, string_operand(world, value));
    }
}

static void format_popup(World *world, Bytes text, const Value *values, size_t count) {
    size_t used = 0;
    for (size_t i = 0, length; i < text.size; i += length) {
        const uint8_t conversion = text.data[i] == '%' && i + 1 < text.size ? text.data[i + 1] : 0;
        length = 2;
        if (conversion == '%') {
            buffer_add_u8(&world->popup, '%');
        } else if (!conversion || !strchr("duxXcs", conversion)) {
            length = special_text_step(text, i);
            buffer_add(&world->popup, text.data + i, length);
        } else if (used < count) {
            add_value(world, conversion, values[used++]);
        }
    }
}

void show_popup(World *world, const Object *self, Bytes text, const Value *values, size_t count) {
    if (world->status.popup_waiting) {
        return;
    }
    buffer_truncate(&world->popup, 0);
    if (count) {
        format_popup(world, text, values, count);
    } else {
        buffer_add_bytes(&world->popup, text);
    }
    const Bytes shown = buffer_bytes(&world->popup);
    world->status.popup_waiting = true;
    if (special_text_has_button(shown)) {
        world->status.quiz_object = self->reference;
    }
    if (world->observer.popup) {
        world->observer.popup(world->observer.context, shown);
    }
}

void show_level_string(World *world, const Object *self) {
    if (self->misc[0] < world->level->string_count && !world->status.popup_waiting) {
        show_popup(world, self, special_text_trim(world->level->strings[self->misc[0]]),
                   self->misc + 1, 2);
    }
}
