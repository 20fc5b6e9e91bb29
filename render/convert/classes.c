#include "render/convert/classes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "vm/language/language.h"

enum {
    MAX_CLASS_PICTURES = 100,
};

// The denser lies lower. Everything that blocks has a Height, and the walker cannot climb.
static const struct {
    const char *help;
    const char *source;
} roles[ROLE_COUNT] = {
    [ROLE_WALKER] =
        {"This is you. The arrow keys walk, and Space tells what is here.",
         "IsPlayer = true; ReceivesKeys = true; Density = 10\n"
         "var o, heading, answered\n"
         "sub walk {\n"
         "    CurImage = heading / 2\n"
         "    answered = false\n"
         "    ForEachObjAt(o, Xloc, Yloc) {\n"
         "        answered |= SendMessage(o, MSG_LEAVE, heading)\n"
         "    }\n"
         "    if not answered then Move(Self, heading)\n"
         "}\n"
         "sub look {\n"
         "    answered = false\n"
         "    ForEachObjAt(o, 0, Xloc, Yloc) {\n"
         "        answered |= SendMessage(o, MSG_LOOK)\n"
         "    }\n"
         "    ForEachObjAt(o, 0, NewX(Xloc, CurImage * 2), NewY(Yloc, CurImage * 2)) {\n"
         "        answered |= SendMessage(o, MSG_LOOK)\n"
         "    }\n"
         "    if not answered then IgnoreKey\n"
         "}\n"
         "on MSG_KEY {\n"
         "    if Key == KEY_RIGHT {\n"
         "        heading = DirE\n"
         "    } else if Key == KEY_UP {\n"
         "        heading = DirN\n"
         "    } else if Key == KEY_LEFT {\n"
         "        heading = DirW\n"
         "    } else if Key == KEY_DOWN {\n"
         "        heading = DirS\n"
         "    } else if Key == KEY_SPACE {\n"
         "        CallSub look\n"
         "        return\n"
         "    } else {\n"
         "        IgnoreKey\n"
         "        return\n"
         "    }\n"
         "    CallSub walk\n"
         "}\n"},
    [ROLE_GROUND] = {"You can walk here.", "Density = 100\n"},
    [ROLE_OBSTACLE] = {"It blocks the way.", "Density = 100; Height = 1\n"},
    [ROLE_DOOR] = {"It opens when you walk into it.", "Density = 90; Height = 1\n"
                                                      "on MSG_HITBY {\n"
                                                      "    Sound(SND_DOOR)\n"
                                                      "    Destroy(Self)\n"
                                                      "    return Bit15 // the walker tries again\n"
                                                      "}\n"},
    [ROLE_EDGE_WALL] = {"It runs between two squares, and blocks the way.",
                        "Density = 50\n"
                        "on MSG_LEAVE { return Misc1 >> MsgArg1 & 1 }\n"},
    [ROLE_EDGE_DOOR] = {"It stands between two squares, and opens when you walk through.",
                        "Density = 40\n"
                        "var o\n"
                        "on MSG_LEAVE {\n"
                        "    if MsgArg1 != LastDir or CurImage >= 4 then return\n"
                        "    Sound(SND_DOOR)\n"
                        "    CurImage += 4\n"
                        "    ForEachObjAt(o, XDir(Self, DirF), YDir(Self, DirF)) {\n"
                        "        SendMessage(o, MSG_OPEN, LastDir ^ 4)\n"
                        "    }\n"
                        "}\n"
                        "on MSG_OPEN {\n"
                        "    if MsgArg1 == LastDir and CurImage < 4 then CurImage += 4\n"
                        "}\n"},
    [ROLE_TRIM] = {"You can walk through it.", "Density = 40\n"},
    [ROLE_THING] = {"Stand on it or face it, and press Space to learn more.",
                    "Density = 60\n"
                    "on MSG_LOOK { PopupMisc; return true }\n"},
    [ROLE_FURNITURE] = {"It blocks the way.", "Density = 60; Height = 1\n"
                                              "on MSG_LOOK { PopupMisc; return true }\n"},
    [ROLE_SIGN] = {"Walk into it to read it.",
                   "Density = 55; Arrivals = Bit12\n"
                   "// On a wall it is bumped into; on a floor, stepped on.\n"
                   "on MSG_INIT { Height = Misc2 }\n"
                   "on MSG_HITBY, MSG_ARRIVED { PopupMisc }\n"
                   "on MSG_LOOK { PopupMisc; return true }\n"},
    [ROLE_EXIT] = {"It leads to another part of the map.", "Density = 30; Arrivals = Bit12\n"
                                                           "on MSG_ARRIVED { GotoLevel(Misc1) }\n"},
    [ROLE_GOAL] =
        {"Reach it to win.",
         "Density = 30; Arrivals = Bit12\n"
         "var walker\n"
         "on MSG_ARRIVED {\n"
         "    walker = ObjTopAt(Xloc, Yloc)\n"
         "    // Someone who starts here must step off first.\n"
         "    if not ObjClassAt(Class, XDir(walker, DirB), YDir(walker, DirB)) then WinLevel\n"
         "}\n"},
};

