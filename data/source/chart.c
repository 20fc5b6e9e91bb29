#include "data/source/chart.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "data/source/legend.h"
#include "data/text.h"

enum {
    CELL_COUNT = BOARD_WIDTH * BOARD_HEIGHT,
    MOST_SHARED = 60, // which leaves each level some ASCII of its own
};

// ASCII, then Latin letters that are one column wide: enough for the shared legend and a board of
// all different stacks. An opening bracket could start a heading.
static const struct {
    uint32_t first;
    uint32_t last;
} spare_characters[] = {
    {'a', 'z'},  {'A', 'Z'}, {'0', '9'},    {'!', '/'},       {':', '@'},
    {'\\', '`'}, {'{', '~'}, {0xC0, 0x17F}, {0x1E00, 0x1EFF}, {0x180, 0x24F},
};

typedef struct {
    ChartStack *cells[CELL_COUNT]; // NULL where there is nothing
} Grid;

static size_t cell_of(const MbObject *object) {
    return (size_t)(object->y - 1) * BOARD_WIDTH + object->x - 1;
}

static ChartStack *find_stack(Chart *chart, Bytes text, const MbObject *top) {
    const size_t index = name_index_find(&chart->index, text);
    if (index != NAME_ABSENT) {
        return chart->stacks.items[index];
    }
    ChartStack *stack = arena_allocate(&chart->arena, 1, sizeof *stack);
    stack->text = (Bytes){arena_copy(&chart->arena, text.data, text.size), text.size};
    stack->top = chart->classes[top->class_id];
    stack->top_direction = top->direction;
    name_index_add(&chart->index, stack->text, chart->stacks.count);
    LIST_ADD(chart->stacks, stack);
    return stack;
}

static void fill_grid(Chart *chart, Grid *grid, const MbLevel *level) {
    Buffer texts[CELL_COUNT] = {0};
    const MbObject *tops[CELL_COUNT] = {0};
    for (size_t i = 0; i < level->object_count; i++) {
        const MbObject *object = &level->objects[i];
        buffer_add_u8(&texts[cell_of(object)], ' ');
        legend_write_object(&texts[cell_of(object)], object, level, chart->vocabulary);
        tops[cell_of(object)] = object;
    }
    for (size_t i = 0; i < CELL_COUNT; i++) {
        grid->cells[i] = tops[i] ? find_stack(chart, buffer_bytes(&texts[i]), tops[i]) : NULL;
        buffer_free(&texts[i]);
    }
}

static bool try_character(Chart *chart, ChartStack *stack, uint32_t character) {
    if (!character || chart->taken[character]) {
        return false;
    }
    chart->taken[character] = true;
    stack->character = character;
    return true;
}

static bool try_characters(Chart *chart, ChartStack *stack, const char *characters) {
    while (*characters && !try_character(chart, stack, (uint8_t)*characters)) {
        characters++;
    }
    return *characters;
}

// The custom of text maps where there is one, and else a letter of the top class's name.
static bool try_mnemonics(Chart *chart, ChartStack *stack) {
    static const char *const customs[][2] = {
        {"wall", "#%&$+=|/\\{}]"}, {"floor", ".,:;_'`"}, {"water", "~-"}};
    static const char arrows[] = {0, 0, '^', 0, '<', 0, 'v'};
    const char *name = (const char *)stack->top->name.data;
    if (stack->top->attributes.flags & MB_CLASS_IS_PLAYER && try_character(chart, stack, '@')) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(customs); i++) {
        if (strcasestr(name, customs[i][0]) && try_characters(chart, stack, customs[i][1])) {
            return true;
        }
    }
    const uint8_t direction = stack->top_direction;
    const bool points = direction < sizeof arrows;
    for (const char *letter = name; *letter; letter++) {
        if (try_character(chart, stack, (uint32_t)toupper(*letter)) ||
            try_character(chart, stack, (uint32_t)tolower(*letter)) ||
            (points && try_character(chart, stack, (uint8_t)arrows[direction]))) {
            return true;
        }
    }
    return false;
}

static void pick_character(Chart *chart, ChartStack *stack, Buffer *legend) {
    bool picked = try_mnemonics(chart, stack);
    for (size_t i = 0; i < COUNT_OF(spare_characters); i++) {
        for (uint32_t next = spare_characters[i].first; !picked && next <= spare_characters[i].last;
             next++) {
            picked = try_character(chart, stack, next);
        }
    }
    utf8_add(legend, stack->character);
    buffer_add_string(legend, " =");
    buffer_add_bytes(legend, stack->text);
    buffer_add_u8(legend, '\n');
}

