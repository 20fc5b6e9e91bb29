// The board viewer's state and layout, which its input and its drawing share.
#pragma once

#include "render/viewer/board_viewer.h"
#include "render/viewer/camera.h"
#include "render/viewer/inspect.h"
#include "render/widgets.h"

enum {
    LEGEND_ROW_POINTS = 25,
};

typedef enum {
    ACTION_BACK,
    ACTION_WORLD,
    ACTION_TEXT,
    ACTION_FIND,
    ACTION_FIT,
    ACTION_HELP,
    ACTION_COUNT,
} BoardAction;

typedef struct {
    ViewerHost host;
    BoardViewing viewing;
    Camera camera;
    LIST(Camera) trail; // where Back goes
    unsigned hidden_layers;
    BoardPictures pictures;

    bool shows_list, shows_legend, shows_help;
    int panel_room; // how many of the list and the legend the window is wide enough for; -1 at
                    // first
    bool finding;
    Buffer words;
    Matches matches; // the rows of the list
    ListView list;
    Legend legend;
    SpriteCache legend_pictures;
    Scroll legend_scroll, help_scroll;

    bool has_mark;   // a link, a search or Tab has picked a spot
    bool tells_mark; // the card is about that spot, until the mouse moves
    Spot mark;
    size_t marked_thing; // where Tab goes on from

    bool pressed, pressed_twice, dragged;
    Point grip;
} BoardScreen;

// What is hidden is empty.
typedef struct {
    Rect heading, buttons[ACTION_COUNT], search, list, map, legend, footer;
} BoardLayout;

static inline const Board *screen_board(const BoardScreen *screen) {
    return screen->viewing.atlas->boards.items[screen->camera.board];
}

BoardLayout board_screen_layout(const BoardScreen *screen, const Painter *painter);
BoardScene board_screen_scene(const BoardScreen *screen, const Painter *painter, Rect map);
// The joined map that the World button goes to, if there is one and this is not it.
Place board_screen_world(const BoardScreen *screen);
// The key that switches a layer.
char layer_key(BoardLayer layer);
void board_screen_draw(BoardScreen *screen, const Painter *painter, const BoardLayout *layout);
// Returns its scrolling area.
Rect board_screen_draw_help(BoardScreen *screen, const Painter *painter);
