// HeroQuest quests, for the commands.
#include <stdlib.h>
#include <strings.h>

#include "app/fields.h"
#include "app/format.h"
#include "data/document.h"
#include "data/file.h"
#include "data/heroquest/quest.h"
#include "data/heroquest/tables.h"

static bool recognise(const Input *input) {
    return quest_recognise(input_bytes(input), false);
}

static bool resembles(const Input *input) {
    bool is_named_so = strncasecmp(path_name(input->path), "QUEST", 5) == 0 &&
                       path_has_extension(input->path, ".bin");
    return quest_recognise(input_bytes(input), is_named_so);
}

typedef struct {
    int x, y; // the square on whose northern or western side it is
    Edge edge;
    Facing side;
} Door;

typedef LIST(Door) Doors;

static Doors find_doors(const Quest *quest) {
    Doors doors = {0};
    for (int y = 0; y < QUEST_HEIGHT; y++) {
        for (int x = 0; x < QUEST_WIDTH; x++) {
            const QuestSquare *square = &quest->squares[y][x];
            if (square->north >= EDGE_DOOR) {
                LIST_ADD(doors, (Door){x, y, square->north, FACING_NORTH});
            }
            if (square->west >= EDGE_DOOR) {
                LIST_ADD(doors, (Door){x, y, square->west, FACING_WEST});
            }
        }
    }
    return doors;
}

static json_t *add_named(json_t *parent, const char *key, const char *name, int x, int y) {
    json_t *fields = field_object(parent, key);
    field_string(fields, "name", name);
    field_integer(fields, "x", x);
    field_integer(fields, "y", y);
    return fields;
}

static void describe_statistics(const QuestMonster *monster, json_t *fields) {
    const QuestMonsterKind *profile = quest_monster_kind(monster->profile);
    field_integer(fields, "picture", monster->picture);
    field_integer(fields, "profile", monster->profile);
    json_object_set_new(fields, "movement",
                        profile ? json_integer(profile->movement) : json_null());
    json_object_set_new(fields, "attack", profile ? json_integer(profile->attack) : json_null());
    json_object_set_new(fields, "defence", profile ? json_integer(profile->defence) : json_null());
    field_integer(fields, "body", monster->body);
    field_integer(fields, "mind", monster->mind);
}

static void describe_monsters(const Quest *quest, json_t *fields) {
    if (quest->monsters.count) {
        json_t *wandering = field_object(fields, "wandering_monster");
        field_string(wandering, "name", quest_monster_name(quest->monsters.items[0].picture).text);
        describe_statistics(&quest->monsters.items[0], wandering);
    } else {
        field_string(fields, "wandering_monster", NULL);
    }
    json_t *monsters = field_array(fields, "monsters");
    for (size_t i = 0; i < quest->monsters.count; i++) {
        const QuestMonster *monster = &quest->monsters.items[i];
        if (monster->flags) {
            json_t *row = add_named(monsters, NULL, quest_monster_name(monster->picture).text,
                                    monster->x, monster->y);
            describe_statistics(monster, row);
            field_integer(row, "flags", monster->flags);
            field_integer(row, "condition", monster->condition);
        }
    }
}

static void describe_rooms(const Quest *quest, json_t *rooms) {
    int squares[QUEST_ROOM_IDS] = {0};
    for (int i = 0; i < QUEST_WIDTH * QUEST_HEIGHT; i++) {
        squares[quest->squares[i / QUEST_WIDTH][i % QUEST_WIDTH].room]++;
    }
    for (int room = 1; room < QUEST_ROOM_IDS; room++) {
        uint8_t treasure = quest->treasure_events[room];
        uint8_t trap = quest->trap_events[room];
        if (squares[room] || treasure || trap) {
            json_t *row = field_object(rooms, NULL);
            field_integer(row, "id", room);
            field_string(row, "name", quest_room_name((uint8_t)room).text);
            field_integer(row, "squares", squares[room]);
            field_string(row, "treasure", treasure ? quest_event_name(treasure).text : NULL);
            field_string(row, "trap", trap ? quest_event_name(trap).text : NULL);
        }
    }
}

static void describe_doors(const Quest *quest, json_t *rows) {
    Doors doors = find_doors(quest);
    for (size_t i = 0; i < doors.count; i++) {
        Door door = doors.items[i];
        field_string(add_named(rows, NULL, edge_name(door.edge), door.x, door.y), "side",
                     facing_name(door.side));
    }
    free(doors.items);
}

