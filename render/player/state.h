// The player's state, for the files of this folder. It has three parts: the game, which the rules
// decide; the interface, which is what the user is in the middle of; and what has been drawn.
#pragma once

#include "render/debugger/debug_panel.h"
#include "render/player/dialog.h"
#include "render/player/game.h"
#include "render/player/hint.h"
#include "render/player/stage.h"

// To add a screen, define one of these and give it an entry in actions.c.
typedef struct {
    const char *name; // for the window's title; may be NULL
    void (*handle)(Player *player, const Event *event);
    // Called for each damaged area, with the painter clipped to it.
    void (*draw)(Player *player, const Painter *painter);
    // Does what is due and damages what that changes. Returns when to call it again. May be NULL.
    int64_t (*tick)(Player *player, int64_t now);
} Screen;

extern const Screen play_screen;
extern const Screen sheet_screen; // Interface.sheet, over the board
extern const Screen menu_screen;
extern const Screen help_screen;
extern const Screen browser_screen;

typedef struct {
    bool playing;
    int speed_step; // 0 is normal
    bool dragging;
    int64_t next_step_at;
} ReplayControls;

// The keys that lead to a clicked cell.
typedef struct {
    Buffer keys;
    size_t done;
    int64_t next_step_at;
} WalkUnderWay;

// A line over the board.
typedef struct {
    char text[200];
    Colour colour;
    int64_t until;
    bool is_low; // it keeps away from the hero
} Toast;

typedef struct {
    const Screen *screen;
    Dialog notice;     // a popup or the level's ending; the game goes on around it
    bool notice_waits; // for the turn's film to end
    int64_t notice_since;
    Dialog sheet;
    ReplayControls replay;
    WalkUnderWay walk;
    Hint hint;
    Toast toast;
    RichText about_level;
    Scroll about_scroll;
    Scroll inventory_scroll;
    Scroll moves_scroll;
    Scroll help_scroll;
    ListView menu;
    size_t browser_selected;
    Scroll browser_scroll;
    bool control_alone; // Ctrl is down, and no chord has been made with it
    int hovered_cell;   // or -1
    int located_cell;   // or -1
    int64_t located_at;
} Interface;

// Where everything is, in pixels.
typedef struct {
    Rect surround; // the board, its border and the space around them
    Rect board;
    int border;
    Rect footer;
    Rect panel;
    Rect heading;
    Rect about;
    Rect counts;
    Rect inventory; // these two are below their captions
    Rect moves;
    Rect toolbar;
    Rect help;
} Layout;

typedef struct {
    size_t level;
    Image picture;
} Thumbnail;

enum {
    THUMBNAIL_SLOTS = 512,
};

typedef struct {
    Tiles tiles;
    World *world;
    Stage *stage;
    bool without_code; // a level took too long to start, so the rest are shown as laid out
    Thumbnail slots[THUMBNAIL_SLOTS];
} Thumbnails;

typedef struct {
    Layout layout;
    Tiles tiles;
    Tiles icons; // for the inventory and for pictures in text
    TextLayout about_level;
    Thumbnails thumbnails;
    Look looks[BOARD_CELLS];
    int64_t good_until[BOARD_CELLS]; // for each look, while the stage is at this revision
    uint64_t stage_revision;
    int hinted_cell; // or -1
    Point pointer;
    int64_t time;
    LIST(Rect) damage;
} Drawn;

struct Player {
    Window *window;
    Mixer *mixer;
    const char *set_name;
    Report report; // warnings on their way to the host
    RequestKind request;
    Buffer request_name;

    Game game;
    Stage *stage;
    Interface ui;
    Drawn drawn;
    DebugPanel *debug_panel; // NULL until it is first opened
};

// player.c
void show_screen(Player *player, const Screen *screen);
void player_damage(Player *player, Rect area);
void player_damage_all(Player *player);
void make_request(Player *player, RequestKind kind, const char *name);
// A `duration` of 0 keeps it until the next move.
void show_toast(Player *player, Colour colour, int duration, const char *format, ...)
    PRINTF_LIKE(4, 5);
void hide_toast(Player *player);
Rect toast_area(const Player *player, const Painter *painter);

enum {
    BRIEF_TOAST = 2200,
    LONG_TOAST = 6000,
};

static inline int64_t earlier_of(int64_t a, int64_t b) {
    return a < b ? a : b;
}

// layout.c
enum {
    MOVE_ROW_HEIGHT = 26, // in points
};

void player_lay_out(Player *player);
// The part of it that depends on the inventory.
void lay_out_panel(Player *player);

// board_view.c
int board_cell_at(const Player *player, Point point); // -1 if none
Rect board_cell_area(const Player *player, int cell);
int64_t board_view_tick(Player *player, int64_t now);
void board_view_draw(Player *player, const Painter *painter);
void board_damage_hint(Player *player);

// panel.c
void panel_describe_level(Player *player);
int panel_inventory_height(const Player *player, const Painter *painter, int width);
void panel_follow_moves(Player *player);
bool panel_handle(Player *player, const Event *event);
void panel_draw(Player *player, const Painter *painter);

// toolbar.c: the buttons under the panel, and the footer with its reminders or its timeline.
bool toolbar_handle(Player *player, const Event *event);
void toolbar_draw(Player *player, const Painter *painter);

// notices.c
void notice_refresh(Player *player);
bool notice_is_shown(const Player *player);
void notice_place(Player *player);
// `key` is Page Up or Page Down.
void notice_turn_page(Player *player, SDL_Keycode key);
void show_description(Player *player);
void show_cell_contents(Player *player, int cell);

// browser.c
void browser_open(Player *player);
void thumbnails_free(Thumbnails *thumbnails);

// menu.c
void menu_open(Player *player);