static size_t class_with_room(Cast *cast, Role role, const char *name) {
    for (size_t i = 0; i < cast->classes.count; i++) {
        const CastMember *member = &cast->classes.items[i];
        if (member->role == role && strcmp(member->name, name) == 0 &&
            member->pictures.count < MAX_CLASS_PICTURES) {
            return i;
        }
    }
    LIST_ADD(cast->classes, (CastMember){.role = role, .name = name});
    return cast->classes.count - 1;
}

MbObject cast_object(Cast *cast, Role role, const char *name, const Sprite *sprite) {
    size_t picture = sprite_number(&cast->pictures, sprite);
    while (cast->objects.count < (picture + 1) * ROLE_COUNT) {
        LIST_ADD(cast->objects, (MbObject){0});
    }
    MbObject *known = &cast->objects.items[picture * ROLE_COUNT + role];
    if (!known->image) {
        known->class_id = (uint16_t)class_with_room(cast, role, name);
        CastMember *member = &cast->classes.items[known->class_id];
        LIST_ADD(member->pictures, (uint16_t)picture);
        known->image = (uint16_t)member->pictures.count;
    }
    return (MbObject){.class_id = known->class_id, .image = (uint16_t)(known->image - 1)};
}

// "Cave wall" becomes CaveWall, or CaveWall2 if that is the second of its name.
static Bytes class_name(const Cast *cast, size_t id, Arena *arena) {
    const char *words = cast->classes.items[id].name;
    Buffer name = {0};
    for (const char *at = words; *at; at++) {
        if (isalpha((unsigned char)*at)) {
            buffer_add_u8(
                &name, (uint8_t)(at > words && at[-1] == ' ' ? toupper((unsigned char)*at) : *at));
        }
    }
    size_t namesakes = 0;
    for (size_t i = 0; i < id; i++) {
        namesakes += strcmp(cast->classes.items[i].name, words) == 0;
    }
    if (namesakes) {
        buffer_format(&name, "%zu", namesakes + 1);
    }
    Bytes stored = {arena_copy(arena, name.data, name.size), name.size};
    buffer_free(&name);
    return stored;
}

static bool compile_member(const CastMember *member, MbClass *class, MbSet *set,
                           Vocabulary *vocabulary, Report *report) {
    char *text = format_string("description \"\"\"\n[GAME]\n%s. %s\n\"\"\"\n%s", member->name,
                               roles[member->role].help, roles[member->role].source);
    Source source = {member->name, bytes_of_string(text)};
    bool compiled = compile_class(class, &set->arena, &source, vocabulary, report);
    free(text);
    return compiled;
}

bool cast_store(const Cast *cast, MbSet *set, Report *report) {
    store_pictures(cast->pictures.sprites.items, cast->pictures.sprites.count, set);
    set->class_count = cast->classes.count;
    set->classes = arena_allocate(&set->arena, set->class_count, sizeof *set->classes);
    for (size_t i = 0; i < set->class_count; i++) {
        const CastMember *member = &cast->classes.items[i];
        set->classes[i] = (MbClass){
            .name = class_name(cast, i, &set->arena),
            .id = (uint16_t)i,
            .pictures = arena_copy(&set->arena, member->pictures.items,
                                   member->pictures.count * sizeof(uint16_t)),
            .picture_count = member->pictures.count,
        };
    }
    Vocabulary vocabulary;
    vocabulary_start(&vocabulary, set);
    bool compiled = true;
    for (size_t i = 0; compiled && i < set->class_count; i++) {
        compiled =
            compile_member(&cast->classes.items[i], &set->classes[i], set, &vocabulary, report);
    }
    // A map with no walls on its edges has nothing to handle the walker's messages, which is no
    // fault.
    vocabulary_store_messages(&vocabulary, set, &(Report){0});
    vocabulary_free(&vocabulary);
    return compiled;
}

void cast_free(Cast *cast) {
    for (size_t i = 0; i < cast->classes.count; i++) {
        free(cast->classes.items[i].pictures.items);
    }
    free(cast->classes.items);
    free(cast->objects.items);
    sprite_index_free(&cast->pictures);
    *cast = (Cast){0};
}
