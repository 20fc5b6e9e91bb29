#include "render/viewer/inspect.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/theme.h"

enum {
    MAX_THINGS_TOLD = 6,
    MAX_AREAS_TOLD = 4,
    MAX_MATCHES = 2000,
};

static void tell(RichText *out, TextStyle style, const char *words) {
    if (*words) {
        rich_text_add_string(out, out->runs.count ? "\n" : "");
        out->pen = style;
        rich_text_add_string(out, words);
    }
}

static void tell_named(RichText *out, const char *name, const char *details) {
    tell(out, (TextStyle){0, FACE_BOLD, ALIGN_LEFT}, name);
    tell(out, (TextStyle){THEME_MUTED, FACE_SMALL, ALIGN_LEFT}, details);
}

static Point pixel_of(const BoardScene *scene, Spot spot) {
    return (Point){scene->origin.x + (int)floorf(spot.x * (float)scene->side),
                   scene->origin.y + (int)floorf(spot.y * (float)scene->side)};
}

static bool is_at(const BoardScene *scene, const Thing *thing, Spot spot) {
    return rect_contains(scene_thing_box(scene, thing), pixel_of(scene, spot));
}

static bool area_holds(const Area *area, Spot spot) {
    return spot.x >= area->x && spot.x < area->x + area->width && spot.y >= area->y &&
           spot.y < area->y + area->height;
}

static void tell_things(const BoardScene *scene, Spot spot, RichText *out) {
    size_t found = 0;
    for (size_t i = scene->board->things.count; i-- > 0;) {
        const Thing *thing = &scene->board->things.items[i];
        if (!is_at(scene, thing, spot) || ++found > MAX_THINGS_TOLD) {
            continue;
        }
        tell_named(out, *thing->name ? thing->name : icon_name(thing->icon), thing->details);
        tell(out, (TextStyle){THEME_ACCENT, FACE_BODY, ALIGN_LEFT}, thing->speech);
        if (thing->leads_to.exists) {
            char *line =
                format_string("Click to go to %s",
                              board_title(scene->atlas->boards.items[thing->leads_to.board]));
            tell(out, (TextStyle){THEME_INFO, FACE_SMALL, ALIGN_LEFT}, line);
            free(line);
        }
    }
    if (found > MAX_THINGS_TOLD) {
        char *line = format_string("and %zu more", found - MAX_THINGS_TOLD);
        tell_named(out, "", line);
        free(line);
    }
}

static void tell_square(const BoardScene *scene, int x, int y, RichText *out) {
    for (Facing side = FACING_NORTH; scene_shows(scene, LAYER_WALLS) && side <= FACING_WEST;
         side++) {
        Edge edge = board_edge(scene->atlas, scene->board, x, y, side);
        if (edge >= EDGE_DOOR) {
            char *line = format_string("%s to the %s", edge_name(edge), facing_name(side));
            tell_named(out, line, "");
            free(line);
        }
    }
    const Terrain *terrain = board_terrain(scene->atlas, scene->board, x, y);
    if (scene_shows(scene, LAYER_TERRAIN)) {
        tell_named(out, terrain->name, terrain->details);
    }
}

static bool is_on_border(const Area *area, Spot spot) {
    Area inner = {
        .x = area->x + 1, .y = area->y + 1, .width = area->width - 2, .height = area->height - 2};
    return !area_holds(&inner, spot);
}

void inspect_spot(const BoardScene *scene, Spot spot, RichText *out) {
    const Board *board = scene->board;
    int x = (int)floorf(spot.x);
    int y = (int)floorf(spot.y);
    tell_things(scene, spot, out);
    if (board->squares && board_contains(board, x, y)) {
        tell_square(scene, x, y, out);
    }
    size_t found = 0;
    for (size_t i = board->areas.count; scene_shows(scene, LAYER_AREAS) && i-- > 0;) {
        const Area *area = &board->areas.items[i];
        if (area_holds(area, spot) && (area->kind != AREA_BOUNDARY || is_on_border(area, spot)) &&
            ++found <= MAX_AREAS_TOLD) {
            tell_named(out, area->name, area->details);
        }
    }
}

Place link_at(const BoardScene *scene, Spot spot) {
    Place link = {0};
    float nearest = INFINITY;
    for (size_t i = 0; i < scene->board->things.count; i++) {
        const Thing *thing = &scene->board->things.items[i];
        if (!thing->leads_to.exists || !is_at(scene, thing, spot)) {
            continue;
        }
        Spot centre = thing_centre(thing);
        float distance = hypotf(centre.x - spot.x, centre.y - spot.y);
        if (distance < nearest) {
            nearest = distance;
            link = thing->leads_to;
        }
    }
    return link;
}

Place section_at(const Board *board, Spot spot) {
    for (size_t i = 0; i < board->areas.count; i++) {
        const Area *area = &board->areas.items[i];
        if (area->kind == AREA_SECTION && area_holds(area, spot)) {
            return (Place){true, area->leads_to.board, (int)(spot.x - area->x),
                           (int)(spot.y - area->y)};
        }
    }
    return (Place){0};
}

Spot thing_centre(const Thing *thing) {
    return (Spot){thing->x + thing->width / 2, thing->y + thing->height / 2};
}

static void find_on_board(const Board *board, size_t number, const char *words, Matches *matches) {
    for (size_t i = 0; i < board->areas.count && matches->count < MAX_MATCHES; i++) {
        const Area *area = &board->areas.items[i];
        if (area->kind != AREA_BOUNDARY && strcasestr(area->name, words)) {
            Spot centre = {area->x + area->width / 2, area->y + area->height / 2};
            LIST_ADD(*matches, (Match){number, area->name, centre});
        }
    }
    for (size_t i = 0; i < board->things.count && matches->count < MAX_MATCHES; i++) {
        const Thing *thing = &board->things.items[i];
        if (strcasestr(thing->name, words) || strcasestr(thing->speech, words)) {
            LIST_ADD(*matches, (Match){number, thing->name, thing_centre(thing)});
        }
    }
}

void find_in_atlas(const Atlas *atlas, const char *words, Matches *matches) {
    matches->count = 0;
    for (size_t i = 0; i < atlas->boards.count; i++) {
        const Board *board = atlas->boards.items[i];
        if (strcasestr(board->name, words) || strcasestr(board->kind, words)) {
            LIST_ADD(*matches, (Match){.board = i});
        }
    }
    for (size_t i = 0; *words && i < atlas->boards.count; i++) {
        if (!atlas->boards.items[i]->joined) {
            find_on_board(atlas->boards.items[i], i, words, matches);
        }
    }
}
