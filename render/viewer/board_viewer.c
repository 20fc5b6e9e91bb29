// What the board viewer does with input.
#include <stdlib.h>

#include "render/viewer/board_screen.h"
#include "render/viewer/text_viewer.h"

enum {
    LIST_ROW_POINTS = 42,
    PAN_POINTS = 64,
    FAST_PAN_FACTOR = 4,
    DRAG_POINTS = 4, // a press that moves less is a click
    READABLE_SIDE_POINTS = 8,
    LEAST_WIDTH_FOR_ONE_PANEL = 700,
    LEAST_WIDTH_FOR_TWO_PANELS = 960,
    MAX_WORDS_SIZE = 64,
};

#define NO_THING SIZE_MAX

// One event's worth of everything.
typedef struct {
    BoardScreen *screen;
    Painter painter;
    BoardLayout layout;
    Event event;
    bool is_last; // `event` ends the screen
} Step;

// What the user has shown or hidden holds until the room changes.
static void fit_panels(BoardScreen *screen, const Painter *painter) {
    int width = painter_bounds(painter).width;
    bool has_list = screen->viewing.atlas->boards.count > 1;
    int room = (width >= px(painter, LEAST_WIDTH_FOR_ONE_PANEL)) +
               (has_list && width >= px(painter, LEAST_WIDTH_FOR_TWO_PANELS));
    if (room != screen->panel_room) {
        screen->panel_room = room;
        screen->shows_list = has_list && room > 0;
        screen->shows_legend = room > screen->shows_list;
    }
}

static Step step_start(BoardScreen *screen, Window *window) {
    Step step = {.screen = screen, .painter = window_painter(window)};
    fit_panels(screen, &step.painter);
    step.layout = board_screen_layout(screen, &step.painter);
    camera_settle(&screen->camera, screen_board(screen), step.layout.map);
    return step;
}

static void set_camera(Step *step, Camera camera) {
    BoardScreen *screen = step->screen;
    screen->camera = camera;
    screen->has_mark = screen->tells_mark = false;
    screen->marked_thing = NO_THING;
    camera_settle(&screen->camera, screen_board(screen), step->layout.map);
    legend_build(screen->viewing.atlas, screen_board(screen), &screen->legend);
    if (!screen->finding) {
        list_select(&screen->list, &step->painter, step->layout.list, camera.board);
    }
}

static void open_board(Step *step, size_t board) {
    if (board != step->screen->camera.board && board < step->screen->viewing.atlas->boards.count) {
        LIST_ADD(step->screen->trail, step->screen->camera);
        set_camera(step, (Camera){.board = board, .fitted = true});
    }
}

static void mark_spot(Step *step, Spot spot, bool tells) {
    BoardScreen *screen = step->screen;
    screen->mark = spot;
    screen->has_mark = true;
    screen->tells_mark = tells;
    camera_reveal(&screen->camera, step->layout.map, spot,
                  tells ? px(&step->painter, READABLE_SIDE_POINTS) : 1);
}

static void go_to(Step *step, Place place) {
    if (place.exists) {
        open_board(step, place.board);
        mark_spot(step, (Spot){(float)place.x + 0.5F, (float)place.y + 0.5F}, false);
    }
}

static void go_to_world(Step *step) {
    const Board *board = screen_board(step->screen);
    Place world = board_screen_world(step->screen);
    if (world.exists) {
        open_board(step, world.board);
    }
    if (board->part_of.exists) {
        go_to(step, (Place){true, world.board, board->part_of.x + board->width / 2,
                            board->part_of.y + board->height / 2});
    }
}

// Steps through the things that show, or only those of one row of the legend.
static void mark_next_thing(Step *step, bool backwards, const LegendRow *row) {
    BoardScreen *screen = step->screen;
    const Board *board = screen_board(screen);
    size_t count = board->things.count;
    size_t index = screen->marked_thing;
    for (size_t tried = 0; tried < count; tried++) {
        index = backwards ? (index && index < count ? index : count) - 1 : (index + 1) % count;
        const Thing *thing = &board->things.items[index];
        if (!(screen->hidden_layers >> icon_layer(thing->icon) & 1) &&
            (!row || legend_row_covers(row, thing))) {
            mark_spot(step, thing_centre(thing), true);
            screen->marked_thing = index;
            return;
        }
    }
}

