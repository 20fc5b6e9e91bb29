// The classes and pictures of a converted set, made as its levels ask for them.
#pragma once

#include "data/mb/set.h"
#include "render/viewer/sprites.h"

// What a class does.
typedef enum {
    ROLE_WALKER,
    ROLE_GROUND,
    ROLE_OBSTACLE,
    ROLE_DOOR,      // fills its square
    ROLE_EDGE_WALL, // Misc1 has bit d for each direction d that it bars
    ROLE_EDGE_DOOR, // half of one, on the side that LastDir gives
    ROLE_TRIM,      // only a picture
    ROLE_THING,     // Misc1 is the level string that describes it
    ROLE_FURNITURE, // the same, and it blocks
    ROLE_SIGN,      // Misc1 is the level string that it speaks
    ROLE_EXIT,      // Misc1 is the level that it leads to, from 0
    ROLE_GOAL,
    ROLE_COUNT,
} Role;

enum {
    ORIGINAL_MAX_PICTURES = MB_AVAILABILITY_SIZE,
};

typedef struct {
    Role role;
    const char *name; // in words, such as "Cave wall"
    LIST(uint16_t) pictures;
} CastMember;

// Start it as {0}.
typedef struct {
    SpriteIndex pictures;
    LIST(CastMember) classes; // by id
    LIST(MbObject) objects;   // by picture and then role: the class and image that show it, from 1
} Cast;

// An object that plays the role and shows the sprite, with no place yet. `name` must last.
MbObject cast_object(Cast *cast, Role role, const char *name, const Sprite *sprite);
// Draws the pictures and compiles the classes.
bool cast_store(const Cast *cast, MbSet *set, Report *report);
void cast_free(Cast *cast);

// Draws sprites at each size, in the format's palette.
void store_pictures(const Sprite *sprites, size_t count, MbSet *set);
