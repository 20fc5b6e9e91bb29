#include "tests/support/puzzle.h"

#include <glob.h>
#include <stdlib.h>

#include "data/keys.h"
#include "vm/language/language.h"
#include "vm/load.h"

static Arena kept;
static LIST(Program *) programs;

__attribute__((destructor)) static void clean_up(void) {
    for (size_t i = 0; i < programs.count; i++) {
        program_free(programs.items[i]);
    }
    free(programs.items);
    arena_free(&kept);
}

static const char symbols[] = ".#$>~*@?";

static void compile_classes(MbSet *set, const char *hero, const char *thing) {
    const char *const sources[][2] = {
        {"Floor", "Density = 1000"},
        {"Wall", "Height = 50"},
        {"Crate", "Height = 10; Weight = 2; Shovable = 0x55; Density = 10"},
        {"Exit", "Density = 500; Arrivals = Bit12\n"
                 "on MSG_ARRIVED { if ObjClassAt(Hero, Xloc, Yloc) then WinLevel }"},
        {"Pit", "Density = 500; Arrivals = Bit12\n"
                "on MSG_ARRIVED { if ObjClassAt(Hero, Xloc, Yloc) then GotoLevel(Level)\n"
                "Destroy(ObjAbove(Self)); Destroy(Self) }"},
        {"Gem", "Density = 500; Arrivals = Bit12\n"
                "on MSG_ARRIVED { SetInventory(Gem, 0, 1); Destroy(Self) }"},
        {"Hero",
         formatted("IsPlayer = true; ReceivesKeys = true; Strength = 3; Height = 10\n%s", hero)},
        {"Thing", thing},
    };
    set->class_count = COUNT_OF(sources);
    set->classes = arena_allocate(&set->arena, set->class_count, sizeof *set->classes);
    for (size_t i = 0; i < set->class_count; i++) {
        set->classes[i] = (MbClass){.name = bytes_of_string(sources[i][0]), .id = i};
    }
    Vocabulary vocabulary;
    Report report = {0};
    vocabulary_start(&vocabulary, set);
    for (size_t i = 0; i < set->class_count; i++) {
        const Source source = {sources[i][0], bytes_of_string(sources[i][1])};
        cr_assert(compile_class(&set->classes[i], &set->arena, &source, &vocabulary, &report), "%s",
                  report.error);
    }
    vocabulary_store_messages(&vocabulary, set, &report);
    vocabulary_free(&vocabulary);
}

const char *make_puzzle(const char *hero, const char *thing, const char *map) {
    static int made;
    MbLevel level = {.description = {(const uint8_t *)"", 1}};
    MbSet set = {.version = 16, .size_count = 1, .sizes = {8}, .levels = &level, .level_count = 1};
    compile_classes(&set, hero, thing);
    level.objects = arena_allocate(&set.arena, 2 * strlen(map), sizeof *level.objects);
    for (uint16_t x = 1, y = 1; *map; map++, x++) {
        if (*map == '/') {
            x = 0, y++;
            continue;
        }
        level.objects[level.object_count++] = (MbObject){.x = x, .y = y};
        if (*map != '.') {
            level.objects[level.object_count++] =
                (MbObject){.class_id = strchr(symbols, *map) - symbols, .x = x, .y = y};
        }
    }
    Buffer file = {0};
    Report report = {0};
    cr_assert(mb_write(&set, &file, &report), "%s", report.error);
    const char *path = scratch_file(formatted("puzzle-%d.MB", ++made), buffer_bytes(&file));
    buffer_free(&file);
    mb_free(&set);
    return path;
}

const Program *load_program(const MbSet *set) {
    LIST_ADD(programs, program_load(set));
    return programs.items[programs.count - 1];
}

Bytes keys_named(const char *names) {
    Buffer keys = {0};
    Report report = {0};
    cr_assert(keys_parse(&keys, names, 1, &report), "%s", report.error);
    const Bytes copy = {arena_copy(&kept, keys.data, keys.size), keys.size};
    buffer_free(&keys);
    return copy;
}

const char *names_of(Bytes keys) {
    Buffer names = {0};
    keys_format(&names, keys, true);
    const char *copy = formatted("%s", buffer_string(&names));
    buffer_free(&names);
    return copy;
}

static uint64_t add_words(uint64_t hash, const void *memory, size_t size) {
    for (size_t i = 0; i + 4 <= size; i += 4) {
        uint32_t word;
        memcpy(&word, (const char *)memory + i, 4);
        hash = (hash ^ word ^ hash >> 32) * 0x9E3779B97F4A7C15U;
    }
    return hash;
}

uint64_t exact_state(const World *world) {
    const Status *status = &world->status;
    const uint32_t scalars[] = {status->result,    status->move_number, status->last_serial,
                                status->free_slot, status->quiz_object, status->popup_waiting};
    uint64_t hash = add_words(1, scalars, sizeof scalars);
    hash = add_words(hash, world->arrays, world->program->array_words * sizeof(Value));
    hash = add_words(hash, world->inventory.items, world->inventory.count * sizeof(InventoryEntry));
    hash = add_words(hash, world->popup.data, status->popup_waiting ? world->popup.size : 0);
    for (size_t i = 0; i < GRID_CELLS; i++) {
        for (const Object *object = world->cells[i].bottom; object; object = object->above) {
            const char *end = (const char *)(object->variables + object->class->variable_count);
            hash = add_words(hash + i, &object->flags, end - (const char *)&object->flags);
        }
    }
    return hash;
}

uint32_t next_random(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return *seed >> 33;
}

void for_random_levels(size_t stride, LevelCheck *check) {
    glob_t found;
    cr_assert_eq(glob("tests/conformance/random/*.MB", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i += stride) {
        const MbSet *set = load_set(found.gl_pathv[i]);
        Program *program = program_load(set);
        for (size_t level = 0; level < set->level_count; level++) {
            const MbSolution *stored = mb_find_solution(set, &set->levels[level]);
            cr_assert(stored && stored->keys.size);
            check(program, level, stored->keys, i * 100 + level);
        }
        program_free(program);
    }
    globfree(&found);
}
