// The instructions that call on the engine, each as a function for STEP_OPERATE.
#pragma once

#include "vm/opcodes.h"
#include "vm/steps.h"

typedef enum {
    PURE,
    MAY_FAULT,
    HAS_EFFECTS,
} Purity;

// Step.constant is the instruction's minor code, and the operands are its own, in order.
typedef struct {
    Operation *run; // NULL if the translator deals with the opcode by itself
    Purity purity;
    bool on_self; // Self goes before the operands, making it the _OF or _TO form
} OperationInfo;

// There are two exceptions. A popup has the offset of the first of its operands, which lie in a
// row. FOR_EACH only starts its loop, whose number is the constant.
OperationInfo operation_for(Opcode opcode);
