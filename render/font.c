#include "render/font.h"

#include <stdlib.h>

#include "render/sdl.h"

enum {
    PAGE_SIZE = 256,
    PAGE_COUNT = 0x110000 / PAGE_SIZE,
    KERNED_CHARACTERS = 128,
    SMALLEST_SIZE = 4,
    LARGEST_SIZE = 256,
    FALLBACK_SIZE = 14,
    // Far beyond any window, and far short of overflow.
    WIDEST_TEXT = 1 << 28,
};

typedef enum {
    TYPEFACE_REGULAR,
    TYPEFACE_BOLD,
    TYPEFACE_FIXED,
    TYPEFACE_COUNT,
} Typeface;

#define TEXT_FAMILIES "Inter,Noto Sans,Cantarell,Helvetica Neue,DejaVu Sans,sans\\-serif"

static const char *const patterns[TYPEFACE_COUNT] = {
    TEXT_FAMILIES ":scalable=true",
    TEXT_FAMILIES ":bold:scalable=true",
    "DejaVu Sans Mono,Menlo,monospace:scalable=true",
};

typedef struct {
    bool loaded;
    int advance;
    Rect box; // of the mask, from the pen at the top of the line
    uint8_t *mask;
} Glyph;

struct Font {
    Typeface typeface;
    int size;
    TTF_Font *face;
    Arena arena;
    Glyph *pages[PAGE_COUNT];
    bool kerning_known[KERNED_CHARACTERS][KERNED_CHARACTERS];
    int16_t kerning[KERNED_CHARACTERS][KERNED_CHARACTERS];
};

struct Fonts {
    struct {
        char *path;
        int index;
    } files[TYPEFACE_COUNT];
    LIST(Font *) opened;
};

