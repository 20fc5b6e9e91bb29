#include "render/convert/convert.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "data/mb/palette.h"
#include "data/mb/special_text.h"
#include "render/convert/furnish.h"
#include "render/convert/plan_grid.h"

#define BACKGROUND 0xFF000000U
#define SOLVER_NAME "hmesh"

enum {
    SET_VERSION = 16,
};

static void add_title(Buffer *text, const Tour *tour, const Stop *stop, bool is_sheets_first) {
    const Sheet *sheet = stop->sheet;
    const SheetGrid *grid = &tour->grids[sheet->board];
    add_special_text(text, board_title(tour->atlas->boards.items[sheet->board]), false);
    if (grid->columns * grid->rows > 1) {
        buffer_format(text, " (%d/%d)", sheet->row * grid->columns + sheet->column + 1,
                      grid->columns * grid->rows);
    }
    if (!is_sheets_first) {
        buffer_format(text, " from %d,%d", stop->start.x, stop->start.y);
    }
}

static Bytes describe_level(const Tour *tour, size_t number, bool is_sheets_first, Arena *arena) {
    const Stop *stop = &tour->stops.items[number];
    const char *introduction = tour->atlas->introduction;
    Buffer text = {0};
    add_title(&text, tour, stop, is_sheets_first);
    if (number == 0) {
        buffer_add_string(&text, "\n\nThe arrow keys walk, and Space tells what is here or ahead. "
                                 "Walk into a door to open it, or into a sign to read it.");
        buffer_add_string(&text,
                          tour->stops.count > 1 ? " Blue dots lead on to the next part." : "");
        if (introduction && *introduction) {
            buffer_add_u8(&text, SPECIAL_RULE);
            add_special_text(&text, introduction, false);
        }
    }
    return keep_special_text(&text, arena);
}

// The first level that shows the same sheet, which may be this one.
static size_t first_of_sheet(const Tour *tour, size_t number) {
    size_t first = 0;
    while (tour->stops.items[first].sheet != tour->stops.items[number].sheet) {
        first++;
    }
    return first;
}

// The walker is each level's last object, and all that sets it apart from others of its sheet.
static void make_level(const Tour *tour, size_t number, Cast *cast, Detail detail, MbSet *set) {
    const Stop *stop = &tour->stops.items[number];
    size_t first = first_of_sheet(tour, number);
    MbLevel *level = &set->levels[number];
    MbObject walker = make_walker(stop->sheet, stop->start, cast);
    if (first < number) {
        *level = set->levels[first];
        level->objects =
            arena_copy(&set->arena, level->objects, level->object_count * sizeof(MbObject));
        level->objects[level->object_count - 1] = walker;
    } else {
        Furnishings made = furnish_sheet(tour, stop->sheet, cast, detail, &set->arena);
        LIST_ADD(made.objects, walker);
        *level = (MbLevel){
            .background = mb_nearest_colour(BACKGROUND),
            .objects =
                arena_copy(&set->arena, made.objects.items, made.objects.count * sizeof(MbObject)),
            .object_count = made.objects.count,
            .strings =
                arena_copy(&set->arena, made.strings.items, made.strings.count * sizeof(Bytes)),
            .string_count = made.strings.count,
        };
        memset(level->border, level->background, sizeof level->border);
        free(made.objects.items);
        free(made.strings.items);
    }
    level->number = (uint16_t)number;
    level->description = describe_level(tour, number, first == number, &set->arena);
}

static void add_solutions(const Tour *tour, MbSet *set) {
    set->solutions = arena_allocate(&set->arena, tour->stops.count, sizeof *set->solutions);
    for (size_t i = 0; i < tour->stops.count; i++) {
        const Buffer *keys = &tour->stops.items[i].solution;
        if (keys->size) {
            set->solutions[set->solution_count++] = (MbSolution){
                .level_number = set->levels[i].number,
                .user_name = SOLVER_NAME,
                .keys = {arena_copy(&set->arena, keys->data, keys->size), keys->size},
            };
        }
    }
}

static void make_levels(const Tour *tour, Cast *cast, Detail detail, MbSet *set) {
    const char *title = tour->atlas->title ? tour->atlas->title : "";
    *set = (MbSet){
        .version = SET_VERSION,
        .number = (uint32_t)crc32_z(tour->stops.count, (const Bytef *)title, strlen(title)),
        .level_count = tour->stops.count,
    };
    set->levels = arena_allocate(&set->arena, set->level_count, sizeof *set->levels);
    for (size_t i = 0; i < set->level_count; i++) {
        make_level(tour, i, cast, detail, set);
    }
}

bool atlas_to_set(Atlas *atlas, size_t only_board, MbSet *set, Report *report) {
    for (size_t i = 0; i < atlas->boards.count; i++) {
        if (!atlas->boards.items[i]->squares) {
            plan_to_grid(atlas, atlas->boards.items[i]);
        }
    }
    Tour tour;
    if (!tour_plan(&tour, atlas, only_board, report)) {
        return false;
    }
    Cast cast = {0};
    make_levels(&tour, &cast, DETAIL_FULL, set);
    for (Detail detail = DETAIL_SQUARE_CORNERS;
         detail <= DETAIL_PLAIN && cast.pictures.sprites.count > ORIGINAL_MAX_PICTURES; detail++) {
        cast_free(&cast);
        mb_free(set);
        make_levels(&tour, &cast, detail, set);
    }
    add_solutions(&tour, set);
    bool stored = cast_store(&cast, set, report);
    cast_free(&cast);
    tour_free(&tour);
    if (!stored) {
        mb_free(set);
    }
    return stored;
}
