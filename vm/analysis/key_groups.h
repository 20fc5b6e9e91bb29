// Sorting the 256 key codes into groups that no code can tell apart.
//
// The code is surveyed once for each key, with Key as a constant, so that all arithmetic on it is
// worked out. A key's *signature* is a hash of the steps then reached and of the constants that
// they are given. Two keys with one signature lead a turn through the same steps with the same
// operands, and so to the same state.
#pragma once

#include "engine/search.h"
#include "vm/analysis/usage.h"

// Start it as {0}.
typedef struct {
    uint64_t in_play[KEY_CODES];
    uint64_t in_quiz[KEY_CODES];
} Signatures;

// `key_message_is_sent` says that a KEY block may also be run by other code.
void sign_class(Signatures *signatures, Survey survey, const Usage *usage,
                bool key_message_is_sent);

// One key from each group, the most familiar. Returns that of the largest group.
uint8_t choose_keys(KeySet *keys, const uint64_t signatures[static KEY_CODES]);
