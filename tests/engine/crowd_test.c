// Sets with lists so long that they are sorted or indexed, where short ones are searched.
#include "data/mb/special_text.h"
#include "tests/support/puzzle.h"
#include "tests/support/source.h"

enum {
    MANY = 6000,
};

static const MbSet *written_and_read(const MbSet *set) {
    Report report = {0};
    Buffer file = {0};
    cr_assert(mb_write(set, &file, &report), "%s", report.error);
    const MbSet *read = load_set(scratch_file("crowd.MB", buffer_bytes(&file)));
    buffer_free(&file);
    return read;
}

Test(crowd, a_tall_stack_is_densest_and_then_oldest_first) {
    static MbObject objects[MANY];
    MbSet set =
        *small_set(.classes = {{"A", 'a', "Density = 5"}, {"B", 0}, {"C", 0, "Density = 9"}},
                   .map = "a");
    for (size_t i = 0; i < MANY; i++) {
        objects[i] = (MbObject){set.classes[i % 3].id, .x = 2, .y = 3};
    }
    set.levels = &(MbLevel){.objects = objects, .object_count = MANY};
    World *world = world_create(load_program(written_and_read(&set)), WORLD_FORWARD_ONLY);
    world_start(world, 0);
    static const uint32_t first_serials[] = {3, 1, 2};
    const Object *below = NULL;
    const Object *object = world_bottom(world, 2, 3);
    for (size_t i = 0; i < MANY; i++, below = object, object = object->above) {
        cr_assert_eq(object->serial, first_serials[i / (MANY / 3)] + i % (MANY / 3) * 3);
        cr_assert_eq(object->below, below);
    }
    cr_assert_null(object);
    world_free(world);
}

Test(crowd, the_first_with_a_number_is_found_in_a_long_list) {
    static MbClass classes[MANY];
    static MbSolution solutions[MANY];
    static MbSound sounds[MANY];
    MbSet set = *small_set(.classes = {{"A", 'a'}}, .map = "a");
    for (size_t i = 0; i < MANY; i++) {
        classes[i] = set.classes[0];
        classes[i].id = MANY - 1 - i;
        solutions[i].level_number = sounds[i].id = (MANY - 1 - i) / 2;
    }
    set.classes = classes;
    set.solutions = solutions;
    set.sounds = sounds;
    set.class_count = set.solution_count = set.sound_count = MANY;
    const MbSet *read = written_and_read(&set);
    cr_assert_eq(mb_find_class(read, 1), &read->classes[MANY - 2]);
    cr_assert_eq(mb_find_sound(read, 1), &read->sounds[MANY - 4]);
    cr_assert_eq(mb_find_solution(read, &(MbLevel){.number = 1}), &read->solutions[MANY - 4]);
    cr_assert_null(mb_find_class(read, MANY));
    cr_assert_null(mb_find_sound(read, 0x10001));
    cr_assert_null(mb_find_solution(read, &(MbLevel){.number = MANY}));
}

Test(crowd, text_longer_than_a_set_can_store_is_cut_short) {
    for (int size = UINT16_MAX; size <= UINT16_MAX + 1; size++) {
        RichText text = {0};
        special_text_decode(&text, bytes_of_string(formatted("%0*d", size, 0)));
        cr_assert_str_eq(buffer_string(&text.characters) + UINT16_MAX,
                         size > UINT16_MAX ? "…" : "");
        rich_text_free(&text);
    }
}
