#include "render/player/dialog.h"

#include <stdio.h>

// In points.
enum {
    PADDING = 22,
    NARROWEST_TEXT = 260,
    WIDEST_TEXT = 460,
    TITLE_HEIGHT = 28,
    SHADOW = 14,
};

void dialog_close(Dialog *dialog) {
    rich_text_free(&dialog->text);
    text_layout_free(&dialog->layout);
    *dialog = (Dialog){0};
}

void dialog_start(Dialog *dialog, Colour title_colour, const char *title_format, ...) {
    dialog_close(dialog);
    dialog->is_open = true;
    dialog->title_colour = title_colour;
    va_list values;
    va_start(values, title_format);
    vsnprintf(dialog->title, sizeof dialog->title, title_format, values);
    va_end(values);
}

void dialog_add_button(Dialog *dialog, Action action, const char *label_format, ...) {
    DialogButton *button = &dialog->buttons[dialog->button_count++];
    button->action = action;
    va_list values;
    va_start(values, label_format);
    vsnprintf(button->label, sizeof button->label, label_format, values);
    va_end(values);
}

static int bottom_row_width(const Dialog *dialog, const Painter *painter) {
    int width = dialog->footnote ? label_width(painter, FACE_SMALL, dialog->footnote) : 0;
    for (size_t i = 0; i < dialog->button_count; i++) {
        width += button_width(painter, dialog->buttons[i].label) + px(painter, THEME_GAP);
    }
    return width;
}

// As narrow as its contents allow.
static void wrap_text(Dialog *dialog, const Painter *painter, int room, int picture_side) {
    const int least =
        most_of(most_of(px(painter, NARROWEST_TEXT), bottom_row_width(dialog, painter)),
                label_width(painter, FACE_HEADING, dialog->title));
    const int widest = least_of(most_of(px(painter, WIDEST_TEXT), least), room);
    text_layout_build(&dialog->layout, painter, &dialog->text, widest, picture_side);
    // A little over, since the space that ends a wrapped line is not counted.
    const int needed = least_of(most_of(dialog->layout.used_width + 2, least), widest);
    text_layout_build(&dialog->layout, painter, &dialog->text, needed, picture_side);
    dialog->scroll.content_height = dialog->layout.height;
}

static Rect moved_clear(Rect card, Rect room, Rect keep_clear) {
    if (rect_is_empty(rect_intersection(card, keep_clear))) {
        return card;
    }
    if (rect_bottom(keep_clear) + card.height <= rect_bottom(room)) {
        card.y = rect_bottom(keep_clear);
    } else if (keep_clear.y - card.height >= room.y) {
        card.y = keep_clear.y - card.height;
    }
    return card;
}

void dialog_place(Dialog *dialog, const Painter *painter, Rect room, Rect keep_clear,
                  int picture_side) {
    const int padding = px(painter, PADDING);
    const int gap = px(painter, THEME_GAP);
    room = rect_inset(room, px(painter, SHADOW), px(painter, SHADOW));
    wrap_text(dialog, painter, room.width - 2 * padding, picture_side);
    const int title = dialog->title[0] ? px(painter, TITLE_HEIGHT) + gap : 0;
    const int row = px(painter, dialog->button_count ? THEME_BUTTON_HEIGHT : THEME_PADDING);
    const int bottom = dialog->button_count || dialog->footnote ? row + 2 * gap : 0;
    const int height = least_of(title + dialog->layout.height + bottom + 2 * padding, room.height);
    dialog->card = moved_clear(rect_centred(room, dialog->layout.width + 2 * padding, height), room,
                               keep_clear);

    Rect inside = rect_inset(dialog->card, 0, padding);
    dialog->title_area = rect_inset(rect_cut_top(&inside, title), padding, 0);
    dialog->title_area.height -= gap;
    Rect buttons = rect_inset(rect_cut_bottom(&inside, bottom), padding, 0);
    buttons = rect_cut_bottom(&buttons, row);
    dialog->text_area = inside;
    for (size_t i = 0; i < dialog->button_count; i++) {
        DialogButton *button = &dialog->buttons[i];
        button->area = rect_cut_right(&buttons, button_width(painter, button->label));
        rect_cut_right(&buttons, gap);
    }
    dialog->footnote_area = buttons;
    scroll_clamp(&dialog->scroll, dialog->text_area);
}

Rect dialog_extent(const Dialog *dialog, const Painter *painter) {
    const int shadow = px(painter, SHADOW);
    return dialog->is_open ? rect_inset(dialog->card, -shadow, -shadow) : (Rect){0};
}

static Point text_origin(const Dialog *dialog, const Painter *painter) {
    return (Point){dialog->text_area.x + px(painter, PADDING),
                   dialog->text_area.y - dialog->scroll.offset};
}

