#include "engine/transcript.h"

#include <stdlib.h>

#include "data/mb/special_text.h"
#include "data/reader.h"

enum {
    WRITE_SIZE = 1 << 16,
};

// What a `cell` line says of one object.
typedef struct {
    uint32_t serial;
    uint32_t image;
    uint32_t direction;
} Appearance;

typedef LIST(Appearance) Appearances;

struct Transcript {
    World *world;
    TranscriptWriter *write;
    void *context;
    bool stopped;
    Buffer text;
    char **class_names; // by Class.index, made when first needed
    Appearances cells[BOARD_HEIGHT][BOARD_WIDTH];
    Buffer inventory; // its entries as last printed
};

static void flush_text(Transcript *transcript) {
    transcript->stopped = transcript->stopped ||
                          !transcript->write(transcript->context, buffer_bytes(&transcript->text));
    buffer_truncate(&transcript->text, 0);
}

static void end_line(Transcript *transcript) {
    buffer_add_u8(&transcript->text, '\n');
    if (transcript->text.size >= WRITE_SIZE) {
        flush_text(transcript);
    }
}

static const char *class_name(Transcript *transcript, const Class *class) {
    char **name = &transcript->class_names[class->index];
    if (!*name) {
        *name =
            copy_string(mb_class_label(transcript->world->program->set, class->source->id).text);
    }
    return *name;
}

static void add_object_name(Transcript *transcript, const Object *object) {
    if (object) {
        buffer_format(&transcript->text, "%s#%u", class_name(transcript, object->class),
                      object->serial);
    } else {
        buffer_add_u8(&transcript->text, '0');
    }
}

// A won turn runs on, but the transcript has ended.
bool transcript_is_over(const Transcript *transcript) {
    return transcript->stopped || transcript->world->status.result != RESULT_PLAYING;
}

static void on_trace(void *context, const Object *self, const Object *from, const Value values[3]) {
    Transcript *transcript = context;
    if (transcript_is_over(transcript)) {
        return;
    }
    buffer_add_string(&transcript->text, "  trace ");
    add_object_name(transcript, self);
    buffer_format(&transcript->text, " %u,%u from ", self->x, self->y);
    add_object_name(transcript, from);
    buffer_format(&transcript->text, ": %u %u %u", values[0], values[1], values[2]);
    end_line(transcript);
}

static void on_sound(void *context, Value sound, bool interrupt) {
    (void)interrupt;
    Transcript *transcript = context;
    if (transcript_is_over(transcript)) {
        return;
    }
    const MbSound *user_sound = world_user_sound(transcript->world, sound);
    buffer_add_string(&transcript->text, "  sound ");
    if (user_sound) {
        buffer_add_string(&transcript->text, mb_label(user_sound->name).text);
    } else {
        buffer_add_string(&transcript->text, built_in_sound_names[sound - FIRST_BUILT_IN_SOUND]);
    }
    end_line(transcript);
}

static void on_popup(void *context, Bytes text) {
    Transcript *transcript = context;
    if (transcript_is_over(transcript)) {
        return;
    }
    buffer_add_string(&transcript->text, "  popup ");
    special_text_add_escaped(&transcript->text, text);
    end_line(transcript);
}

static bool looks_the_same(const Appearances *printed, const Object *object) {
    size_t i = 0;
    for (; object && i < printed->count; object = object->above, i++) {
        const Appearance appearance = printed->items[i];
        if (appearance.serial != object->serial || appearance.image != object->image ||
            appearance.direction != object->direction) {
            return false;
        }
    }
    return !object && i == printed->count;
}

static void report_cell(Transcript *transcript, Value x, Value y) {
    Appearances *printed = &transcript->cells[y - 1][x - 1];
    const Object *object = world_bottom(transcript->world, x, y);
    if (looks_the_same(printed, object)) {
        return;
    }
    printed->count = 0;
    buffer_format(&transcript->text, "  cell %u,%u:", x, y);
    for (; object; object = object->above) {
        LIST_ADD(*printed, (Appearance){object->serial, object->image, object->direction});
        buffer_add_u8(&transcript->text, ' ');
        add_object_name(transcript, object);
        buffer_format(&transcript->text, "/%u/%s", object->image,
                      direction_names[object->direction]);
    }
    end_line(transcript);
}

static void report_inventory(Transcript *transcript) {
    const World *world = transcript->world;
    const Bytes entries = {(const uint8_t *)world->inventory.items,
                           world->inventory.count * sizeof(InventoryEntry)};
    if (bytes_equal(entries, buffer_bytes(&transcript->inventory))) {
        return;
    }
    buffer_truncate(&transcript->inventory, 0);
    buffer_add_bytes(&transcript->inventory, entries);
    buffer_add_string(&transcript->text, "  inventory:");
    for (size_t i = 0; i < world->inventory.count; i++) {
        const InventoryEntry entry = world->inventory.items[i];
        buffer_format(&transcript->text, " %s/%u=%u",
                      class_name(transcript, program_class(world->program, entry.class_value)),
                      entry.image, entry.value);
    }
    end_line(transcript);
}

static void report_changes(Transcript *transcript) {
    if (transcript_is_over(transcript)) {
        return;
    }
    for (Value y = 1; y <= BOARD_HEIGHT; y++) {
        for (Value x = 1; x <= BOARD_WIDTH; x++) {
            report_cell(transcript, x, y);
        }
    }
    report_inventory(transcript);
}

void transcript_begin_key(Transcript *transcript, uint8_t key) {
    buffer_format(&transcript->text, "key %u", key);
    end_line(transcript);
}

void transcript_end_turn(Transcript *transcript, KeyEffect effect) {
    if (effect != KEY_PLAYED) {
        buffer_add_string(&transcript->text, effect == KEY_IGNORED ? "  ignored" : "  dismissed");
        end_line(transcript);
    }
    report_changes(transcript);
}

static void report_result(Transcript *transcript) {
    const Status *status = &transcript->world->status;
    buffer_format(&transcript->text, "result %s", result_name(status->result));
    if (status->result == RESULT_ERROR) {
        buffer_format(&transcript->text, " %s", fault_name(status->fault.kind));
    }
    end_line(transcript);
    flush_text(transcript);
}

void transcript_finish(Transcript *transcript) {
    report_result(transcript);
    for (size_t y = 0; y < BOARD_HEIGHT; y++) {
        for (size_t x = 0; x < BOARD_WIDTH; x++) {
            free(transcript->cells[y][x].items);
        }
    }
    for (size_t i = 0; i < transcript->world->program->set->class_count; i++) {
        free(transcript->class_names[i]);
    }
    free(transcript->class_names);
    buffer_free(&transcript->text);
    buffer_free(&transcript->inventory);
    free(transcript);
}

Transcript *transcript_start(World *world, size_t level_index, TranscriptWriter *write,
                             void *context) {
    Transcript *transcript = allocate(1, sizeof *transcript);
    transcript->world = world;
    transcript->write = write;
    transcript->context = context;
    transcript->class_names = allocate(world->program->set->class_count, sizeof(char *));
    buffer_format(&transcript->text, "level %zu\nstart\n", level_index + 1);
    return transcript;
}

Observer transcript_observer(Transcript *transcript) {
    return (Observer){transcript, on_trace, on_sound, .popup = on_popup};
}
