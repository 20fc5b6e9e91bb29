// Questions about what is on a board: at one spot, by name, and in all.
#pragma once

#include "render/viewer/board_drawing.h"

// Adds the names and details of whatever shows at a spot, which is in squares.
void inspect_spot(const BoardScene *scene, Spot spot, RichText *out);
// Where the thing at a spot leads, if one there does.
Place link_at(const BoardScene *scene, Spot spot);
// The board that this part of a joined map is.
Place section_at(const Board *board, Spot spot);
Spot thing_centre(const Thing *thing);

typedef struct {
    size_t board;
    const char *name; // NULL for the board itself
    Spot spot;
} Match;

typedef LIST(Match) Matches;

// Replaces the matches with the boards, areas and things whose name or speech holds the words, in
// any ASCII case. With no words, that is every board.
void find_in_atlas(const Atlas *atlas, const char *words, Matches *matches);

typedef enum {
    LEGEND_HEADING,
    LEGEND_LAYER,
    LEGEND_THING,
    LEGEND_TERRAIN,
    LEGEND_EDGE,
    LEGEND_AREA,
} LegendKind;

typedef struct {
    LegendKind kind;
    const char *name;
    BoardLayer layer;
    Sprite sprite; // of an area or an edge, only the colour or the id
    size_t count;  // of things
} LegendRow;

typedef LIST(LegendRow) Legend;

// Replaces the rows with the layers, and the kinds of picture, that the board has.
void legend_build(const Atlas *atlas, const Board *board, Legend *legend);
bool legend_row_covers(const LegendRow *row, const Thing *thing);
