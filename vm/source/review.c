#include "vm/source/review.h"

#include <stdlib.h>

#include "data/mb/names.h"
#include "data/mb/special_text.h"
#include "vm/language/lexer.h"
#include "vm/source/habits.h"

typedef struct {
    const MbSet *set;
    const SetPlaces *places;
    const Vocabulary *vocabulary;
    Report *report;
    Habits *habits; // in the order of the classes
    bool has_quiz_text;
    bool sends_key;
    bool has_receiver;
} Review;

static bool receives_keys(const MbClass *class) {
    return class->attributes.flags & MB_CLASS_RECEIVES_KEYS;
}

static bool holds_key_message(const MbObject *object) {
    bool holds = false;
    for (size_t i = 0; i < COUNT_OF(object->misc); i++) {
        holds |= (object->misc_types >> 2 * i & 3) == MB_MISC_MESSAGE && object->misc[i] == MSG_KEY;
    }
    return holds;
}

static void survey_set(Review *review) {
    const MbSet *set = review->set;
    for (size_t i = 0; i < set->class_count; i++) {
        review->habits[i] = habits_of(&set->classes[i]);
        review->has_quiz_text |= review->habits[i].has_quiz_text;
        review->sends_key |= review->habits[i].sends_key;
        review->has_receiver |= receives_keys(&set->classes[i]);
    }
    for (size_t i = 0; i < set->level_count; i++) {
        const MbLevel *level = &set->levels[i];
        for (size_t j = 0; j < level->string_count; j++) {
            review->has_quiz_text |= special_text_has_button(level->strings[j]);
        }
        for (size_t j = 0; j < level->object_count; j++) {
            review->sends_key |= holds_key_message(&level->objects[j]);
        }
    }
}

static bool may_ask(const Review *review, const Habits *habits) {
    return habits->shows_quiz || (habits->shows_unknown_text && review->has_quiz_text);
}

// Nothing gives the message as a value, so its first mention is the block's.
static size_t key_block_offset(const Source *source, const Vocabulary *vocabulary) {
    Tokens tokens = {0};
    Arena arena = {0};
    size_t offset = 0;
    for (size_t part = 0; part < source->text.size && !offset;) {
        read_tokens(&tokens, &part, &arena, source, vocabulary, &(Report){0});
        for (size_t i = 0; i < tokens.count && !offset; i++) {
            offset = token_is(&tokens.items[i], "MSG_KEY") ? tokens.items[i].offset : 0;
        }
    }
    free(tokens.items);
    arena_free(&arena);
    return offset;
}

static void review_key_blocks(const Review *review) {
    for (size_t i = 0; !review->sends_key && i < review->set->class_count; i++) {
        const Habits *habits = &review->habits[i];
        const Source *source = review->places->classes[i].source;
        if (habits->handles_key && !receives_keys(&review->set->classes[i]) &&
            !may_ask(review, habits)) {
            source_warning(review->report, source, key_block_offset(source, review->vocabulary),
                           "this block never runs; add ReceivesKeys = true to the class");
        }
    }
}

// By class id: whether one of its objects may be enough to get through a level. What a creator
// creates is followed for one step; one that creates a creator gets the benefit of the doubt.
static bool *find_enough(const Review *review) {
    const MbSet *set = review->set;
    bool *enough = allocate(UINT16_MAX + 1, sizeof *enough);
    bool *worth_creating = allocate(UINT16_MAX + 1, sizeof *worth_creating);
    for (size_t i = 0; i < set->class_count; i++) {
        const Habits *habits = &review->habits[i];
        const uint16_t id = set->classes[i].id;
        enough[id] = receives_keys(&set->classes[i]) || habits->ends_level_unasked ||
                     habits->creates_unknown || (habits->handles_key && may_ask(review, habits));
        worth_creating[id] = enough[id] || habits->created.count;
    }
    for (size_t i = 0; i < set->class_count; i++) {
        for (size_t j = 0; j < review->habits[i].created.count; j++) {
            enough[set->classes[i].id] |= worth_creating[review->habits[i].created.items[j]];
        }
    }
    free(worth_creating);
    return enough;
}

static bool has_any(const MbLevel *level, const bool *classes) {
    for (size_t i = 0; i < level->object_count; i++) {
        if (classes[level->objects[i].class_id]) {
            return true;
        }
    }
    return false;
}

// A set in which no class receives keys is not played by them.
static void review_levels(const Review *review) {
    bool *enough = find_enough(review);
    Tally idle = {0};
    for (size_t i = 0; review->has_receiver && i < review->set->level_count; i++) {
        const Cursor *map = &review->places->maps[i];
        if (map->source && !has_any(&review->set->levels[i], enough)) {
            tally_add(&idle, map);
        }
    }
    tally_warn(&idle, "no object in this level receives keys; is the player missing?");
    free(enough);
}

void review_keys(const MbSet *set, const SetPlaces *places, const Vocabulary *vocabulary,
                 Report *report) {
    Review review = {set, places, vocabulary, report,
                     .habits = allocate(set->class_count, sizeof(Habits))};
    survey_set(&review);
    review_key_blocks(&review);
    review_levels(&review);
    for (size_t i = 0; i < set->class_count; i++) {
        free(review.habits[i].created.items);
    }
    free(review.habits);
}