static void refresh_matches(Step *step) {
    BoardScreen *screen = step->screen;
    find_in_atlas(screen->viewing.atlas, buffer_string(&screen->words), &screen->matches);
    screen->list.count = screen->matches.count;
    step->layout = board_screen_layout(screen, &step->painter);
    camera_settle(&screen->camera, screen_board(screen), step->layout.map);
    list_select(&screen->list, &step->painter, step->layout.list,
                screen->words.size ? 0 : screen->camera.board);
}

static void set_finding(Step *step, bool finding) {
    step->screen->finding = finding;
    buffer_truncate(&step->screen->words, 0);
    refresh_matches(step);
}

static void open_match(Step *step) {
    const BoardScreen *screen = step->screen;
    if (screen->list.selected < screen->matches.count) {
        Match match = screen->matches.items[screen->list.selected];
        open_board(step, match.board);
        if (match.name) {
            mark_spot(step, match.spot, true);
        }
    }
}

static void read_text(Step *step) {
    const BoardViewing *viewing = &step->screen->viewing;
    if (viewing->document) {
        step->event = view_text(viewer_inner_host(step->screen->host), viewing->document,
                                viewing->name, (int64_t)step->screen->camera.board + 1);
        step->is_last = step->event.kind != EVENT_KEY;
    }
}

static void act(Step *step, BoardAction action) {
    BoardScreen *screen = step->screen;
    if (action == ACTION_BACK && screen->trail.count) {
        set_camera(step, screen->trail.items[--screen->trail.count]);
    } else if (action == ACTION_WORLD) {
        go_to_world(step);
    } else if (action == ACTION_TEXT) {
        read_text(step);
    } else if (action == ACTION_FIND) {
        set_finding(step, !screen->finding);
    } else if (action == ACTION_FIT) {
        screen->camera.fitted = true;
    } else if (action == ACTION_HELP) {
        screen->shows_help = true;
    }
}

static void follow_link(Step *step, Spot spot) {
    BoardScene scene = board_screen_scene(step->screen, &step->painter, step->layout.map);
    go_to(step, link_at(&scene, spot));
}

static void zoom_by_key(Step *step, int steps) {
    Rect middle = rect_centred(step->layout.map, 0, 0);
    camera_zoom(&step->screen->camera, step->layout.map, (Point){middle.x, middle.y}, steps);
}

// By the character typed, so that + and / are found on any keyboard.
static void handle_character(Step *step, char character) {
    static const char action_keys[ACTION_COUNT] = {[ACTION_WORLD] = 'w',
                                                   [ACTION_TEXT] = 't',
                                                   [ACTION_FIND] = '/',
                                                   [ACTION_FIT] = 'f',
                                                   [ACTION_HELP] = '?'};
    BoardScreen *screen = step->screen;
    for (BoardAction action = 0; action < ACTION_COUNT; action++) {
        if (character && character == action_keys[action]) {
            act(step, action);
        }
    }
    for (BoardLayer layer = 0; layer < LAYER_COUNT; layer++) {
        screen->hidden_layers ^= (unsigned)(character == layer_key(layer)) << layer;
    }
    screen->shows_list ^= character == 'b';
    screen->shows_legend ^= character == 'k';
    if (character == '+' || character == '=' || character == '-') {
        zoom_by_key(step, character == '-' ? -1 : 1);
    }
}

