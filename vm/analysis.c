#include "vm/analysis.h"

#include <stdlib.h>

#include "vm/analysis/key_groups.h"

enum {
    // Under a second's work. A set that needs more is searched with nothing left out.
    MAX_ANALYSIS_STEPS = 30 * 1000 * 1000,
    CLASS_IDS = UINT16_MAX + 1,
};

// A class that the level has or can create.
typedef struct {
    const MbClass *class;
    Flow flow;
    VariableSet wide_variables;
    Usage usage;
} Member;

typedef struct {
    const MbSet *set;
    const MbClass **outsiders; // by id: the classes that are not yet members
    LIST(Member) members;
    Usage all; // the flags and foreign traits of every member
    int64_t steps_left;
} Analysis;

static void admit(Analysis *analysis, Value id) {
    if (id < CLASS_IDS && analysis->outsiders[id]) {
        LIST_ADD(analysis->members, (Member){.class = analysis->outsiders[id]});
        analysis->outsiders[id] = NULL;
    }
}

static Survey survey_of(Analysis *analysis, const Member *member) {
    return (Survey){.class = member->class,
                    .flow = &member->flow,
                    .wide_variables = member->wide_variables,
                    .steps_left = &analysis->steps_left};
}

static void examine(Analysis *analysis, size_t index) {
    Member *member = &analysis->members.items[index];
    member->flow = flow_of_class(member->class);
    Survey survey = survey_of(analysis, member);
    const Usage usage = member->usage = find_usage(&survey);
    member->wide_variables = survey.wide_variables;

    Usage *all = &analysis->all;
    for (size_t i = 0; i < usage.created_classes.count; i++) {
        admit(analysis, usage.created_classes.items[i] - 1);
    }
    if (usage.creates_any_class && !all->creates_any_class) {
        for (size_t i = 0; i < analysis->set->class_count; i++) {
            admit(analysis, analysis->set->classes[i].id);
        }
    }
    all->creates_any_class |= usage.creates_any_class;
    all->foreign_traits |= usage.foreign_traits;
    all->sends_key_message |= usage.sends_key_message;
    all->reads_move_number |= usage.reads_move_number;
    all->ignores_keys |= usage.ignores_keys;
}

static void find_members(Analysis *analysis, const MbLevel *level) {
    const MbSet *set = analysis->set;
    analysis->outsiders = allocate(CLASS_IDS, sizeof *analysis->outsiders);
    for (size_t i = 0; i < set->class_count; i++) {
        analysis->outsiders[set->classes[i].id] = &set->classes[i];
    }
    for (size_t i = 0; i < level->object_count; i++) {
        admit(analysis, level->objects[i].class_id);
    }
    for (size_t i = 0; i < analysis->members.count && analysis->steps_left >= 0; i++) {
        examine(analysis, i);
    }
}

static IgnoredState ignored_state(const Usage *usage, const Usage *all) {
    // An ignored key runs no passes, so it can leave an animation to go on from CurImage next turn.
    const unsigned ticking = usage->may_tick && all->ignores_keys ? TRAIT_IMAGE : 0;
    const unsigned seen = usage->remembered.traits | all->foreign_traits | ticking;
    IgnoredState ignored = {.direction = !(seen & TRAIT_DIRECTION),
                            .inertia = !(seen & TRAIT_INERTIA),
                            .image = !(seen & TRAIT_IMAGE)};
    for (size_t i = 0; i < COUNT_OF(ignored.variables); i++) {
        ignored.variables[i] = ~usage->remembered.variables.words[i];
    }
    return ignored;
}

static HashFilter filter_of(const Analysis *analysis) {
    IgnoredState *classes = allocate(analysis->set->class_count, sizeof *classes);
    for (size_t i = 0; i < analysis->members.count; i++) {
        const Member *member = &analysis->members.items[i];
        classes[member->class - analysis->set->classes] =
            ignored_state(&member->usage, &analysis->all);
    }
    return (HashFilter){!analysis->all.reads_move_number, classes};
}

static void analysis_free(Analysis *analysis) {
    for (size_t i = 0; i < analysis->members.count; i++) {
        flow_free(&analysis->members.items[i].flow);
        free(analysis->members.items[i].usage.created_classes.items);
    }
    free(analysis->members.items);
    free((void *)analysis->outsiders);
}

SearchSpace *analyse_level(const MbSet *set, size_t level_index) {
    Analysis analysis = {.set = set, .steps_left = MAX_ANALYSIS_STEPS};
    find_members(&analysis, &set->levels[level_index]);
    SearchSpace *space = allocate(1, sizeof *space);
    if (analysis.steps_left >= 0) {
        space->filter = filter_of(&analysis);
    }
    Signatures signatures = {0};
    for (size_t i = 0; i < analysis.members.count; i++) {
        const Member *member = &analysis.members.items[i];
        sign_class(&signatures, survey_of(&analysis, member), &member->usage,
                   analysis.all.sends_key_message);
    }
    for (size_t key = 0; analysis.steps_left < 0 && key < KEY_CODES; key++) {
        signatures.in_play[key] = signatures.in_quiz[key] = key;
    }
    space->idle_key = choose_keys(&space->keys, signatures.in_play);
    choose_keys(&space->quiz_keys, signatures.in_quiz);
    analysis_free(&analysis);
    return space;
}

void search_space_free(SearchSpace *space) {
    if (space) {
        free((void *)space->filter.classes);
    }
    free(space);
}
