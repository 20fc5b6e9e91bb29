// A small set for the player's tests, in which each picture is one flat colour.
#pragma once

#include "tests/support/support.h"

// Each is in the palette.
#define HERO_COLOUR 0xFFFF0000U
#define EXIT_COLOUR 0xFF00FF00U
#define BALL_COLOUR 0xFF0000FFU

// Positions in the set, from 0. The hero starts at 1,1 in each, and D goes to the quiz.
enum {
    LEVEL_CORRIDOR, // three steps right win; a step down loses; Z is a script error
    LEVEL_QUIZ,     // a step right asks, and the answer Y wins
    LEVEL_TOYS,     // a step right rolls a ball from 2,1 to 6,1; a step down bursts a bubble at 1,2
    LEVEL_CHURN,    // any key sets the whole board flickering for ever
    LEVEL_BEND,     // no stored solution; right, down, down, right wins and links to NEXT.MB
};

// Builds it as parlour.MB in the scratch folder, and returns the path.
const char *build_parlour(void);