static void handle_key(Step *step) {
    BoardScreen *screen = step->screen;
    const Event *event = &step->event;
    int across = (event->key == SDLK_RIGHT) - (event->key == SDLK_LEFT);
    int down = (event->key == SDLK_DOWN) - (event->key == SDLK_UP);
    if (across || down) {
        int distance = px(&step->painter, PAN_POINTS) * (event->shift ? FAST_PAN_FACTOR : 1);
        camera_pan(&screen->camera, across * distance, down * distance);
    } else if (event->key == SDLK_PAGEUP || event->key == SDLK_PAGEDOWN) {
        size_t count = screen->viewing.atlas->boards.count;
        open_board(step,
                   (screen->camera.board + (event->key == SDLK_PAGEUP ? count - 1 : 1)) % count);
    } else if (event->key == SDLK_TAB && !event->alt) {
        mark_next_thing(step, event->shift, NULL);
    } else if (event_is_enter(event) && screen->has_mark) {
        follow_link(step, screen->mark);
    } else if (event->key == SDLK_HOME) {
        act(step, ACTION_FIT);
    } else if (event->key == SDLK_BACKSPACE) {
        act(step, ACTION_BACK);
    } else if (event->key == SDLK_F1) {
        act(step, ACTION_HELP);
    } else if (event_is_chord(event, SDLK_f)) {
        act(step, ACTION_FIND);
    }
    step->is_last = event->key == SDLK_ESCAPE && !event->repeat;
}

// Returns whether it used the event.
static bool handle_typing(Step *step) {
    Buffer *words = &step->screen->words;
    const Event *event = &step->event;
    if (event->kind == EVENT_TEXT) {
        buffer_add_string(words, words->size < MAX_WORDS_SIZE ? event->text : "");
        refresh_matches(step);
    } else if (event_is_key(event, SDLK_BACKSPACE)) {
        size_t size = words->size;
        while (size && (words->data[--size] & 0xC0) == 0x80) {
        }
        buffer_truncate(words, size);
        refresh_matches(step);
    } else if (event_is_enter(event)) {
        open_match(step);
        set_finding(step, false);
    } else if (event_is_key(event, SDLK_ESCAPE)) {
        set_finding(step, false);
    } else {
        return false;
    }
    return true;
}

static bool handle_list(Step *step) {
    BoardScreen *screen = step->screen;
    if (rect_is_empty(step->layout.list) || (step->event.kind == EVENT_KEY && !screen->finding)) {
        return false;
    }
    ListResult result = list_handle(&screen->list, &step->painter, step->layout.list, &step->event);
    if (result == LIST_SELECTED || result == LIST_CHOSEN) {
        open_match(step);
    }
    return result != LIST_UNUSED;
}

static bool handle_legend(Step *step) {
    BoardScreen *screen = step->screen;
    Rect area = step->layout.legend;
    if (scroll_handle(&screen->legend_scroll, &step->painter, area, &step->event)) {
        return true;
    }
    if (!event_is_click(&step->event, area)) {
        return false;
    }
    int y = step->event.at.y - area.y + screen->legend_scroll.offset;
    size_t index = (size_t)(y / px(&step->painter, LEGEND_ROW_POINTS));
    const LegendRow *row = index < screen->legend.count ? &screen->legend.items[index] : NULL;
    if (row && row->kind == LEGEND_LAYER) {
        screen->hidden_layers ^= 1U << row->layer;
    } else if (row) {
        mark_next_thing(step, step->event.shift, row);
    }
    return true;
}

static void handle_press(Step *step) {
    BoardScreen *screen = step->screen;
    const Event *event = &step->event;
    for (BoardAction action = 0; action < ACTION_COUNT; action++) {
        if (event_is_click(event, step->layout.buttons[action])) {
            act(step, action);
            return;
        }
    }
    if (event->button == SDL_BUTTON_RIGHT || event->button == SDL_BUTTON_X1) {
        act(step, ACTION_BACK);
    } else if (rect_contains(step->layout.map, event->at)) {
        screen->pressed = true;
        screen->pressed_twice = event->clicks == 2;
        screen->grip = event->at;
    }
}

static void handle_motion(Step *step) {
    BoardScreen *screen = step->screen;
    Point at = step->event.at;
    Point moved = {screen->grip.x - at.x, screen->grip.y - at.y};
    screen->tells_mark &= !rect_contains(step->layout.map, at);
    screen->dragged |=
        screen->pressed && abs(moved.x) + abs(moved.y) > px(&step->painter, DRAG_POINTS);
    if (screen->dragged) {
        camera_pan(&screen->camera, moved.x, moved.y);
        screen->grip = at;
    }
}