static void describe_quest(const Quest *quest, json_t *fields) {
    field_string(fields, "title", quest->title);
    json_t *heroes = field_array(fields, "heroes");
    for (size_t i = 0; i < QUEST_HEROES; i++) {
        const QuestHero *hero = &quest->heroes[i];
        json_t *row = add_named(heroes, NULL, quest_hero_name(i), hero->x, hero->y);
        field_string(row, "facing", hero->facing ? facing_name(hero->facing) : NULL);
        field_integer(row, "facing_byte", hero->frame);
    }
    describe_monsters(quest, fields);
    json_t *objects = field_array(fields, "objects");
    for (size_t i = 0; i < quest->objects.count; i++) {
        QuestObject object = quest->objects.items[i];
        field_integer(
            add_named(objects, NULL, quest_object_name(object.id).text, object.x, object.y), "id",
            object.id);
    }
    describe_doors(quest, field_array(fields, "doors"));
    describe_rooms(quest, field_array(fields, "rooms"));
    json_t *briefing = field_array(fields, "briefing");
    for (size_t i = 0; i < quest->briefing.count; i++) {
        json_t *row = field_object(briefing, NULL);
        field_integer(row, "row", quest->briefing.items[i].row);
        field_integer(row, "column", quest->briefing.items[i].column);
        field_string(row, "text", quest->briefing.items[i].text);
    }
}

static bool describe(const Input *input, json_t *fields, Report *report) {
    Quest quest;
    if (!quest_read(&quest, input_bytes(input), report)) {
        return false;
    }
    describe_quest(&quest, fields);
    quest_free(&quest);
    return true;
}

static void list_quest(const Quest *quest, Buffer *rows) {
    buffer_add_string(rows, "# kind\tx\ty\tname\n");
    for (size_t i = 0; i < QUEST_HEROES; i++) {
        buffer_format(rows, "hero\t%d\t%d\t%s\n", quest->heroes[i].x, quest->heroes[i].y,
                      quest_hero_name(i));
    }
    for (size_t i = 0; i < quest->monsters.count; i++) {
        const QuestMonster *monster = &quest->monsters.items[i];
        if (monster->flags) {
            buffer_format(rows, "monster\t%d\t%d\t%s\n", monster->x, monster->y,
                          quest_monster_name(monster->picture).text);
        }
    }
    for (size_t i = 0; i < quest->objects.count; i++) {
        QuestObject object = quest->objects.items[i];
        buffer_format(rows, "object\t%d\t%d\t%s\n", object.x, object.y,
                      quest_object_name(object.id).text);
    }
    Doors doors = find_doors(quest);
    for (size_t i = 0; i < doors.count; i++) {
        Door door = doors.items[i];
        buffer_format(rows, "%s\t%d\t%d\t%s, %s side\n",
                      door.edge == EDGE_SECRET_DOOR ? "secret-door" : "door", door.x, door.y,
                      edge_name(door.edge), facing_name(door.side));
    }
    free(doors.items);
}

static bool list(const Input *input, Buffer *rows, Report *report) {
    Quest quest;
    if (!quest_read(&quest, input_bytes(input), report)) {
        return false;
    }
    list_quest(&quest, rows);
    quest_free(&quest);
    return true;
}

static void add_event_line(RichText *text, int room, const char *search, uint8_t event) {
    if (event) {
        char *line = format_string("%s, search for %s: %s\n", quest_room_name((uint8_t)room).text,
                                   search, quest_event_name(event).text);
        rich_text_add_string(text, line);
        free(line);
    }
}

static bool text(const Input *input, Document *document, Report *report) {
    Quest quest;
    if (!quest_read(&quest, input_bytes(input), report)) {
        return false;
    }
    quest_briefing(&quest, document_add(document, 1, "Briefing"));
    RichText *events = document_add(document, 2, "Events");
    for (int room = 1; room < QUEST_ROOMS; room++) {
        add_event_line(events, room, "treasure", quest.treasure_events[room]);
        add_event_line(events, room, "traps", quest.trap_events[room]);
    }
    document_drop_if_blank(document);
    quest_free(&quest);
    return true;
}

static bool boards(const Input *input, Atlas *atlas, Report *report) {
    Quest quest;
    if (!quest_read(&quest, input_bytes(input), report)) {
        return false;
    }
    quest_to_atlas(&quest, atlas);
    quest_free(&quest);
    return true;
}

const Format heroquest_format = {
    .id = "heroquest",
    .name = "HeroQuest quest",
    .recognise = recognise,
    .resembles = resembles,
    .describe = describe,
    .list = list,
    .text = text,
    .boards = boards,
};