void dialog_draw(Dialog *dialog, const Painter *painter, Tiles *icons) {
    if (rect_is_empty(rect_intersection(dialog_extent(dialog, painter), painter->canvas.clip))) {
        return;
    }
    draw_card(painter, dialog->card);
    draw_label(painter, dialog->title_area,
               (TextStyle){dialog->title_colour, FACE_HEADING, ALIGN_LEFT}, dialog->title);
    const Painter inside = painter_clipped(painter, dialog->text_area);
    text_layout_draw(&dialog->layout, &inside, text_origin(dialog, painter),
                     &(TextLook){.draw_picture = tiles_draw_inline,
                                 .context = icons,
                                 .focused_button = dialog->focused});
    scroll_draw(&dialog->scroll, painter, dialog->text_area);
    for (size_t i = 0; i < dialog->button_count; i++) {
        draw_button(painter, dialog->buttons[i].area, dialog->buttons[i].label,
                    i == dialog->highlighted ? BUTTON_PRIMARY : BUTTON_PLAIN);
    }
    if (dialog->footnote) {
        // Any plain key would be the game's, and close the popup half read.
        const bool has_more =
            dialog->scroll.offset + dialog->text_area.height < dialog->layout.height;
        draw_label(painter, dialog->footnote_area, (TextStyle){THEME_MUTED, FACE_SMALL, ALIGN_LEFT},
                   has_more ? "Ctrl+PgDn shows more" : dialog->footnote);
    }
}

Action dialog_action_clicked(const Dialog *dialog, const Event *event) {
    for (size_t i = 0; i < dialog->button_count; i++) {
        if (event_is_click(event, dialog->buttons[i].area)) {
            return dialog->buttons[i].action;
        }
    }
    return ACTION_NONE;
}

const Run *dialog_answer_clicked(const Dialog *dialog, const Painter *painter, const Event *event) {
    const Point origin = text_origin(dialog, painter);
    const Point point = {event->at.x - origin.x, event->at.y - origin.y};
    return event_is_click(event, dialog->text_area) ? text_layout_button_at(&dialog->layout, point)
                                                    : NULL;
}

bool dialog_has_answer(const Dialog *dialog, uint8_t key) {
    for (size_t i = 0; i < dialog->text.runs.count; i++) {
        const Run *run = &dialog->text.runs.items[i];
        if (run->kind == RUN_BUTTON && run->key == key) {
            return true;
        }
    }
    return false;
}

void dialog_move_focus(Dialog *dialog, bool forward) {
    const size_t count = dialog->layout.pieces.count;
    bool passed = !dialog->focused;
    // Twice round, so that it wraps.
    for (size_t i = 0; i < 2 * count; i++) {
        const TextPiece *piece =
            &dialog->layout.pieces.items[forward ? i % count : count - 1 - i % count];
        if (passed && piece->run->kind == RUN_BUTTON) {
            dialog->focused = piece->run;
            scroll_reveal(&dialog->scroll, dialog->text_area, piece->box.y, piece->box.height);
            return;
        }
        passed = passed || piece->run == dialog->focused;
    }
}

bool dialog_move_highlight(Dialog *dialog, const Event *event) {
    const size_t count = dialog->button_count;
    if (event_is_key(event, SDLK_TAB) && count) {
        dialog->highlighted = (dialog->highlighted + (event->shift ? 1 : count - 1)) % count;
    } else if (event_is_key(event, SDLK_LEFT)) {
        dialog->highlighted += dialog->highlighted + 1 < count;
    } else if (event_is_key(event, SDLK_RIGHT)) {
        dialog->highlighted -= dialog->highlighted > 0;
    } else {
        return false;
    }
    return true;
}

static bool closes_message(const Dialog *dialog, const Event *event) {
    return event->kind == EVENT_QUIT || event->kind == EVENT_DROP || event_is_enter(event) ||
           event_is_key(event, SDLK_ESCAPE) || dialog_action_clicked(dialog, event) != ACTION_NONE;
}

Event show_message_alone(Window *window, const char *title, const char *text) {
    Dialog dialog = {0};
    dialog_start(&dialog, THEME_TEXT, "%s", title);
    rich_text_add_string(&dialog.text, text);
    dialog_add_button(&dialog, ACTION_BACK_TO_GAME, "Close");
    window_set_title(window, "%s", title);
    Event event = {0};
    while (!closes_message(&dialog, &event)) {
        const Painter painter = window_painter(window);
        dialog_place(&dialog, &painter, painter_bounds(&painter), (Rect){0}, 0);
        scroll_handle(&dialog.scroll, &painter, dialog.text_area, &event);
        canvas_fill(&painter.canvas, painter_bounds(&painter), THEME_BACKDROP);
        dialog_draw(&dialog, &painter, NULL);
        window_present(window, painter_bounds(&painter));
        event = window_wait(window, WAIT_FOREVER);
    }
    dialog_close(&dialog);
    return event;
}
