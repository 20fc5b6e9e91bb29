// The widgets that scroll.
#include "render/widgets.h"

// In points.
enum {
    WHEEL_STEP = 60,
    SHORTEST_THUMB = 28,
    THUMB_MARGIN = 3,
};

enum {
    TALLEST_LIST = 1 << 30,
};

void scroll_clamp(Scroll *scroll, Rect area) {
    scroll->offset = clamped(scroll->offset, 0, scroll->content_height - area.height);
}

void scroll_reveal(Scroll *scroll, Rect area, int top, int height) {
    scroll->offset = least_of(most_of(scroll->offset, top + height - area.height), top);
    scroll_clamp(scroll, area);
}

static Rect track_of(const Painter *painter, Rect area) {
    return rect_cut_right(&area, px(painter, SCROLL_BAR_WIDTH));
}

// Empty if everything fits.
static Rect thumb_of(const Scroll *scroll, const Painter *painter, Rect area) {
    const int hidden = scroll->content_height - area.height;
    if (hidden <= 0 || area.height <= 0) {
        return (Rect){0};
    }
    Rect thumb = track_of(painter, area);
    thumb.height = most_of((int)((int64_t)area.height * area.height / scroll->content_height),
                           least_of(px(painter, SHORTEST_THUMB), area.height / 2));
    thumb.y += (int)((int64_t)(area.height - thumb.height) * scroll->offset / hidden);
    return thumb;
}

bool scroll_handle(Scroll *scroll, const Painter *painter, Rect area, const Event *event) {
    const Rect thumb = thumb_of(scroll, painter, area);
    if (event->kind == EVENT_RELEASE && scroll->dragging) {
        scroll->dragging = false;
        return true;
    }
    if (rect_is_empty(thumb)) {
        return false;
    }
    const bool grabbed = event_is_click(event, track_of(painter, area));
    if (grabbed) {
        scroll->dragging = true;
        scroll->grip = rect_contains(thumb, event->at) ? event->at.y - thumb.y : thumb.height / 2;
    }
    if (grabbed || (event->kind == EVENT_MOTION && scroll->dragging)) {
        const int travel = most_of(area.height - thumb.height, 1);
        const int64_t along = clamped(event->at.y - scroll->grip - area.y, 0, travel);
        scroll->offset = (int)(along * (scroll->content_height - area.height) / travel);
    } else if (event->kind == EVENT_WHEEL && rect_contains(area, event->at)) {
        scroll->offset -= event->wheel * px(painter, WHEEL_STEP);
    } else {
        return false;
    }
    scroll_clamp(scroll, area);
    return true;
}

// How far a key moves through `whole`, or 0 if it is not one that moves.
static int distance_of_key(const Event *event, int line, int page, int whole) {
    switch (event->kind == EVENT_KEY && !event->control ? event->key : SDLK_UNKNOWN) {
    case SDLK_UP:
        return -line;
    case SDLK_DOWN:
        return line;
    case SDLK_PAGEUP:
        return -page;
    case SDLK_PAGEDOWN:
        return page;
    case SDLK_HOME:
        return -whole;
    case SDLK_END:
        return whole;
    default:
        return 0;
    }
}

bool scroll_handle_keys(Scroll *scroll, const Painter *painter, Rect area, const Event *event) {
    const int line = px(painter, THEME_ROW_HEIGHT);
    const int distance = distance_of_key(event, line, most_of(area.height - line, line),
                                         scroll->content_height - area.height);
    scroll->offset += least_of(distance, scroll->content_height - scroll->offset);
    scroll_clamp(scroll, area);
    return distance != 0;
}

void scroll_draw(const Scroll *scroll, const Painter *painter, Rect area) {
    const int margin = px(painter, THUMB_MARGIN);
    const Rect thumb = rect_inset(thumb_of(scroll, painter, area), margin, margin);
    const bool lit = scroll->dragging || painter_hovers(painter, track_of(painter, area));
    canvas_fill_rounded(&painter->canvas, thumb, thumb.width, lit ? THEME_FAINT : THEME_HOVER);
}

static int row_height(const ListView *list, const Painter *painter) {
    return px(painter, list->row_points ? list->row_points : THEME_ROW_HEIGHT);
}

// Returns the number of rows that can be reached.
static int measure(ListView *list, const Painter *painter, Rect area) {
    const size_t most = (size_t)(TALLEST_LIST / row_height(list, painter));
    const int count = (int)(list->count < most ? list->count : most);
    list->scroll.content_height = count * row_height(list, painter);
    scroll_clamp(&list->scroll, area);
    return count;
}

void list_select(ListView *list, const Painter *painter, Rect area, size_t index) {
    const size_t count = (size_t)measure(list, painter, area);
    const int height = row_height(list, painter);
    list->selected = index < count ? index : count - (count > 0);
    scroll_reveal(&list->scroll, area, (int)list->selected * height, height);
}

ListResult list_handle(ListView *list, const Painter *painter, Rect area, const Event *event) {
    const int count = measure(list, painter, area);
    const int height = row_height(list, painter);
    if (scroll_handle(&list->scroll, painter, area, event)) {
        return LIST_SCROLLED;
    }
    if (count && event_is_enter(event)) {
        return LIST_CHOSEN;
    }
    const int clicked = (event->at.y - area.y + list->scroll.offset) / height;
    if (event_is_click(event, area) && clicked < count) {
        list_select(list, painter, area, (size_t)clicked);
        return event->clicks == 2 ? LIST_CHOSEN : LIST_SELECTED;
    }
    const int distance = distance_of_key(event, 1, most_of(area.height / height - 1, 1), count);
    if (!count || !distance) {
        return LIST_UNUSED;
    }
    list_select(list, painter, area, (size_t)most_of((int)list->selected + distance, 0));
    return LIST_SELECTED;
}

void list_draw(ListView *list, const Painter *painter, Rect area, DrawRow *draw_row,
               void *context) {
    const int count = measure(list, painter, area);
    const int height = row_height(list, painter);
    const int bar = list->scroll.content_height > area.height ? px(painter, SCROLL_BAR_WIDTH) : 0;
    const Painter inside = painter_clipped(painter, area);
    for (int i = list->scroll.offset / height;
         i < count && i * height - list->scroll.offset < area.height; i++) {
        const Rect row = {area.x, area.y + i * height - list->scroll.offset, area.width - bar,
                          height};
        const bool selected = (size_t)i == list->selected;
        if (selected || painter_hovers(&inside, row)) {
            canvas_fill_rounded(&inside.canvas, row, px(painter, THEME_RADIUS),
                                selected ? THEME_CONTROL : colour_with_alpha(THEME_CONTROL, 110));
        }
        if (selected) {
            const Rect tab = {row.x, row.y + height / 4, px(painter, 3), height / 2};
            canvas_fill_rounded(&inside.canvas, tab, tab.width, THEME_ACCENT);
        }
        draw_row(context, &inside, rect_inset(row, px(painter, THEME_GAP * 3 / 2), 0), (size_t)i);
    }
    scroll_draw(&list->scroll, painter, area);
}
