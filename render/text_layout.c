#include "render/text_layout.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "data/keys.h"
#include "render/widgets.h"

// In points.
enum {
    LEADING = 4,
    RULE_HEIGHT = 15,
    BUTTON_HEIGHT = 26,
    INLINE_MARGIN = 2,
};

enum {
    // Text beyond this is left out, so that positions cannot overflow.
    TALLEST_TEXT = 1 << 30,
    // How far to look ahead for the end of a word.
    MOST_STYLES_IN_A_WORD = 16,
    LONGEST_WORD = 64,
};

typedef struct {
    TextLayout *layout;
    const Painter *painter;
    size_t line_start; // the first piece of the line being filled
    int x;
    int indent; // where the line goes on after wrapping
    bool wrapped;
    bool has_columns;
} Typesetter;

static Bytes piece_characters(const TextLayout *layout, const TextPiece *piece) {
    return (Bytes){layout->text->characters.data + piece->start, piece->size};
}

static bool line_is_empty(const Typesetter *setter) {
    return setter->line_start == setter->layout->pieces.count;
}

static void drop_trailing_spaces(const Typesetter *setter, TextPiece *last) {
    if (last->run->kind != RUN_TEXT) {
        return;
    }
    while (last->size && piece_characters(setter->layout, last).data[last->size - 1] == ' ') {
        last->size--;
    }
    last->box.width = font_width(painter_font(setter->painter, last->run->style.face),
                                 piece_characters(setter->layout, last));
}

// Text shares a baseline, and pictures and buttons are centred on the text.
static int ascent_of(const Typesetter *setter, const TextPiece *piece) {
    const Font *font = painter_font(setter->painter, piece->run->style.face);
    return font_ascent(font) + (piece->box.height - font_height(font)) / 2;
}

static void end_line(Typesetter *setter, Face face) {
    TextLayout *layout = setter->layout;
    int ascent = 0;
    int descent = 0;
    if (line_is_empty(setter)) {
        ascent = font_height(painter_font(setter->painter, face));
    } else {
        TextPiece *first = &layout->pieces.items[setter->line_start];
        TextPiece *last = &layout->pieces.items[layout->pieces.count - 1];
        drop_trailing_spaces(setter, last);
        layout->used_width = most_of(layout->used_width, rect_right(last->box));
        const int slack = most_of(layout->width - rect_right(last->box), 0);
        const Alignment alignment = setter->has_columns ? ALIGN_LEFT : last->run->style.alignment;
        for (TextPiece *piece = first; piece <= last; piece++) {
            ascent = most_of(ascent, ascent_of(setter, piece));
            descent = most_of(descent, piece->box.height - ascent_of(setter, piece));
        }
        for (TextPiece *piece = first; piece <= last; piece++) {
            piece->box.x += alignment == ALIGN_RIGHT    ? slack
                            : alignment == ALIGN_CENTRE ? slack / 2
                                                        : 0;
            piece->box.y = layout->height + px(setter->painter, LEADING) / 2 + ascent -
                           ascent_of(setter, piece);
        }
    }
    layout->height += ascent + descent + px(setter->painter, LEADING);
    *setter = (Typesetter){layout, setter->painter, .line_start = layout->pieces.count};
}

static void wrap(Typesetter *setter, Face face) {
    const Typesetter before = *setter;
    end_line(setter, face);
    setter->x = setter->indent = before.indent;
    setter->has_columns = before.has_columns;
    setter->wrapped = true;
}

static void add_piece(Typesetter *setter, TextPiece piece) {
    piece.box.x = setter->x;
    setter->x += piece.box.width;
    LIST_ADD(setter->layout->pieces, piece);
}

