// The board with its marks, and everything about the object under the mouse.
#include <stdlib.h>
#include <string.h>

#include "render/debugger/state.h"
#include "vm/debugger/properties.h"

enum {
    PROPERTY_COLUMNS = 18, // characters; enough for most names with their values
};

// Properties run down each column in turn.
typedef struct {
    Rect inside;
    int columns;
    int rows;
    int row_height;
} Grid;

static const World *world_of(const DebugPanel *panel) {
    return panel->debugger->machine->world;
}

static Point cell_of(const Object *object) {
    return (Point){(int)object->x, (int)object->y};
}

static const Object *top_of_cell(const DebugPanel *panel, Point cell) {
    return cell.x ? world_of(panel)->cells[cell_index((Value)cell.x, (Value)cell.y)].top : NULL;
}

static const Object *chosen_object(const DebugPanel *panel) {
    return find_object(world_of(panel), panel->chosen_serial);
}

// The one under the mouse, or else the one that was clicked, or else Self.
static const Object *inspected_object(const DebugPanel *panel, Point pointer) {
    const Object *top = top_of_cell(panel, board_picture_cell_at(panel->picture, pointer));
    const Object *chosen = chosen_object(panel);
    const Viewpoint viewpoint = debugger_viewpoint(panel->debugger);
    if (top && !(chosen && chosen->cell == top->cell)) {
        return top;
    }
    return chosen ? chosen : self_of_viewpoint(&viewpoint);
}

static const Breakpoint *watchpoint_called(const DebugPanel *panel, const char *name) {
    const Breakpoints *breakpoints = &panel->debugger->breakpoints;
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        if (breakpoints->all.items[i].is_watchpoint &&
            strcmp(breakpoints->all.items[i].name, name) == 0) {
            return &breakpoints->all.items[i];
        }
    }
    return NULL;
}

static const Breakpoint *watchpoint_on(const DebugPanel *panel, const Object *object,
                                       const Property *property) {
    Buffer name = {0};
    describe_object(&name, object);
    buffer_format(&name, ".%s", property->name);
    const Breakpoint *watchpoint = watchpoint_called(panel, buffer_string(&name));
    buffer_free(&name);
    return watchpoint;
}

static void mark_cell(const DebugPanel *panel, const Painter *painter, Point cell, int outset,
                      Colour colour) {
    const int thickness = px(painter, 2);
    const Rect area = rect_inset(board_picture_cell_area(panel->picture, cell), -outset, -outset);
    canvas_outline(&painter->canvas, rect_inset(area, -1, -1), thickness + 2, THEME_BACKDROP);
    canvas_outline(&painter->canvas, area, thickness, colour);
}

static void mark_watched_cells(const DebugPanel *panel, const Painter *painter) {
    const Breakpoints *breakpoints = &panel->debugger->breakpoints;
    for (size_t i = 0; i < breakpoints->all.count; i++) {
        const Watch *watch = &breakpoints->all.items[i].watch;
        if (breakpoints->all.items[i].is_watchpoint && watch->kind == WATCH_CELL) {
            mark_cell(panel, painter, (Point){(int)watch->x, (int)watch->y}, -px(painter, 2),
                      THEME_BAD);
        }
    }
}

static void draw_board(DebugPanel *panel, const Painter *painter) {
    const Frame *frame = debugger_frame(panel->debugger);
    const Object *from =
        frame->call ? world_object(world_of(panel), frame->call->activation->from) : NULL;
    const Object *chosen = chosen_object(panel);
    const Object *self = frame->self ? frame->self : world_player(world_of(panel));
    const Point hovered = board_picture_cell_at(panel->picture, painter->pointer);
    Rect heading = rect_inset(panel->layout.board, px(painter, THEME_GAP + 2), 0);
    const Rect inside = draw_pane_frame(painter, panel->layout.board, "Board");
    const Painter clipped = painter_clipped(painter, panel->layout.board);
    board_picture_draw(panel->picture, &clipped,
                       rect_inset(inside, px(painter, THEME_GAP), px(painter, 2)), world_of(panel));
    mark_watched_cells(panel, &clipped);
    if (chosen) {
        mark_cell(panel, &clipped, cell_of(chosen), 0, THEME_TEXT);
    }
    if (hovered.x) {
        canvas_fill(&clipped.canvas, board_picture_cell_area(panel->picture, hovered), 0x40FFFFFF);
    }
    heading.height = inside.y - heading.y;
    const struct {
        const char *role;
        const Object *object;
        Colour colour;
    } marks[] = {{"MsgFrom", from, THEME_INFO}, {"Self", self, THEME_ACCENT}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const Object *object = marks[i].object;
        if (object) {
            mark_cell(panel, &clipped, cell_of(object), px(painter, 1), marks[i].colour);
            heading.width -=
                draw_formatted(painter, heading,
                               (TextStyle){marks[i].colour, FACE_SMALL, ALIGN_RIGHT}, "%s %s#%u",
                               marks[i].role, label_of_class(object->class).text, object->serial) +
                px(painter, THEME_PADDING);
        }
    }
}

static Grid grid_for(DebugPanel *panel, const Painter *painter, size_t count) {
    Grid grid = {pane_inside(painter, panel->layout.inspector),
                 .row_height = pane_row_height(painter)};
    grid.columns = most_of(grid.inside.width / (PROPERTY_COLUMNS * pane_column_width(painter)), 1);
    grid.rows = most_of(((int)count + grid.columns - 1) / grid.columns, 1);
    panel->inspector_scroll.content_height = grid.rows * grid.row_height;
    scroll_clamp(&panel->inspector_scroll, grid.inside);
    return grid;
}

