// Runs through all the code that a class can reach, knowing only some of its values.
#pragma once

#include "engine/value.h"
#include "vm/analysis/flow.h"

enum {
    VARIABLE_COUNT = 256,
};

typedef struct {
    uint64_t words[VARIABLE_COUNT / 64];
} VariableSet;

static inline bool has_variable(const VariableSet *set, uint8_t variable) {
    return set->words[variable / 64] >> variable % 64 & 1;
}

static inline void add_variable(VariableSet *set, uint8_t variable) {
    set->words[variable / 64] |= (uint64_t)1 << variable % 64;
}

// What is known of a value.
typedef struct {
    bool is_constant;
    bool is_key;
    bool is_self;
    Value most; // of a constant, its value
} Estimate;

typedef enum {
    FROM_KEY_BLOCK,    // as the input phase runs it, with the key in MsgArg1
    FROM_OTHER_BLOCKS, // any but KEY
    FROM_ALL_BLOCKS,
} SurveyStart;

typedef struct Survey Survey;

// Gets each step reached, except those that only work out a value that is then known. `operands`
// are what it takes from the stack. A NULL step stands for values left there at a jump or a label,
// which are forgotten.
typedef void Visitor(const Survey *survey, const FlowStep *step, const Estimate *operands,
                     size_t count);

struct Survey {
    const MbClass *class;
    const Flow *flow;
    SurveyStart start;
    int key;                    // what Key gives, or -1 if it is not known
    VariableSet key_copies;     // variables that hold Key whenever they are read
    VariableSet wide_variables; // the others only ever hold absolute directions
    Visitor *visit;
    void *context;
    int64_t *steps_left; // shared by all surveys; negative once any could not be finished
};

// Returns whether the code reads the key.
bool run_survey(const Survey *survey);
