// What each kind of thing looks like.
#include "render/viewer/shapes.h"
#include "render/viewer/sprites.h"

#define HOSTILE 0xFFB8302EU
#define HAZARD 0xFFF08A24U
#define STONE 0xFF8D9099U

#define TOKEN DISC(INK, 8, 8, 7.6F), DISC(MAIN, 8, 8, 6.8F)
#define HERO_TOKEN DISC(INK, 8, 8, 7.2F), DISC(BRASS, 8, 8, 6.6F), DISC(MAIN, 8, 8, 5.7F)
#define PLAQUE ROUNDED(INK, 3, 1, 1, 14, 14), ROUNDED(MAIN, 2.3F, 1.8F, 1.8F, 12.4F, 12.4F)
#define EYES(y) DISC(DEEP, 6.5F, y, 0.95F), DISC(DEEP, 9.5F, y, 0.95F)
#define POINTED_HAT                                     \
    POLYGON(WHITE, 8.6F, 3, 10.7F, 10.3F, 5.3F, 10.3F), \
        LINE(WHITE, 1.3F, 4.4F, 10.7F, 11.6F, 10.7F), DISC(MAIN, 8.1F, 8, 0.8F)
#define SLAB(width, height)                                                                        \
    ROUNDED(SHADOW, 2, 3, 3, (width)-4, (height)-4), ROUNDED(INK, 2, 2, 2, (width)-4, (height)-4), \
        ROUNDED(MAIN, 1.5F, 3, 3, (width)-6, (height)-6)
#define PLANKS \
    BOX(DARK, 3, 9, 42, 0.7F), BOX(DARK, 3, 15.6F, 42, 0.7F), BOX(DARK, 3, 22.3F, 42, 0.7F)
#define SWORD_AT(x)                                                                  \
    LINE(STEEL, 1.4F, x, 4.5F, x, 9.5F), LINE(BRASS, 1, (x)-2, 9.8F, (x) + 2, 9.8F), \
        LINE(BRASS, 1, x, 10, x, 12)
#define BOOKS_AT(x)                                                             \
    BOX(0xFFC0504A, x, 4.5F, 2.5F, 7), BOX(0xFF5B8FD0, (x) + 3, 5.5F, 2.5F, 6), \
        BOX(PALE_WOOD, (x) + 6, 4.5F, 2, 7), BOX(0xFF62AE6B, (x) + 8.5F, 5, 2.5F, 6.5F)

typedef enum {
    FACES_NOWHERE,
    FACES_BY_TURNING, // drawn facing south
    FACES_BY_POINTER,
} FacingStyle;

typedef struct {
    Colour colour;
    int columns, rows; // as drawn, never taller than wide
    FacingStyle facing;
    const Shape *shapes;
} IconArt;

// clang-format off
static const Shape *const pointer = SHAPES(
    POLYGON(INK, 3.4F, 12, 12.6F, 12, 8, 16.6F), POLYGON(WHITE, 5.2F, 12.7F, 10.8F, 12.7F, 8, 15.6F));