static Rect property_area(const DebugPanel *panel, const Painter *painter, const Grid *grid,
                          size_t index) {
    const int margin = px(painter, THEME_GAP / 2);
    const int width = (grid->inside.width - 3 * margin) / grid->columns;
    return (Rect){grid->inside.x + margin + (int)index / grid->rows * width,
                  grid->inside.y + (int)index % grid->rows * grid->row_height -
                      panel->inspector_scroll.offset,
                  width, grid->row_height};
}

static void draw_property(const Painter *painter, Rect area, const Property *property,
                          bool is_variable, bool is_watched) {
    if (is_watched || painter_hovers(painter, area)) {
        canvas_fill_rounded(&painter->canvas, area, px(painter, 3),
                            is_watched ? colour_with_alpha(THEME_BAD, 0x50) : THEME_CARD);
    }
    Rect text = rect_inset(area, px(painter, 6), 0);
    const Colour name_colour = is_variable         ? THEME_GOOD
                               : property->is_zero ? THEME_FAINT
                                                   : THEME_MUTED;
    const int used =
        draw_label(painter, text, (TextStyle){name_colour, FACE_FIXED, ALIGN_LEFT}, property->name);
    rect_cut_left(&text, used + px(painter, 4));
    draw_label(painter, text,
               (TextStyle){property->is_zero && !is_variable ? THEME_FAINT : THEME_TEXT, FACE_FIXED,
                           ALIGN_RIGHT},
               property->value);
}

static void add_inspector_title(Buffer *title, const Object *object) {
    describe_object(title, object);
    buffer_format(title, " at %u,%u%s", object->x, object->y,
                  is_destroyed(object) ? ", destroyed" : "");
    if (object->above) {
        buffer_add_string(title, ", under ");
        describe_object(title, object->above);
    }
    if (object->below) {
        buffer_add_string(title, ", on ");
        describe_object(title, object->below);
    }
}

void inspector_draw(DebugPanel *panel, const Painter *painter) {
    draw_board(panel, painter);
    const Object *object = inspected_object(panel, painter->pointer);
    if (!object) {
        draw_pane_frame(painter, panel->layout.inspector, "The board is empty");
        return;
    }
    Buffer title = {0};
    Properties properties = {0};
    add_inspector_title(&title, object);
    gather_properties(&properties, &panel->debugger->sources, world_of(panel), object);
    draw_pane_frame(painter, panel->layout.inspector, buffer_string(&title));
    const Grid grid = grid_for(panel, painter, properties.list.count);
    const Painter clipped = painter_clipped(painter, grid.inside);
    for (size_t i = 0; i < properties.list.count; i++) {
        const Property *property = &properties.list.items[i];
        draw_property(&clipped, property_area(panel, painter, &grid, i), property,
                      i < properties.variable_count, watchpoint_on(panel, object, property));
    }
    for (int column = 1; column < grid.columns; column++) {
        const Rect top = property_area(panel, painter, &grid, (size_t)column * (size_t)grid.rows);
        canvas_fill(&clipped.canvas, (Rect){top.x, top.y, px(painter, 1), grid.rows * top.height},
                    THEME_LINE);
    }
    scroll_draw(&panel->inspector_scroll, &clipped, grid.inside);
    properties_free(&properties);
    buffer_free(&title);
}

static void click_property(DebugPanel *panel, const Painter *painter, Point at) {
    const Object *object = inspected_object(panel, at);
    if (!object) {
        return;
    }
    Properties properties = {0};
    gather_properties(&properties, &panel->debugger->sources, world_of(panel), object);
    const Grid grid = grid_for(panel, painter, properties.list.count);
    for (size_t i = 0; i < properties.list.count; i++) {
        if (!rect_contains(property_area(panel, painter, &grid, i), at)) {
            continue;
        }
        const Breakpoint *existing = watchpoint_on(panel, object, &properties.list.items[i]);
        if (existing) {
            panel_command(panel, "delete %zu", existing->number);
        } else {
            panel_command(panel, "watch #%u.%s", object->serial, properties.list.items[i].name);
        }
    }
    properties_free(&properties);
}

// Each click goes one further down the cell, and past the bottom chooses nothing.
static void choose_in_cell(DebugPanel *panel, Point cell) {
    const Object *top = top_of_cell(panel, cell);
    const Object *chosen = chosen_object(panel);
    const Object *next = top && chosen && chosen->cell == top->cell ? chosen->below : top;
    panel->chosen_serial = next ? next->serial : 0;
    console_bring_into_view(&panel->console, next ? next->class : NULL);
    views_refresh(panel, false);
}

static void toggle_cell_watch(DebugPanel *panel, Point cell) {
    char *name = format_string("cell %d,%d", cell.x, cell.y);
    const Breakpoint *existing = watchpoint_called(panel, name);
    if (existing) {
        panel_command(panel, "delete %zu", existing->number);
    } else {
        panel_command(panel, "watch %s", name);
    }
    free(name);
}

bool inspector_handle(DebugPanel *panel, const Painter *painter, const Event *event) {
    const Rect inside = pane_inside(painter, panel->layout.inspector);
    const Point cell = board_picture_cell_at(panel->picture, event->at);
    if (scroll_handle(&panel->inspector_scroll, painter, inside, event)) {
        return true;
    }
    if (event_is_click(event, inside)) {
        click_property(panel, painter, event->at);
    } else if (event_is_click(event, panel->layout.board)) {
        choose_in_cell(panel, cell);
    } else if (event->kind == EVENT_PRESS && event->button == SDL_BUTTON_RIGHT && cell.x) {
        toggle_cell_watch(panel, cell);
    } else {
        return false;
    }
    return true;
}
