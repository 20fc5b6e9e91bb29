#include "data/mb/set.h"

#include "data/reader.h"

void mb_free(MbSet *set) {
    arena_free(&set->arena);
    *set = (MbSet){0};
}

#define LOOK_UP(items, index, key) \
    ((key) <= UINT16_MAX && (index)[key] ? &(items)[(index)[key] - 1] : NULL)

const MbClass *mb_find_class(const MbSet *set, uint32_t id) {
    if (set->class_index) {
        return LOOK_UP(set->classes, set->class_index, id);
    }
    if (id < set->class_count && set->classes[id].id == id) {
        return &set->classes[id];
    }
    for (size_t i = 0; i < set->class_count; i++) {
        if (set->classes[i].id == id) {
            return &set->classes[i];
        }
    }
    return NULL;
}

const MbSolution *mb_find_solution(const MbSet *set, const MbLevel *level) {
    if (set->solution_index) {
        const uint32_t number = level->number;
        return LOOK_UP(set->solutions, set->solution_index, number);
    }
    for (size_t i = 0; i < set->solution_count; i++) {
        if (set->solutions[i].level_number == level->number) {
            return &set->solutions[i];
        }
    }
    return NULL;
}

const MbSound *mb_find_sound(const MbSet *set, uint32_t id) {
    if (set->sound_index) {
        return LOOK_UP(set->sounds, set->sound_index, id);
    }
    for (size_t i = 0; i < set->sound_count; i++) {
        if (set->sounds[i].id == id) {
            return &set->sounds[i];
        }
    }
    return NULL;
}

size_t mb_picture_stride(const MbSet *set, size_t size_index) {
    return (size_t)set->sizes[size_index] * MB_PICTURES_PER_ROW;
}

const uint8_t *mb_picture(const MbSet *set, size_t size_index, size_t picture) {
    const size_t row = picture / MB_PICTURES_PER_ROW;
    if (size_index >= set->size_count || row >= set->picture_rows) {
        return NULL;
    }
    const size_t size = set->sizes[size_index];
    return set->sheets[size_index] + row * size * mb_picture_stride(set, size_index) +
           picture % MB_PICTURES_PER_ROW * size;
}

bool mb_next_block(const MbClass *class, MbBlock *block) {
    const MbSection *section = &class->messages;
    const size_t header = block->end;
    if (header + 2 > section->word_count) {
        return false;
    }
    const size_t length = section->words[header + 1];
    if (length < 2 || header + length > section->word_count) {
        return false;
    }
    *block = (MbBlock){section->words[header], header + 2, header + length};
    return true;
}

Bytes mb_field_name(const MbNameField *field) {
    return bytes_before_zero((Bytes){field->bytes, sizeof field->bytes});
}

uint32_t mb_mask_from_rows(const uint8_t rows[static MB_MASK_ROWS]) {
    uint32_t mask = 0;
    for (unsigned row = 0; row < MB_MASK_ROWS; row++) {
        mask |= (rows[row] & 31U) << 5 * row;
    }
    return mask;
}

void mb_mask_to_rows(uint32_t mask, uint8_t rows[static MB_MASK_ROWS]) {
    for (unsigned row = 0; row < MB_MASK_ROWS; row++) {
        rows[row] = mask >> 5 * row & 31;
    }
}
