// Everything that a scenario says, as one record for itself and one for each board.
#include "data/exile/import.h"

enum {
    FIRST_LOOK = 10,
    FIRST_NAME_REPLY = 20,
    FIRST_JOB_REPLY = 30,
    FIRST_NODE_REPLY = 40,
    FIRST_PUZZLED_REPLY = 160,
};

typedef struct {
    ExileScenario *scenario;
    RichText *text;
    const char *heading; // still to be written, if anything follows it
} Writer;

static void write_in_face(Writer *writer, Face face, const char *words, const char *ending) {
    writer->text->pen.face = face;
    rich_text_add_string(writer->text, words);
    writer->text->pen.face = FACE_BODY;
    rich_text_add_string(writer->text, ending);
}

static void write_paragraph(Writer *writer, const char *label, const char *words) {
    if (writer->heading) {
        write_in_face(writer, FACE_HEADING, writer->heading, "\n\n");
        writer->heading = NULL;
    }
    if (*label) {
        write_in_face(writer, FACE_BOLD, label, *words ? ": " : "");
    }
    write_in_face(writer, FACE_BODY, words, "\n\n");
}

static void write_string(Writer *writer, const char *label, Bytes stored) {
    if (!exile_is_placeholder(stored)) {
        write_paragraph(writer, label, exile_prose(writer->scenario, stored));
    }
}

static void write_strings(Writer *writer, const char *heading, const Bytes *strings, int first,
                          int end) {
    writer->heading = heading;
    for (int i = first; i < end; i++) {
        write_string(writer, "", strings[i]);
    }
}

static void write_scenario(Writer *writer) {
    const Bytes *strings = writer->scenario->strings;
    for (int i = EXILE_FIRST_BLURB; i <= EXILE_CONTACT; i++) {
        if (!exile_is_placeholder(strings[i])) {
            write_paragraph(writer, "", exile_name(writer->scenario, strings[i]));
        }
    }
    write_strings(writer, "Introduction", strings, EXILE_FIRST_INTRODUCTION, EXILE_FIRST_JOURNAL);
    write_strings(writer, "Journal", strings, EXILE_FIRST_JOURNAL, EXILE_FIRST_SPECIAL_ITEM);
    writer->heading = "Special items";
    for (int i = EXILE_FIRST_SPECIAL_ITEM; i < EXILE_FIRST_MESSAGE; i += 2) {
        if (!exile_is_placeholder(strings[i])) {
            Bytes description = exile_is_placeholder(strings[i + 1]) ? (Bytes){0} : strings[i + 1];
            write_paragraph(writer, exile_name(writer->scenario, strings[i]),
                            exile_prose(writer->scenario, description));
        }
    }
    write_strings(writer, "Messages", strings, EXILE_FIRST_MESSAGE, EXILE_FIRST_RESERVED);
}

static void write_personality(Writer *writer, const ExileBoard *town, int slot) {
    int personality = town->index * EXILE_PERSONALITIES_PER_TOWN + slot;
    const char *name = exile_personality_name(writer->scenario, personality);
    writer->heading = arena_format(&writer->scenario->arena, "Talking to %s",
                                   *name ? name : "someone with no name");
    write_string(writer, "Look", town->dialogue[FIRST_LOOK + slot]);
    write_string(writer, "Name", town->dialogue[FIRST_NAME_REPLY + slot]);
    write_string(writer, "Job", town->dialogue[FIRST_JOB_REPLY + slot]);
    write_string(writer, "Anything else", town->dialogue[FIRST_PUZZLED_REPLY + slot]);
}

// `slot` is a personality of this town, or -1 for the nodes that belong to none of them.
static void write_topics(Writer *writer, const ExileBoard *town, int slot) {
    for (int i = 0; i < EXILE_DIALOGUE_NODES; i++) {
        const ExileDialogueNode *node = &town->dialogue_nodes[i];
        int own = node->personality - town->index * EXILE_PERSONALITIES_PER_TOWN;
        if (slot == (own >= 0 && own < EXILE_PERSONALITIES_PER_TOWN ? own : -1)) {
            write_string(writer, exile_name(writer->scenario, node->words[0]),
                         town->dialogue[FIRST_NODE_REPLY + 2 * i]);
            write_string(writer, "", town->dialogue[FIRST_NODE_REPLY + 2 * i + 1]);
        }
    }
}

static void write_board(Writer *writer, const ExileBoard *board) {
    Arena *arena = &writer->scenario->arena;
    writer->heading = "Areas";
    for (size_t i = 0; i < board->areas.count; i++) {
        const ExileArea *area = &board->areas.items[i];
        write_string(writer,
                     arena_format(arena, "%d,%d to %d,%d", area->bounds.left, area->bounds.top,
                                  area->bounds.right, area->bounds.bottom),
                     area->name);
    }
    writer->heading = "Signs";
    for (size_t i = 0; i < board->signs.count; i++) {
        const ExileSign *sign = &board->signs.items[i];
        write_string(writer, arena_format(arena, "%d,%d", sign->at.x, sign->at.y), sign->text);
    }
    if (!board->is_town) {
        write_strings(writer, "Messages", board->strings, EXILE_FIRST_OUTDOOR_MESSAGE,
                      EXILE_FIRST_OUTDOOR_SIGN);
        return;
    }
    write_strings(writer, "Messages", board->strings, EXILE_FIRST_TOWN_MESSAGE,
                  EXILE_FIRST_TOWN_SIGN);
    for (int slot = 0; slot < EXILE_PERSONALITIES_PER_TOWN; slot++) {
        write_personality(writer, board, slot);
        write_topics(writer, board, slot);
    }
    writer->heading = "Talking to anyone";
    write_topics(writer, board, -1);
}

void exile_to_document(ExileScenario *scenario, Document *document) {
    document_set_title(document, "%s", exile_name(scenario, scenario->strings[EXILE_TITLE]));
    write_scenario(&(Writer){.scenario = scenario, .text = document_add(document, 0, "Scenario")});
    for (size_t i = 0; i < scenario->boards.count; i++) {
        const ExileBoard *board = scenario->boards.items[i];
        RichText *text =
            document_add(document, (int64_t)i + 1, "%s: %s", exile_board_kind(scenario, board),
                         exile_name(scenario, board->strings[0]));
        write_board(&(Writer){.scenario = scenario, .text = text}, board);
    }
}