static const IconArt icons[ICON_COUNT] = {
    [ICON_UNKNOWN] = {0xFFD63FA8, 1, 1, FACES_NOWHERE, SHAPES(PLAQUE,
        LINE(WHITE, 1.5F, 5.7F, 5.8F, 7, 4.3F, 9.2F, 4.3F, 10.3F, 6, 8, 8.2F, 8, 9.2F),
        DISC(WHITE, 8, 11.8F, 1))},
    [ICON_POINT] = {0xFF6FB7F5, 1, 1, FACES_NOWHERE, SHAPES(DISC(INK, 8, 8, 4.4F), DISC(MAIN, 8, 8, 3.4F))},
    [ICON_SPECIAL] = {0xFF7FF0F0, 1, 1, FACES_NOWHERE, SHAPES(
        POLYGON(0xC017151C, 8, 2, 10, 6, 14, 8, 10, 10, 8, 14, 6, 10, 2, 8, 6, 6),
        POLYGON(MAIN, 8, 3.8F, 9.3F, 6.7F, 12.2F, 8, 9.3F, 9.3F, 8, 12.2F, 6.7F, 9.3F, 3.8F, 8, 6.7F, 6.7F))},
    [ICON_TREASURE] = {BRASS, 1, 1, FACES_NOWHERE, SHAPES(
        POLYGON(INK, 4, 2.5F, 12, 2.5F, 15.2F, 6.6F, 8, 15, 0.8F, 6.6F),
        POLYGON(MAIN, 4.5F, 3.5F, 11.5F, 3.5F, 13.9F, 6.6F, 8, 13.5F, 2.1F, 6.6F),
        POLYGON(PALE, 4.5F, 3.5F, 11.5F, 3.5F, 13.9F, 6.6F, 2.1F, 6.6F),
        POLYGON(DARK, 10, 6.6F, 13.9F, 6.6F, 8, 13.5F))},
    [ICON_WARNING] = {HAZARD, 1, 1, FACES_NOWHERE, SHAPES(
        POLYGON(INK, 8, 0.6F, 15.8F, 14.5F, 0.2F, 14.5F), POLYGON(MAIN, 8, 2.6F, 14.1F, 13.5F, 1.9F, 13.5F),
        LINE(INK, 1.5F, 8, 6.4F, 8, 9.5F), DISC(INK, 8, 11.8F, 0.9F))},
    [ICON_ARRIVAL] = {HOSTILE, 1, 1, FACES_NOWHERE, SHAPES(
        RING(MAIN, 1.1F, 8, 8, 5.2F), DISC(MAIN, 8, 8, 1.7F))},
    [ICON_DOOR] = {0xFFD9822B, 1, 1, FACES_NOWHERE, SHAPES(
        ROUNDED(INK, 2.5F, 3, 1.5F, 10, 13), ROUNDED(MAIN, 2, 4, 2.5F, 8, 11), DISC(INK, 10, 8.5F, 0.9F))},
    [ICON_SIGN] = {0xFFF6E3AE, 1, 1, FACES_NOWHERE, SHAPES(
        ROUNDED(INK, 1.5F, 1.5F, 2, 13, 9.5F), ROUNDED(MAIN, 1, 2.5F, 3, 11, 7.5F),
        LINE(DEEP, 0.9F, 4.5F, 5.5F, 11.5F, 5.5F), LINE(DEEP, 0.9F, 4.5F, 8, 9.5F, 8))},
    [ICON_ITEM] = {0xFFE9C98B, 1, 1, FACES_NOWHERE, SHAPES(
        DISC(INK, 8, 9.5F, 4.4F), POLYGON(INK, 4.4F, 2.5F, 11.6F, 2.5F, 8, 8.5F), DISC(MAIN, 8, 9.5F, 3.5F),
        POLYGON(MAIN, 6, 3.4F, 10, 3.4F, 8, 7), LINE(HOSTILE, 1, 6.6F, 6, 9.4F, 6))},
    [ICON_WEAPON] = {STEEL, 1, 1, FACES_NOWHERE, SHAPES(
        LINE(INK, 3.4F, 3.5F, 12.5F, 12.5F, 3.5F), LINE(INK, 3, 4.2F, 8.2F, 7.8F, 11.8F),
        LINE(MAIN, 1.7F, 6, 10, 12.5F, 3.5F), LINE(BRASS, 1.3F, 4.2F, 8.2F, 7.8F, 11.8F),
        LINE(BRASS, 1.3F, 3.5F, 12.5F, 6, 10))},
    [ICON_ARMOUR] = {0xFF7FA9DB, 1, 1, FACES_NOWHERE, SHAPES(
        POLYGON(INK, 3, 3.5F, 8, 2.2F, 13, 3.5F, 12.4F, 10.2F, 8, 14.2F, 3.6F, 10.2F),
        POLYGON(MAIN, 4, 4.2F, 8, 3.2F, 12, 4.2F, 11.5F, 9.8F, 8, 13, 4.5F, 9.8F),
        POLYGON(PALE, 4, 4.2F, 8, 3.2F, 8, 13, 4.5F, 9.8F))},
    [ICON_POTION] = {0xFFE8549A, 1, 1, FACES_NOWHERE, SHAPES(
        DISC(INK, 8, 9.8F, 4.3F), BOX(INK, 5.8F, 2, 4.4F, 5), BOX(WHITE, 6.8F, 3, 2.4F, 4),
        DISC(MAIN, 8, 9.8F, 3.4F), DISC(WHITE, 6.8F, 8.8F, 0.8F))},
    [ICON_GOLD] = {BRASS, 1, 1, FACES_NOWHERE, SHAPES(
        DISC(INK, 10, 6.5F, 3.9F), DISC(DARK, 10, 6.5F, 3), DISC(INK, 6.5F, 9.5F, 4.1F),
        DISC(MAIN, 6.5F, 9.5F, 3.2F), RING(DARK, 0.7F, 6.5F, 9.5F, 2))},
    [ICON_START] = {0xFF1FA85A, 1, 1, FACES_NOWHERE, SHAPES(
        DISC(INK, 8, 8, 7.8F), DISC(WHITE, 8, 8, 7.1F), DISC(MAIN, 8, 8, 6.1F),
        LINE(WHITE, 1.1F, 6, 4.2F, 6, 12), POLYGON(WHITE, 6, 3.9F, 12.2F, 6.4F, 6, 9))},
    [ICON_ENTRANCE] = {BRASS, 1, 1, FACES_NOWHERE, SHAPES(
        ROUNDED(INK, 3.5F, 0, 0, 16, 16), ROUNDED(MAIN, 2.8F, 1, 1, 14, 14),
        POLYGON(INK, 8, 2.6F, 13.8F, 8.2F, 2.2F, 8.2F), BOX(INK, 4, 8, 8, 5), BOX(MAIN, 7, 9.3F, 2, 3.7F))},
    [ICON_WAY_IN] = {0xFF2F7FDB, 1, 1, FACES_BY_TURNING, SHAPES(PLAQUE,
        LINE(WHITE, 1.6F, 8, 4.2F, 8, 11), LINE(WHITE, 1.6F, 4.8F, 8.2F, 8, 11.5F, 11.2F, 8.2F))},
    [ICON_STAIRS] = {0xFF2F7FDB, 1, 1, FACES_NOWHERE, SHAPES(PLAQUE,
        POLYGON(WHITE, 3.5F, 12.5F, 3.5F, 9.5F, 6.5F, 9.5F, 6.5F, 6.5F, 9.5F, 6.5F, 9.5F, 3.5F, 12.5F, 3.5F,
                12.5F, 12.5F))},
    [ICON_TELEPORT] = {0xFF7B3FD6, 1, 1, FACES_NOWHERE, SHAPES(PLAQUE,
        RING(PALE, 1, 8, 8, 5.2F), RING(WHITE, 1, 8, 8, 3.2F), DISC(WHITE, 8, 8, 1.1F))},
    [ICON_BARBARIAN] = {0xFFC4452C, 1, 1, FACES_BY_POINTER, SHAPES(HERO_TOKEN,
        LINE(WHITE, 1.5F, 5.2F, 10.8F, 11, 5), LINE(WHITE, 1.1F, 5.2F, 7.8F, 8.2F, 10.8F))},
    [ICON_DWARF] = {0xFF8F5A1E, 1, 1, FACES_BY_POINTER, SHAPES(HERO_TOKEN,
        LINE(WHITE, 1.1F, 8, 4, 8, 12), POLYGON(WHITE, 8, 6.8F, 4.8F, 4.4F, 4, 6.8F, 4.8F, 9.2F),
        POLYGON(WHITE, 8, 6.8F, 11.2F, 4.4F, 12, 6.8F, 11.2F, 9.2F))},
    [ICON_ELF] = {0xFF16895C, 1, 1, FACES_BY_POINTER, SHAPES(HERO_TOKEN,
        LINE(WHITE, 1.1F, 6.8F, 4, 9, 5.7F, 9.7F, 8, 9, 10.3F, 6.8F, 12), LINE(WHITE, 0.5F, 6.8F, 4, 6.8F, 12),
        LINE(WHITE, 0.8F, 4, 8, 11, 8), POLYGON(WHITE, 10.6F, 6.7F, 12.9F, 8, 10.6F, 9.3F))},
    [ICON_WIZARD] = {0xFF3459C9, 1, 1, FACES_BY_POINTER, SHAPES(HERO_TOKEN, POINTED_HAT)},
    [ICON_PERSON] = {0xFF1F8E9E, 1, 1, FACES_NOWHERE, SHAPES(TOKEN,
        DISC(WHITE, 8, 5.6F, 2.2F), ROUNDED(WHITE, 2.2F, 4.4F, 8.4F, 7.2F, 4.2F))},
    [ICON_MONSTER] = {HOSTILE, 1, 1, FACES_NOWHERE, SHAPES(TOKEN,
        POLYGON(WHITE, 4, 3, 7, 5.8F, 9, 5.8F, 12, 3, 11.8F, 9.5F, 8, 13.3F, 4.2F, 9.5F),
        LINE(DEEP, 1.1F, 5.7F, 7.8F, 7, 8.7F), LINE(DEEP, 1.1F, 10.3F, 7.8F, 9, 8.7F))},
    [ICON_UNDEAD] = {0xFF463A5C, 1, 1, FACES_NOWHERE, SHAPES(TOKEN,
        DISC(WHITE, 8, 7, 3.9F), ROUNDED(WHITE, 0.8F, 5.7F, 9, 4.6F, 3.6F), DISC(DEEP, 6.4F, 7.3F, 1.15F),
        DISC(DEEP, 9.6F, 7.3F, 1.15F), LINE(DEEP, 0.5F, 7.2F, 11, 7.2F, 12.6F),
        LINE(DEEP, 0.5F, 8.8F, 11, 8.8F, 12.6F))},
    [ICON_HUMANOID] = {HOSTILE, 1, 1, FACES_NOWHERE, SHAPES(TOKEN,
        POLYGON(WHITE, 2, 5.2F, 8, 6.5F, 14, 5.2F, 11, 9.5F, 5, 9.5F), DISC(WHITE, 8, 8.3F, 3.8F), EYES(7.5F),
        LINE(DEEP, 0.7F, 6.2F, 9.6F, 6.6F, 10.5F, 9.4F, 10.5F, 9.8F, 9.6F))},
    [ICON_WARRIOR] = {HOSTILE, 1, 1, FACES_NOWHERE, SHAPES(TOKEN,
        DISC(WHITE, 8, 7, 3.7F), POLYGON(WHITE, 4.3F, 7, 11.7F, 7, 11.7F, 11.5F, 8, 13, 4.3F, 11.5F),
        LINE(DEEP, 1.3F, 5.8F, 7.5F, 10.2F, 7.5F), LINE(MAIN, 1.3F, 8, 8.4F, 8, 13))},
    [ICON_SORCERER] = {HOSTILE, 1, 1, FACES_NOWHERE, SHAPES(TOKEN, POINTED_HAT)},
    [ICON_BEAST] = {HOSTILE, 1, 1, FACES_NOWHERE, SHAPES(TOKEN,
        DISC(WHITE, 8, 10, 2.6F), DISC(WHITE, 4.2F, 7.8F, 1.25F), DISC(WHITE, 6.5F, 5.2F, 1.3F),
        DISC(WHITE, 9.5F, 5.2F, 1.3F), DISC(WHITE, 11.8F, 7.8F, 1.25F))},
    [ICON_PIT_TRAP] = {HAZARD, 1, 1, FACES_NOWHERE, SHAPES(PLAQUE, DISC(DARK, 8, 8, 5.2F), DISC(INK, 8, 8, 4.2F))},
    [ICON_SPEAR_TRAP] = {HAZARD, 1, 1, FACES_NOWHERE, SHAPES(PLAQUE,
        POLYGON(INK, 3, 12.5F, 4.7F, 5, 6.3F, 11, 8, 3, 9.7F, 11, 11.3F, 5, 13, 12.5F))},
    [ICON_ROCK_TRAP] = {HAZARD, 1, 1, FACES_NOWHERE, SHAPES(PLAQUE,
        POLYGON(INK, 4.2F, 10, 6.2F, 7.2F, 10.2F, 7.2F, 11.8F, 10.4F, 9.8F, 13, 5.8F, 13),
        LINE(INK, 0.9F, 5.5F, 3.8F, 5.5F, 5.8F), LINE(INK, 0.9F, 8, 3.2F, 8, 5.5F),
        LINE(INK, 0.9F, 10.5F, 3.8F, 10.5F, 5.8F))},
    [ICON_WEB] = {WHITE, 1, 1, FACES_NOWHERE, SHAPES(
        LINE(MAIN, 0.6F, 1.5F, 1.5F, 14.5F, 14.5F), LINE(MAIN, 0.6F, 14.5F, 1.5F, 1.5F, 14.5F),
        LINE(MAIN, 0.6F, 8, 0.5F, 8, 15.5F), LINE(MAIN, 0.6F, 0.5F, 8, 15.5F, 8), RING(MAIN, 0.6F, 8, 8, 3.2F),
        RING(MAIN, 0.6F, 8, 8, 6))},
    [ICON_FIRE] = {FLAME, 1, 1, FACES_NOWHERE, SHAPES(
        DISC(MAIN, 8, 10.3F, 4.6F), POLYGON(MAIN, 3.4F, 10, 4.2F, 4.5F, 6.2F, 6.5F, 8.5F, 1, 12.5F, 9.2F),
        DISC(BRASS, 8, 11.5F, 2.4F), POLYGON(BRASS, 5.8F, 10.6F, 8.3F, 6.5F, 10.2F, 10.6F))},
    [ICON_BARRIER] = {0xFF62B8FF, 1, 1, FACES_NOWHERE, SHAPES(
        ROUNDED(0x9017151C, 2, 0.5F, 0.5F, 15, 15), LINE(MAIN, 1.2F, 2, 5.5F, 5, 3, 8, 5.5F, 11, 3, 14, 5.5F),
        LINE(PALE, 1.2F, 2, 9.3F, 5, 6.8F, 8, 9.3F, 11, 6.8F, 14, 9.3F),
        LINE(MAIN, 1.2F, 2, 13, 5, 10.5F, 8, 13, 11, 10.5F, 14, 13))},
    [ICON_STAIN] = {0xFFA82626, 1, 1, FACES_NOWHERE, SHAPES(
        DISC(MAIN, 7, 8, 3), DISC(MAIN, 10, 9.5F, 2.2F), DISC(MAIN, 12, 5, 1), DISC(MAIN, 4, 12.3F, 0.9F))},
    [ICON_BONES] = {WHITE, 1, 1, FACES_NOWHERE, SHAPES(
        LINE(SHADOW, 3, 4.5F, 12, 11.5F, 5), LINE(MAIN, 1.5F, 4.5F, 11.5F, 11.5F, 4.5F), DISC(MAIN, 3.7F, 10.9F, 1.2F),
        DISC(MAIN, 5.1F, 12.3F, 1.2F), DISC(MAIN, 10.9F, 3.7F, 1.2F), DISC(MAIN, 12.3F, 5.1F, 1.2F))},
    [ICON_STONES] = {0xFF5E6068, 1, 1, FACES_NOWHERE, SHAPES(
        DISC(MAIN, 5.5F, 10, 2.4F), DISC(DARK, 10.5F, 11, 1.8F), DISC(LIGHT, 9.3F, 6, 2))},
    [ICON_CRATE] = {0xFFC79652, 1, 1, FACES_NOWHERE, SHAPES(SLAB(16, 16),
        LINE(DEEP, 0.9F, 3.5F, 3.5F, 12.5F, 12.5F), LINE(DEEP, 0.9F, 12.5F, 3.5F, 3.5F, 12.5F))},
    [ICON_BARREL] = {0xFFB27A3E, 1, 1, FACES_NOWHERE, SHAPES(
        ROUNDED(INK, 4, 3, 1.5F, 10, 13), ROUNDED(MAIN, 3.3F, 4, 2.5F, 8, 11), BOX(DEEP, 4, 5, 8, 1),
        BOX(DEEP, 4, 10, 8, 1))},
    [ICON_ROCK] = {0xFF666A75, 1, 1, FACES_NOWHERE, SHAPES(ROUNDED(INK, 1.5F, 0.5F, 0.5F, 15, 15),
        POLYGON(LIGHT, 1.5F, 1.5F, 9, 1.5F, 7.5F, 6.5F, 1.5F, 8), POLYGON(MAIN, 10, 1.5F, 14.5F, 1.5F, 14.5F, 8.5F, 8.5F, 6.8F),
        POLYGON(MAIN, 1.5F, 9, 6, 7.9F, 7, 14.5F, 1.5F, 14.5F), POLYGON(DARK, 7, 7.7F, 8.2F, 7.7F, 14.5F, 9.5F, 14.5F, 14.5F, 8, 14.5F))},
    [ICON_TABLE] = {0xFFB07C45, 3, 2, FACES_NOWHERE, SHAPES(SLAB(48, 32), PLANKS,
        DISC(DEEP, 14, 13, 4.2F), DISC(STEEL, 14, 13, 3.5F), RING(STONE, 0.6F, 14, 13, 2.3F),
        DISC(DEEP, 33, 19, 4.2F), DISC(STEEL, 33, 19, 3.5F), RING(STONE, 0.6F, 33, 19, 2.3F),
        DISC(DEEP, 24, 10, 2), DISC(BRASS, 24, 10, 1.4F))},
    [ICON_RACK] = {0xFF6E4526, 3, 2, FACES_NOWHERE, SHAPES(SLAB(48, 32), PLANKS,
        ROUNDED(PALE_WOOD, 1.5F, 5, 4, 4, 24), ROUNDED(PALE_WOOD, 1.5F, 39, 4, 4, 24),
        LINE(STEEL, 0.9F, 9, 10, 15, 11), LINE(STEEL, 0.9F, 9, 22, 15, 21), LINE(STEEL, 0.9F, 39, 10, 33, 11),
        LINE(STEEL, 0.9F, 39, 22, 33, 21), RING(STEEL, 1, 17, 11, 2.4F), RING(STEEL, 1, 17, 21, 2.4F),
        RING(STEEL, 1, 31, 11, 2.4F), RING(STEEL, 1, 31, 21, 2.4F), DISC(HOSTILE, 24, 16, 2.3F))},
    [ICON_ALCHEMY] = {0xFF7A5233, 3, 2, FACES_NOWHERE, SHAPES(SLAB(48, 32), PLANKS,
        BOX(INK, 7, 9, 17, 14), BOX(WHITE, 8, 10, 7.2F, 12), BOX(WHITE, 15.8F, 10, 7.2F, 12),
        LINE(STONE, 0.6F, 9.5F, 13, 13.8F, 13), LINE(STONE, 0.6F, 9.5F, 16, 13.8F, 16),
        LINE(STONE, 0.6F, 9.5F, 19, 13.8F, 19), RING(HOSTILE, 0.7F, 19.4F, 16, 2.4F),
        DISC(INK, 31, 11, 4), DISC(0xFF63D471, 31, 11, 3.2F), DISC(WHITE, 31, 11, 1.2F),
        DISC(INK, 39, 16, 3.4F), DISC(0xFFE8549A, 39, 16, 2.6F), DISC(WHITE, 39, 16, 1),
        DISC(INK, 32, 22, 3.2F), DISC(0xFF62B8FF, 32, 22, 2.4F), DISC(WHITE, 32, 22, 0.9F))},
    [ICON_TOMB] = {STONE, 3, 2, FACES_NOWHERE, SHAPES(SLAB(48, 32),
        POLYGON(DEEP, 6, 11, 15, 6, 42, 10, 42, 22, 15, 26, 6, 21),
        POLYGON(PALE, 7, 11.6F, 15.2F, 7, 41, 10.9F, 41, 21.1F, 15.2F, 25, 7, 20.4F),
        BOX(DEEP, 12, 15, 23, 2), BOX(DEEP, 17, 11, 2, 10))},
    [ICON_FIREPLACE] = {STONE, 3, 1, FACES_NOWHERE, SHAPES(SLAB(48, 16), ROUNDED(INK, 2, 12, 4, 24, 9),
        BOX(DARK, 3, 7.7F, 9, 0.7F), BOX(DARK, 36, 7.7F, 9, 0.7F), DISC(FLAME, 19, 9, 2.8F),
        DISC(FLAME, 29, 9, 2.8F), DISC(FLAME, 24, 8.5F, 3.8F), DISC(BRASS, 24, 9, 2), DISC(BRASS, 19.3F, 9.3F, 1.2F),
        DISC(BRASS, 28.7F, 9.3F, 1.2F))},
    [ICON_CUPBOARD] = {WOOD, 3, 1, FACES_NOWHERE, SHAPES(SLAB(48, 16),
        BOX(LIGHT, 5, 5, 16, 6), BOX(LIGHT, 27, 5, 16, 6), BOX(DEEP, 23.6F, 3, 0.8F, 10),
        DISC(BRASS, 22, 8, 1), DISC(BRASS, 26, 8, 1))},
    [ICON_BOOKCASE] = {DARK_WOOD, 3, 1, FACES_NOWHERE, SHAPES(SLAB(48, 16),
        BOOKS_AT(5), BOOKS_AT(18.5F), BOOKS_AT(32))},
    [ICON_ARMOURY] = {DARK_WOOD, 3, 1, FACES_NOWHERE, SHAPES(SLAB(48, 16),
        SWORD_AT(8), SWORD_AT(15), SWORD_AT(33), SWORD_AT(40), DISC(STEEL, 24, 8, 4.2F),
        DISC(HOSTILE, 24, 8, 3.3F), DISC(BRASS, 24, 8, 1.1F))},
    [ICON_CHEST] = {0xFF9C5A22, 1, 1, FACES_BY_TURNING, SHAPES(
        ROUNDED(INK, 2, 1.5F, 3, 13, 10), ROUNDED(MAIN, 1.5F, 2.5F, 4, 11, 8), BOX(BRASS, 4, 4, 1.3F, 8),
        BOX(BRASS, 10.7F, 4, 1.3F, 8), ROUNDED(INK, 1, 6, 9.5F, 4, 5), BOX(BRASS, 7, 10.5F, 2, 3))},
    [ICON_THRONE] = {0xFFB02E3A, 1, 1, FACES_BY_TURNING, SHAPES(
        ROUNDED(INK, 2, 1.5F, 1.5F, 13, 13), ROUNDED(BRASS, 1.3F, 2.5F, 2.5F, 11, 11), BOX(DEEP, 4.5F, 5, 7, 8.5F),
        BOX(MAIN, 5, 6, 6, 7.5F))},
};
// clang-format on