static int in_picking_order(const void *first, const void *second) {
    const ChartStack *one = *(ChartStack *const *)first;
    const ChartStack *other = *(ChartStack *const *)second;
    if (one->typical != other->typical) {
        return one->typical ? -1 : 1;
    }
    if (one->cell_count != other->cell_count) {
        return one->cell_count > other->cell_count ? -1 : 1;
    }
    return strcmp((const char *)one->text.data, (const char *)other->text.data);
}

static void count_uses(Chart *chart) {
    for (size_t level = 1; level <= chart->set->level_count; level++) {
        Grid grid;
        fill_grid(chart, &grid, &chart->set->levels[level - 1]);
        for (size_t i = 0; i < CELL_COUNT; i++) {
            ChartStack *stack = grid.cells[i];
            if (stack) {
                stack->cell_count++;
                stack->level_count += stack->last_level != level;
                stack->last_level = level;
            }
        }
    }
}

void chart_start(Chart *chart, const MbSet *set, const Vocabulary *vocabulary, Buffer *legend) {
    *chart = (Chart){.set = set, .vocabulary = vocabulary};
    chart->classes = allocate(UINT16_MAX + 1, sizeof *chart->classes);
    for (size_t i = 0; i < set->class_count; i++) {
        chart->classes[set->classes[i].id] = &set->classes[i];
    }
    count_uses(chart);
    const size_t count = chart->stacks.count;
    ChartStack **sorted = arena_copy(&chart->arena, chart->stacks.items, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, in_picking_order);
    bool *seen = arena_allocate(&chart->arena, set->class_count, sizeof *seen);
    for (size_t i = 0; i < count; i++) {
        sorted[i]->typical = !seen[sorted[i]->top - set->classes];
        seen[sorted[i]->top - set->classes] = true;
    }
    qsort(sorted, count, sizeof *sorted, in_picking_order);
    for (size_t i = 0, shared = 0; i < count && shared < MOST_SHARED; i++) {
        if (sorted[i]->level_count > 1 || set->level_count == 1) {
            sorted[i]->shared = true;
            pick_character(chart, sorted[i], legend);
            shared++;
        }
    }
}

// Only the rectangle that has objects.
static void write_map(const Grid *grid, Buffer *map, LevelLook *look) {
    size_t left = BOARD_WIDTH;
    size_t top = BOARD_HEIGHT;
    size_t bottom = 0;
    size_t row_ends[BOARD_HEIGHT] = {0};
    for (size_t i = 0; i < CELL_COUNT; i++) {
        if (grid->cells[i]) {
            left = i % BOARD_WIDTH < left ? i % BOARD_WIDTH : left;
            top = bottom ? top : i / BOARD_WIDTH;
            bottom = i / BOARD_WIDTH + 1;
            row_ends[i / BOARD_WIDTH] = i % BOARD_WIDTH + 1;
        }
    }
    look->left = bottom ? left + 1 : 1;
    look->top = bottom ? top + 1 : 1;
    for (size_t y = top; y < bottom; y++) {
        for (size_t x = left; x < row_ends[y]; x++) {
            const ChartStack *stack = grid->cells[y * BOARD_WIDTH + x];
            utf8_add(map, stack ? stack->character : ' ');
        }
        buffer_add_u8(map, '\n');
    }
}

void chart_level(Chart *chart, const MbLevel *level, Buffer *legend, Buffer *map, LevelLook *look) {
    Grid grid;
    fill_grid(chart, &grid, level);
    ChartStack *own[CELL_COUNT];
    size_t count = 0;
    for (size_t i = 0; i < CELL_COUNT; i++) {
        if (grid.cells[i] && !grid.cells[i]->shared) {
            own[count++] = grid.cells[i];
        }
    }
    qsort(own, count, sizeof *own, in_picking_order);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || own[i] != own[i - 1]) {
            pick_character(chart, own[i], legend);
        }
    }
    write_map(&grid, map, look);
    for (size_t i = 0; i < count; i++) {
        chart->taken[own[i]->character] = false;
    }
}

void chart_free(Chart *chart) {
    arena_free(&chart->arena);
    name_index_free(&chart->index);
    free(chart->stacks.items);
    free(chart->classes);
}