// The second click of a pair follows no link: the first may have put another board under it.
static void handle_release(Step *step) {
    BoardScreen *screen = step->screen;
    Spot spot = camera_spot_at(&screen->camera, step->layout.map, step->event.at);
    if (screen->pressed && !screen->dragged && screen->pressed_twice) {
        go_to(step, section_at(screen_board(screen), spot));
    } else if (screen->pressed && !screen->dragged) {
        screen->has_mark = screen->tells_mark = false;
        follow_link(step, spot);
    }
    screen->pressed = screen->dragged = false;
}

static void handle_help(Step *step, Rect area) {
    BoardScreen *screen = step->screen;
    const Event *event = &step->event;
    if (!scroll_handle(&screen->help_scroll, &step->painter, area, event) &&
        !scroll_handle_keys(&screen->help_scroll, &step->painter, area, event) &&
        (event->kind == EVENT_PRESS || event->kind == EVENT_TEXT || event_is_enter(event) ||
         event_is_key(event, SDLK_ESCAPE) || event_is_key(event, SDLK_F1))) {
        screen->shows_help = false;
    }
}

static void handle(Step *step) {
    const Event *event = &step->event;
    if ((step->screen->finding && handle_typing(step)) || handle_list(step) ||
        handle_legend(step)) {
        return;
    }
    if (event->kind == EVENT_TEXT) {
        char typed = event->text[0];
        handle_character(step, typed >= 'A' && typed <= 'Z' ? (char)(typed - 'A' + 'a') : typed);
    } else if (event->kind == EVENT_KEY) {
        handle_key(step);
    } else if (event->kind == EVENT_PRESS) {
        handle_press(step);
    } else if (event->kind == EVENT_MOTION) {
        handle_motion(step);
    } else if (event->kind == EVENT_RELEASE) {
        handle_release(step);
    } else if (event->kind == EVENT_WHEEL && rect_contains(step->layout.map, event->at)) {
        camera_zoom(&step->screen->camera, step->layout.map, event->at, event->wheel);
    }
}

static void set_title(const BoardScreen *screen, Window *window) {
    const BoardViewing *viewing = &screen->viewing;
    const char *title = board_title(screen_board(screen));
    if (viewing->atlas->boards.count > 1) {
        window_set_title(window, "%s (board %zu of %zu) - %s", title, screen->camera.board + 1,
                         viewing->atlas->boards.count, viewing->name);
    } else {
        window_set_title(window, "%s - %s", title, viewing->name);
    }
}

static void start_screen(BoardScreen *screen, Window *window) {
    Step step = step_start(screen, window);
    refresh_matches(&step);
    set_camera(&step, screen->camera);
}

static void free_screen(BoardScreen *screen) {
    free(screen->trail.items);
    free(screen->matches.items);
    free(screen->legend.items);
    buffer_free(&screen->words);
    board_pictures_free(&screen->pictures);
    sprite_cache_free(&screen->legend_pictures);
}

Event view_boards(ViewerHost host, const BoardViewing *viewing) {
    Window *window = host.window;
    BoardScreen screen = {
        .host = host,
        .viewing = *viewing,
        .camera = {.board = viewing->board, .fitted = true},
        .panel_room = -1,
        .list = {.row_points = LIST_ROW_POINTS},
    };
    start_screen(&screen, window);
    Rect help = {0};
    Step step;
    do {
        step = step_start(&screen, window);
        if (!window_has_input(window)) {
            board_screen_draw(&screen, &step.painter, &step.layout);
            help = screen.shows_help ? board_screen_draw_help(&screen, &step.painter) : help;
            window_present(window, painter_bounds(&step.painter));
            set_title(&screen, window);
        }
        Event event = viewer_wait(host);
        step = step_start(&screen, window);
        step.event = event;
        step.is_last = event.kind == EVENT_QUIT || event.kind == EVENT_DROP;
        if (screen.shows_help) {
            handle_help(&step, help);
        } else {
            handle(&step);
        }
    } while (!step.is_last);
    free_screen(&screen);
    return step.event;
}
