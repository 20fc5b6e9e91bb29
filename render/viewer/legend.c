#include <string.h>

#include "render/viewer/inspect.h"

bool legend_row_covers(const LegendRow *row, const Thing *thing) {
    return row->kind == LEGEND_THING && row->sprite.id == thing->icon &&
           row->sprite.colour == thing->colour;
}

// A row takes its things' name as long as they all have the same one.
static void add_things(const Board *board, Icon icon, Legend *legend) {
    size_t first_row = legend->count;
    for (size_t i = 0; i < board->things.count; i++) {
        const Thing *thing = &board->things.items[i];
        if (thing->icon != icon) {
            continue;
        }
        size_t row = first_row;
        while (row < legend->count && !legend_row_covers(&legend->items[row], thing)) {
            row++;
        }
        if (row == legend->count) {
            Sprite sprite = sprite_of_thing(&(Thing){.icon = icon, .colour = thing->colour});
            LIST_ADD(*legend, (LegendRow){LEGEND_THING, thing->name, icon_layer(icon), sprite, 0});
        }
        LegendRow *found = &legend->items[row];
        found->count++;
        if (!*thing->name || strcmp(found->name, thing->name) != 0) {
            found->name = icon_name(icon);
        }
    }
}

static void add_grid(const Atlas *atlas, const Board *board, Legend *legend) {
    const Terrain *examples[TILE_COUNT] = {0};
    bool has_edge[EDGE_COUNT] = {0};
    for (int i = 0; i < board->width * board->height; i++) {
        Square square = board->squares[i];
        const Terrain *terrain = &atlas->terrains.items[square.terrain];
        examples[terrain->tile] = examples[terrain->tile] ? examples[terrain->tile] : terrain;
        has_edge[square.north] = has_edge[square.west] = true;
    }
    for (Edge edge = EDGE_WALL; edge < EDGE_COUNT; edge++) {
        if (has_edge[edge]) {
            LIST_ADD(*legend, (LegendRow){LEGEND_EDGE, edge_name(edge), LAYER_WALLS,
                                          sprite_of_edge(edge, 0), 0});
        }
    }
    for (Tile tile = TILE_COUNT; tile-- > 0;) {
        if (examples[tile]) {
            LIST_ADD(*legend, (LegendRow){LEGEND_TERRAIN, tile_name(tile), LAYER_TERRAIN,
                                          sprite_of_terrain(examples[tile]), 0});
        }
    }
}

static void add_areas(const Board *board, Legend *legend) {
    static const char *const names[] = {"Named area", "Room", "Boundary", "Section"};
    unsigned kinds_seen = 0;
    for (size_t i = 0; i < board->areas.count; i++) {
        const Area *area = &board->areas.items[i];
        if (!(kinds_seen & 1U << area->kind)) {
            kinds_seen |= 1U << area->kind;
            LIST_ADD(*legend, (LegendRow){LEGEND_AREA,
                                          names[area->kind],
                                          LAYER_AREAS,
                                          {.colour = area_colour(board, area)},
                                          0});
        }
    }
}

static unsigned layers_of(const Board *board) {
    unsigned layers = 1U << LAYER_TERRAIN | (board->walled ? 1U << LAYER_WALLS : 0) |
                      (board->areas.count ? 1U << LAYER_AREAS | 1U << LAYER_LABELS : 0);
    for (size_t i = 0; i < board->things.count; i++) {
        const Thing *thing = &board->things.items[i];
        layers |= 1U << icon_layer(thing->icon) | (thing->labelled ? 1U << LAYER_LABELS : 0);
    }
    return layers;
}

void legend_build(const Atlas *atlas, const Board *board, Legend *legend) {
    legend->count = 0;
    LIST_ADD(*legend, (LegendRow){.kind = LEGEND_HEADING, .name = "Layers"});
    unsigned layers = layers_of(board);
    for (BoardLayer layer = 0; layer < LAYER_COUNT; layer++) {
        if (layers & 1U << layer) {
            LIST_ADD(*legend,
                     (LegendRow){.kind = LEGEND_LAYER, .name = layer_name(layer), .layer = layer});
        }
    }
    LIST_ADD(*legend, (LegendRow){.kind = LEGEND_HEADING, .name = "Legend"});
    for (BoardLayer layer = LAYER_COUNT; layer-- > 0;) {
        for (Icon icon = 0; icon < ICON_COUNT; icon++) {
            if (icon_layer(icon) == layer) {
                add_things(board, icon, legend);
            }
        }
    }
    add_areas(board, legend);
    if (board->squares) {
        add_grid(atlas, board, legend);
    }
}