static void find_file(Fonts *fonts, FcConfig *config, Typeface typeface) {
    FcPattern *pattern = FcNameParse((const FcChar8 *)patterns[typeface]);
    if (!pattern) {
        return;
    }
    FcConfigSubstitute(config, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcResult result;
    FcPattern *match = FcFontMatch(config, pattern, &result);
    FcChar8 *path;
    if (match && FcPatternGetString(match, FC_FILE, 0, &path) == FcResultMatch) {
        fonts->files[typeface].path = copy_string((const char *)path);
        FcPatternGetInteger(match, FC_INDEX, 0, &fonts->files[typeface].index);
    }
    if (match) {
        FcPatternDestroy(match);
    }
    FcPatternDestroy(pattern);
}

static Font *open_font(Fonts *fonts, Typeface typeface, int size) {
    const char *path = fonts->files[typeface].path;
    TTF_Font *face = path ? TTF_OpenFontIndex(path, size, fonts->files[typeface].index) : NULL;
    if (!face) {
        return NULL;
    }
    TTF_SetFontHinting(face, TTF_HINTING_LIGHT);
    Font *font = allocate(1, sizeof *font);
    font->typeface = typeface;
    font->size = size;
    font->face = face;
    LIST_ADD(fonts->opened, font);
    return font;
}

Fonts *fonts_open(Report *report) {
    if (TTF_Init() != 0) {
        report_set_error(report, "cannot start drawing text: %s", SDL_GetError());
        return NULL;
    }
    Fonts *fonts = allocate(1, sizeof *fonts);
    FcConfig *config = FcInitLoadConfigAndFonts();
    if (config) {
        for (Typeface typeface = 0; typeface < TYPEFACE_COUNT; typeface++) {
            find_file(fonts, config, typeface);
        }
        FcConfigDestroy(config);
    }
    if (!open_font(fonts, TYPEFACE_REGULAR, FALLBACK_SIZE)) {
        report_set_error(report, "no font is installed; on Debian or Ubuntu, install the package "
                                 "fonts-dejavu-core");
        fonts_close(fonts);
        return NULL;
    }
    return fonts;
}

void fonts_close(Fonts *fonts) {
    if (!fonts) {
        return;
    }
    for (size_t i = 0; i < fonts->opened.count; i++) {
        TTF_CloseFont(fonts->opened.items[i]->face);
        arena_free(&fonts->opened.items[i]->arena);
        free(fonts->opened.items[i]);
    }
    for (Typeface typeface = 0; typeface < TYPEFACE_COUNT; typeface++) {
        free(fonts->files[typeface].path);
    }
    free(fonts->opened.items);
    free(fonts);
    TTF_Quit();
}

Font *fonts_get(Fonts *fonts, Face face, int size) {
    const Typeface typeface = face == FACE_FIXED                          ? TYPEFACE_FIXED
                              : face == FACE_BOLD || face == FACE_HEADING ? TYPEFACE_BOLD
                                                                          : TYPEFACE_REGULAR;
    size = clamped(size, SMALLEST_SIZE, LARGEST_SIZE);
    for (size_t i = 0; i < fonts->opened.count; i++) {
        if (fonts->opened.items[i]->typeface == typeface && fonts->opened.items[i]->size == size) {
            return fonts->opened.items[i];
        }
    }
    Font *font = open_font(fonts, typeface, size);
    return font ? font : fonts->opened.items[0];
}

int font_height(const Font *font) {
    return TTF_FontHeight(font->face);
}

int font_ascent(const Font *font) {
    return TTF_FontAscent(font->face);
}

static void load_glyph(Font *font, uint32_t character, Glyph *glyph) {
    int left = 0;
    int top = 0;
    glyph->loaded = true;
    TTF_GlyphMetrics32(font->face, character, &left, NULL, NULL, &top, &glyph->advance);
    // White on black, so that each pixel's palette index is its coverage.
    SDL_Surface *surface = TTF_RenderGlyph32_Shaded(
        font->face, character, (SDL_Color){255, 255, 255, 255}, (SDL_Color){0, 0, 0, 255});
    if (!surface) {
        return;
    }
    glyph->box =
        (Rect){least_of(left, 0), least_of(font_ascent(font) - top, 0), surface->w, surface->h};
    glyph->mask = arena_allocate(&font->arena, (size_t)surface->w, (size_t)surface->h);
    for (int y = 0; y < surface->h; y++) {
        memcpy(glyph->mask + y * surface->w, (const uint8_t *)surface->pixels + y * surface->pitch,
               (size_t)surface->w);
    }
    SDL_FreeSurface(surface);
}

static const Glyph *find_glyph(Font *font, uint32_t character) {
    Glyph **page = &font->pages[character / PAGE_SIZE];
    if (!*page) {
        *page = arena_allocate(&font->arena, PAGE_SIZE, sizeof **page);
    }
    Glyph *glyph = &(*page)[character % PAGE_SIZE];
    if (!glyph->loaded) {
        load_glyph(font, character, glyph);
    }
    return glyph;
}

static int kerning(Font *font, uint32_t before, uint32_t after) {
    if (!before || before >= KERNED_CHARACTERS || after >= KERNED_CHARACTERS) {
        return 0;
    }
    if (!font->kerning_known[before][after]) {
        font->kerning_known[before][after] = true;
        font->kerning[before][after] =
            (int16_t)TTF_GetFontKerningSizeGlyphs32(font->face, before, after);
    }
    return font->kerning[before][after];
}

// Steps through text, a glyph at a time.
typedef struct {
    Bytes rest;
    uint32_t character;
    int start; // of the latest glyph
    int end;
} Pen;

static const Glyph *advance(Font *font, Pen *pen) {
    uint32_t character = utf8_next(&pen->rest);
    character = character < ' ' ? REPLACEMENT_CHARACTER : character;
    const Glyph *glyph = find_glyph(font, character);
    pen->start = pen->end + kerning(font, pen->character, character);
    pen->end = least_of(pen->start + glyph->advance, WIDEST_TEXT);
    pen->character = character;
    return glyph;
}

int font_width(Font *font, Bytes text) {
    Pen pen = {.rest = text};
    while (pen.rest.size) {
        advance(font, &pen);
    }
    return pen.end;
}

size_t font_fit(Font *font, Bytes text, int width) {
    Pen pen = {.rest = text};
    while (pen.rest.size) {
        const size_t fitting = text.size - pen.rest.size;
        advance(font, &pen);
        if (pen.end > width) {
            return fitting;
        }
    }
    return text.size;
}

int font_draw(Font *font, const Canvas *canvas, Point at, Bytes text, Colour colour) {
    Pen pen = {.rest = text};
    while (pen.rest.size) {
        const Glyph *glyph = advance(font, &pen);
        Rect box = glyph->box;
        box.x += at.x + pen.start;
        box.y += at.y;
        canvas_mask(canvas, box, glyph->mask, colour);
    }
    return pen.end;
}