// The width of what follows `run` with no space between: the rest of a word whose style changes.
static int glued_width(const Typesetter *setter, const Run *run) {
    const RichText *text = setter->layout->text;
    const Run *end = text->runs.items + text->runs.count;
    int width = 0;
    for (const Run *next = run + 1;
         next < end && next <= run + MOST_STYLES_IN_A_WORD && next->kind == RUN_TEXT; next++) {
        Bytes word = rich_text_characters(text, next);
        word.size = word.size < LONGEST_WORD ? word.size : LONGEST_WORD;
        const uint8_t *space = memchr(word.data, ' ', word.size);
        word.size = space ? (size_t)(space - word.data) : word.size;
        width += font_width(painter_font(setter->painter, next->style.face), word);
        if (space) {
            break;
        }
    }
    return width;
}

// How much of `text`, the end of `run`, goes on this line: whole words if any fit, else nothing
// unless the line is still empty, where a word that is too long is broken.
static size_t fitting_size(const Typesetter *setter, const Run *run, Bytes text) {
    Font *font = painter_font(setter->painter, run->style.face);
    const int room = setter->layout->width - setter->x;
    const size_t fitting = font_fit(font, text, room);
    const bool all_fits = fitting == text.size;
    if (all_fits && (text.data[fitting - 1] == ' ' ||
                     font_width(font, text) + glued_width(setter, run) <= room)) {
        return fitting;
    }
    for (size_t end = fitting - all_fits; end > 0; end--) {
        if (text.data[end] == ' ' || text.data[end - 1] == ' ' || text.data[end - 1] == '-') {
            return end;
        }
    }
    if (setter->x > setter->indent) {
        return 0;
    }
    Bytes rest = text;
    utf8_next(&rest);
    return fitting ? fitting : text.size - rest.size;
}

static void add_text(Typesetter *setter, const Run *run) {
    Font *font = painter_font(setter->painter, run->style.face);
    const uint8_t *characters = setter->layout->text->characters.data;
    const size_t end = run->text.start + run->text.size;
    for (size_t start = run->text.start; start < end && setter->layout->height < TALLEST_TEXT;) {
        if (setter->wrapped && line_is_empty(setter) && characters[start] == ' ') {
            start++;
            continue;
        }
        const size_t size = fitting_size(setter, run, (Bytes){characters + start, end - start});
        if (size) {
            const int width = font_width(font, (Bytes){characters + start, size});
            add_piece(setter, (TextPiece){run, {0, 0, width, font_height(font)}, start, size});
        }
        start += size;
        if (start < end) {
            wrap(setter, run->style.face);
        }
    }
}

static void add_box(Typesetter *setter, const Run *run, int width, int height) {
    const int margins = 2 * px(setter->painter, INLINE_MARGIN);
    if (setter->x > setter->indent && setter->x + width + margins > setter->layout->width) {
        wrap(setter, run->style.face);
    }
    add_piece(setter, (TextPiece){run, .box = {0, 0, width + margins, height + margins}});
}

static void add_rule(Typesetter *setter, const Run *run) {
    TextLayout *layout = setter->layout;
    if (!line_is_empty(setter)) {
        end_line(setter, run->style.face);
    }
    const Rect box = {0, layout->height, layout->width, px(setter->painter, RULE_HEIGHT)};
    LIST_ADD(layout->pieces, (TextPiece){run, .box = box});
    layout->height += box.height;
    *setter = (Typesetter){layout, setter->painter, .line_start = layout->pieces.count};
}

static void start_column(Typesetter *setter, const Run *run) {
    const int width = setter->layout->width;
    const int column = (int)((int64_t)width * least_of(run->column, 1000) / 1000);
    const int space = setter->x ? px(setter->painter, THEME_GAP) : 0;
    setter->x = most_of(column, setter->x + space);
    setter->indent = least_of(column, width * 3 / 4);
    setter->has_columns = true;
}

static void break_line(Typesetter *setter, const Run *run) {
    const Run *before = run > setter->layout->text->runs.items ? run - 1 : run;
    // A rule has ended its line already, and so has a wrap with nothing after it.
    if (before->kind != RUN_RULE && !(setter->wrapped && line_is_empty(setter))) {
        end_line(setter, run->style.face);
    }
    if (before->kind == RUN_TEXT && before->style.face == FACE_HEADING) {
        setter->layout->height += px(setter->painter, LEADING);
    }
    *setter = (Typesetter){setter->layout, setter->painter, .line_start = setter->line_start};
}

