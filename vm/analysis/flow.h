// A class's code as a graph of instructions.
#pragma once

#include <stdbool.h>

#include "vm/opcodes.h"

// Where a return leads, and bad code.
#define NO_STEP UINT32_MAX

typedef struct {
    Opcode opcode;
    uint8_t minor; // of NEXT, the loop's variable
    int pops;
    uint32_t operand;
    uint32_t next;
    uint32_t branch; // of a false IF, a jump or a call; of FOR_EACH and NEXT, the loop's body
    bool is_target;  // some jump or call leads to it
} FlowStep;

typedef struct {
    uint16_t message;
    uint32_t step;
} FlowEntry;

typedef struct {
    LIST(FlowStep) steps;
    LIST(FlowEntry) entries; // one for each message block
} Flow;

Flow flow_of_class(const MbClass *class);
void flow_free(Flow *flow);
