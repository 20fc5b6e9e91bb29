#include "vm/analysis/key_groups.h"

#include <string.h>

#include "data/keys.h"
#include "engine/attributes.h"

static void mix(uint64_t *hash, uint64_t value) {
    *hash = (*hash ^ value) * 0x9E3779B97F4A7C15U + 1;
    *hash ^= *hash >> 29;
}

static bool is_only_shown(Opcode opcode) {
    return opcode == OP_TRACE || opcode == OP_SOUND || opcode == OP_SOUND_VARIANT;
}

static bool takes_truths(Opcode opcode) {
    return opcode == OP_IF || opcode == OP_AND || opcode == OP_OR || opcode == OP_XOR;
}

static void sign_step(const Survey *survey, const FlowStep *step, const Estimate *operands,
                      size_t count) {
    uint64_t *hash = survey->context;
    mix(hash, step ? (uint64_t)(step - survey->flow->steps.items) : NO_STEP);
    if (step && (is_only_shown(step->opcode) ||
                 (step->opcode == OP_STORE && has_variable(&survey->key_copies, step->minor)))) {
        return;
    }
    if (step && step->opcode == OP_GET_OF && step->minor == ATTRIBUTE_MSG_ARG1 &&
        survey->start == FROM_KEY_BLOCK) {
        mix(hash, (uint64_t)survey->key);
    }
    for (size_t i = 0; i < count; i++) {
        const Value value =
            step && takes_truths(step->opcode) ? operands[i].most != 0 : operands[i].most;
        mix(hash, operands[i].is_constant ? value : UINT64_MAX);
    }
}

static void note_other_store(const Survey *survey, const FlowStep *step, const Estimate *operands,
                             size_t count) {
    if (step && (step->opcode == OP_FOR_EACH ||
                 (step->opcode == OP_STORE && !operands[count - 1].is_key))) {
        add_variable(survey->context, step->minor);
    }
}

// Those that are written before they are read, and never with anything but the key.
static VariableSet find_key_copies(Survey survey, const Usage *usage, SurveyStart other_start) {
    VariableSet others = usage->remembered.variables;
    survey.key = -1;
    survey.visit = note_other_store;
    survey.context = &others;
    survey.start = FROM_KEY_BLOCK;
    run_survey(&survey);
    survey.start = other_start;
    run_survey(&survey);
    for (size_t i = 0; i < COUNT_OF(others.words); i++) {
        others.words[i] = ~others.words[i];
    }
    return others;
}

static void sign_blocks(Signatures *signatures, Survey survey, bool in_play, bool in_quiz) {
    uint64_t hash = 0;
    survey.visit = sign_step;
    survey.context = &hash;
    survey.key = -1;
    if ((!in_play && !in_quiz) || !run_survey(&survey)) {
        return;
    }
    for (survey.key = 0; survey.key < KEY_CODES; survey.key++) {
        hash = 0;
        run_survey(&survey);
        mix(&signatures->in_play[survey.key], in_play ? hash : 0);
        mix(&signatures->in_quiz[survey.key], in_quiz ? hash : 0);
    }
}

void sign_class(Signatures *signatures, Survey survey, const Usage *usage,
                bool key_message_is_sent) {
    const SurveyStart other_start = key_message_is_sent ? FROM_ALL_BLOCKS : FROM_OTHER_BLOCKS;
    survey.key_copies = find_key_copies(survey, usage, other_start);
    survey.start = FROM_KEY_BLOCK;
    sign_blocks(signatures, survey, survey.class->attributes.flags & MB_CLASS_RECEIVES_KEYS,
                usage->shows_popups);
    // Any block may run during the input phase, and read Key.
    survey.start = other_start;
    sign_blocks(signatures, survey, true, true);
}

static KeySet keys_by_familiarity(void) {
    static const uint8_t first[] = {KEY_UP,    KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_SPACE,
                                    KEY_ENTER, KEY_HOME, KEY_PGUP, KEY_END,   KEY_PGDN};
    KeySet keys = {.count = sizeof first};
    memcpy(keys.codes, first, sizeof first);
    // Letters first and digits last, then the codes that no keyboard has.
    for (int i = 0; i < 2 * KEY_CODES; i++) {
        const uint8_t code = (uint8_t)('A' + i);
        if ((key_name(code) != NULL) == (i < KEY_CODES) && !memchr(first, code, sizeof first)) {
            keys.codes[keys.count++] = code;
        }
    }
    return keys;
}

uint8_t choose_keys(KeySet *keys, const uint64_t signatures[static KEY_CODES]) {
    const KeySet all = keys_by_familiarity();
    size_t sizes[KEY_CODES] = {0};
    size_t largest = 0;
    keys->count = 0;
    for (size_t i = 0; i < all.count; i++) {
        size_t group = 0;
        while (group < keys->count && signatures[keys->codes[group]] != signatures[all.codes[i]]) {
            group++;
        }
        if (group == keys->count) {
            keys->codes[keys->count++] = all.codes[i];
        }
        largest = ++sizes[group] > sizes[largest] ? group : largest;
    }
    return keys->codes[largest];
}