static void add_button(Typesetter *setter, const Run *run) {
    const Painter *painter = setter->painter;
    const bool starts_line = setter->x == 0;
    add_box(setter, run,
            label_width(painter, FACE_BOLD, key_label(run->key).text) + px(painter, THEME_PADDING),
            px(painter, BUTTON_HEIGHT));
    // An answer that wraps hangs beside its button.
    if (starts_line && run->style.alignment == ALIGN_LEFT &&
        setter->x < setter->layout->width / 2) {
        setter->indent = setter->x + label_width(painter, run->style.face, " ");
    }
}

static void add_run(Typesetter *setter, const Run *run, int picture_side) {
    switch (run->kind) {
    case RUN_TEXT:
        add_text(setter, run);
        break;
    case RUN_LINE_BREAK:
        break_line(setter, run);
        break;
    case RUN_RULE:
        add_rule(setter, run);
        break;
    case RUN_COLUMN:
        start_column(setter, run);
        break;
    case RUN_PICTURE:
        add_box(setter, run, picture_side, picture_side);
        break;
    case RUN_BUTTON:
        add_button(setter, run);
        break;
    }
}

void text_layout_build(TextLayout *layout, const Painter *painter, const RichText *text, int width,
                       int picture_side) {
    *layout = (TextLayout){.text = text, .pieces = layout->pieces, .width = width};
    layout->pieces.count = 0;
    Typesetter setter = {.layout = layout, .painter = painter};
    for (size_t i = 0; i < text->runs.count && layout->height < TALLEST_TEXT; i++) {
        add_run(&setter, &text->runs.items[i], picture_side);
    }
    if (!line_is_empty(&setter)) {
        end_line(&setter, FACE_BODY);
    }
}

void text_layout_free(TextLayout *layout) {
    free(layout->pieces.items);
    *layout = (TextLayout){0};
}

static size_t find_before(const RichText *text, const char *search, size_t from, size_t limit) {
    const size_t length = strlen(search);
    for (size_t i = from; length && i < limit && i + length <= text->characters.size; i++) {
        if (strncasecmp((const char *)text->characters.data + i, search, length) == 0) {
            return i;
        }
    }
    return TEXT_NOT_FOUND;
}

size_t rich_text_find(const RichText *text, const char *search, size_t from) {
    return find_before(text, search, from, text->characters.size);
}

static void highlight_matches(const TextLayout *layout, const Painter *painter,
                              const TextPiece *piece, Rect box, const TextLook *look) {
    Font *font = painter_font(painter, piece->run->style.face);
    const uint8_t *characters = piece_characters(layout, piece).data;
    const size_t length = strlen(look->search);
    const size_t end = piece->start + piece->size;
    // A match may begin in an earlier piece.
    size_t match = piece->start >= length ? piece->start - length + 1 : 0;
    for (; (match = find_before(layout->text, look->search, match, end)) != TEXT_NOT_FOUND;
         match++) {
        const size_t first = match > piece->start ? match - piece->start : 0;
        const size_t last = (match + length < end ? match + length : end) - piece->start;
        const int left = font_width(font, (Bytes){characters, first});
        const int right = font_width(font, (Bytes){characters, last});
        const Rect mark = rect_inset((Rect){box.x + left, box.y, right - left, box.height}, -1, -1);
        const int radius = px(painter, 3);
        canvas_fill_rounded(&painter->canvas, mark, radius, colour_with_alpha(THEME_ACCENT, 80));
        if (look->found && *look->found == match) {
            canvas_outline_rounded(&painter->canvas, mark, radius, px(painter, 1), THEME_ACCENT);
        }
    }
}