static unsigned turn_to_face(Facing facing) {
    static const unsigned turns[] = {
        [FACING_NORTH] = TURN_MIRROR_Y,
        [FACING_EAST] = TURN_TRANSPOSE,
        [FACING_WEST] = TURN_MIRROR_Y | TURN_TRANSPOSE,
    };
    return turns[facing];
}

void draw_icon(const Image *image, const Sprite *sprite) {
    const IconArt *art = &icons[sprite->id];
    Easel easel = easel_for(image, sprite->colour ? sprite->colour : art->colour);
    easel.units =
        (Spot){(float)(art->columns * UNITS_PER_SQUARE), (float)(art->rows * UNITS_PER_SQUARE)};
    if (art->columns == art->rows) {
        int side = least_of(image->width, image->height);
        easel.area = rect_centred(easel.area, side, side);
    } else if (sprite->rows > sprite->columns) {
        easel.turn = TURN_TRANSPOSE;
    } else if (sprite->rows == sprite->columns) {
        easel.area = rect_centred(easel.area, image->width, image->height * (art->rows + 1) / 4);
    }
    if (art->facing == FACES_BY_TURNING) {
        easel.turn = turn_to_face(sprite->variant);
    }
    draw_shapes(&easel, art->shapes);
    if (art->facing == FACES_BY_POINTER && sprite->variant != FACING_NONE) {
        easel.turn = turn_to_face(sprite->variant);
        draw_shapes(&easel, pointer);
    }
}
