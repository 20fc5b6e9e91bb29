#include "app/progress/identity.h"

#include <stdlib.h>

// FNV-1a, of 64 bits.
#define HASH_START 0xCBF29CE484222325U
#define HASH_PRIME 0x100000001B3U

static void add_byte(uint64_t *hash, uint8_t byte) {
    *hash = (*hash ^ byte) * HASH_PRIME;
}

static void add_number(uint64_t *hash, uint64_t number) {
    for (int shift = 0; shift < 64; shift += 8) {
        add_byte(hash, (uint8_t)(number >> shift));
    }
}

static void add_bytes(uint64_t *hash, Bytes bytes) {
    add_number(hash, bytes.size);
    for (size_t i = 0; i < bytes.size; i++) {
        add_byte(hash, bytes.data[i]);
    }
}

static void add_words(uint64_t *hash, const uint16_t *words, size_t count) {
    add_number(hash, count);
    for (size_t i = 0; i < count; i++) {
        add_byte(hash, (uint8_t)words[i]);
        add_byte(hash, (uint8_t)(words[i] >> 8));
    }
}

static void add_class(uint64_t *hash, const MbClass *class) {
    const MbAttributes *values = &class->attributes;
    const uint16_t words[] = {class->id,           values->flags,  values->shovable,
                              values->density,     values->volume, values->strength,
                              values->weight,      values->height, values->climb,
                              values->temperature, values->shape};
    add_words(hash, words, COUNT_OF(words));
    add_words(hash, values->misc, COUNT_OF(values->misc));
    add_words(hash, values->hard, COUNT_OF(values->hard));
    add_words(hash, values->sharp, COUNT_OF(values->sharp));
    add_bytes(hash, (Bytes){values->arrivals, MB_MASK_ROWS});
    add_bytes(hash, (Bytes){values->departures, MB_MASK_ROWS});
    add_words(hash, class->subroutines.words, class->subroutines.word_count);
    add_words(hash, class->messages.words, class->messages.word_count);
}

// Classes go by name, since their ids may change when another class is added.
static uint64_t layout_of(const MbLevel *level, const uint64_t *class_names) {
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < level->object_count; i++) {
        const MbObject *object = &level->objects[i];
        const uint16_t words[] = {object->x, object->y, object->image, object->direction};
        add_number(&hash, class_names[object->class_id]);
        add_words(&hash, words, COUNT_OF(words));
    }
    return hash;
}

static uint64_t rules_of(const MbLevel *level, size_t position, uint64_t set_hash) {
    uint64_t hash = set_hash;
    add_number(&hash, position);
    for (size_t i = 0; i < level->object_count; i++) {
        add_words(&hash, &level->objects[i].class_id, 1);
        add_words(&hash, level->objects[i].misc, COUNT_OF(level->objects[i].misc));
    }
    for (size_t i = 0; i < level->string_count; i++) {
        add_bytes(&hash, level->strings[i]);
    }
    return hash;
}

LevelIdentity *identify_levels(const MbSet *set) {
    uint64_t *class_names = allocate(UINT16_MAX + 1, sizeof *class_names);
    uint64_t set_hash = HASH_START;
    add_number(&set_hash, set->number);
    add_number(&set_hash, set->level_count);
    for (size_t i = 0; i < set->class_count; i++) {
        const MbClass *class = &set->classes[i];
        class_names[class->id] = HASH_START;
        add_bytes(&class_names[class->id], class->name);
        add_class(&set_hash, class);
    }
    LevelIdentity *identities = allocate(set->level_count, sizeof *identities);
    for (size_t i = 0; i < set->level_count; i++) {
        identities[i].layout = layout_of(&set->levels[i], class_names);
        identities[i].rules = rules_of(&set->levels[i], i, set_hash);
    }
    free(class_names);
    return identities;
}