static void draw_piece(const TextLayout *layout, const Painter *painter, const TextPiece *piece,
                       Rect box, const TextLook *look) {
    const Run *run = piece->run;
    const Colour paper = look->paper ? look->paper : THEME_CARD;
    const Colour ink = run->style.colour ? colour_legible_on(run->style.colour, paper)
                       : look->ink       ? look->ink
                                         : THEME_TEXT;
    const int margin = px(painter, INLINE_MARGIN);
    if (run->kind == RUN_TEXT) {
        if (look->search) {
            highlight_matches(layout, painter, piece, box, look);
        }
        font_draw(painter_font(painter, run->style.face), &painter->canvas, (Point){box.x, box.y},
                  piece_characters(layout, piece), ink);
    } else if (run->kind == RUN_RULE) {
        canvas_fill(&painter->canvas, rect_centred(box, box.width, px(painter, 1)),
                    colour_mixed(paper, ink, 64));
    } else if (run->kind == RUN_BUTTON) {
        draw_button(painter, rect_inset(box, margin, margin), key_label(run->key).text,
                    BUTTON_PRIMARY);
        if (run == look->focused_button) {
            canvas_outline_rounded(&painter->canvas, rect_inset(box, -1, -1),
                                   px(painter, THEME_RADIUS) + margin, margin, THEME_TEXT);
        }
    } else if (look->draw_picture) {
        look->draw_picture(look->context, &painter->canvas, rect_inset(box, margin, margin), run);
    }
}

// Pieces are in order of line, and no line is as tall as the canvas, so a search on the tops of
// pieces may start a canvas early and miss nothing.
static size_t first_piece_near(const TextLayout *layout, int y) {
    size_t low = 0;
    for (size_t high = layout->pieces.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (layout->pieces.items[middle].box.y < y) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

void text_layout_draw(const TextLayout *layout, const Painter *painter, Point origin,
                      const TextLook *look) {
    const Rect clip = painter->canvas.clip;
    const int reach = painter->canvas.image.height;
    for (size_t i = first_piece_near(layout, clip.y - origin.y - reach); i < layout->pieces.count;
         i++) {
        const TextPiece *piece = &layout->pieces.items[i];
        const Rect box = {piece->box.x + origin.x, piece->box.y + origin.y, piece->box.width,
                          piece->box.height};
        if (box.y > rect_bottom(clip) + reach) {
            break;
        }
        if (!rect_is_empty(rect_intersection(box, clip))) {
            draw_piece(layout, painter, piece, box, look);
        }
    }
}

static bool ends_paragraph(const Run *run) {
    return run->kind == RUN_LINE_BREAK || run->kind == RUN_RULE;
}

// A button that is alone in its paragraph has its whole row, and the rows that its answer wraps to.
static Rect reach_of_button(const TextLayout *layout, const TextPiece *button) {
    const Run *runs = layout->text->runs.items;
    const Run *first = button->run;
    const Run *last = button->run;
    for (; first > runs && !ends_paragraph(first - 1); first--) {
        if (first[-1].kind == RUN_BUTTON) {
            return button->box;
        }
    }
    for (; last + 1 < runs + layout->text->runs.count && !ends_paragraph(last + 1); last++) {
        if (last[1].kind == RUN_BUTTON) {
            return button->box;
        }
    }
    Rect reach = {0, button->box.y, layout->width, button->box.height};
    const TextPiece *end = layout->pieces.items + layout->pieces.count;
    for (const TextPiece *piece = button; piece < end && piece->run <= last; piece++) {
        reach = rect_union(reach, piece->box);
    }
    return reach;
}

const Run *text_layout_button_at(const TextLayout *layout, Point point) {
    for (size_t i = 0; i < layout->pieces.count; i++) {
        const TextPiece *piece = &layout->pieces.items[i];
        if (piece->run->kind == RUN_BUTTON &&
            rect_contains(reach_of_button(layout, piece), point)) {
            return piece->run;
        }
    }
    return NULL;
}

int text_layout_y_of(const TextLayout *layout, size_t offset) {
    for (size_t i = 0; i < layout->pieces.count; i++) {
        const TextPiece *piece = &layout->pieces.items[i];
        if (piece->run->kind == RUN_TEXT && piece->start + piece->size > offset) {
            return piece->box.y;
        }
    }
    return layout->height;
}
