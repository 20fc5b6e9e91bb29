// The opcode table, and decoding one instruction by it. docs/rules.md says what each one does.
#pragma once

#include "data/mb/set.h"

// What the minor code, the high byte of an instruction's first word, means.
typedef enum {
    MINOR_FIXED, // it chooses the row
    MINOR_UNUSED,
    MINOR_NUMBER,
    MINOR_ATTRIBUTE,
    MINOR_VARIABLE,
    MINOR_CLASS, // a class id
    MINOR_MESSAGE,
    MINOR_DIRECTION,
    MINOR_HEADING, // a direction, or HEADING_ON_STACK for one more operand
    MINOR_KEY,
    MINOR_USER_SOUND,
    MINOR_BUILT_IN_SOUND,
    MINOR_VALUE_COUNT, // this many more operands
} MinorKind;

// The words that follow the first.
typedef enum {
    TRAILER_NONE,
    TRAILER_LONG,               // a 32-bit number
    TRAILER_TEXT,               // a byte count, then the bytes
    TRAILER_ADDRESS,            // in the same section
    TRAILER_SUBROUTINE_ADDRESS, // in the subroutine section
    TRAILER_SKIP,               // a distance forward from this word
    TRAILER_ARRAY,              // width, height, and two words for each element
    TRAILER_ONE_WORD,           // meaning unknown
    TRAILER_THREE_WORDS,        // meaning unknown
} TrailerKind;

enum {
    HEADING_ON_STACK = 255,
    POPS_ALL = -1, // the operand count is unknown: whatever the statement pushed
};

// Name, major code, minor code (if FIXED), minor kind, trailer, operands popped, results pushed.
// A name with _OF or _TO takes its object or class from the stack; DO_ drops the result.
// clang-format off
#define OPCODES(X) \
    X(GET,             1,   0, ATTRIBUTE,      NONE,               0, 1) \
    X(GET_OF,          2,   0, ATTRIBUTE,      NONE,               1, 1) \
    X(SET,             3,   0, ATTRIBUTE,      NONE,               1, 0) \
    X(SET_OF,          4,   0, ATTRIBUTE,      NONE,               2, 0) \
    X(LOAD,            5,   0, VARIABLE,       NONE,               0, 1) \
    X(STORE,           6,   0, VARIABLE,       NONE,               1, 0) \
    X(NUMBER,          7,   0, NUMBER,         NONE,               0, 1) \
    X(LONG_NUMBER,     8,   0, UNUSED,         LONG,               0, 1) \
    X(CLASS,           9,   0, CLASS,          NONE,               0, 1) \
    X(MESSAGE,         11,  0, MESSAGE,        NONE,               0, 1) \
    X(STRING,          13,  0, UNUSED,         TEXT,               0, 1) \
    X(DIRECTION,       14,  0, DIRECTION,      NONE,               0, 1) \
    X(USER_SOUND,      15,  0, USER_SOUND,     NONE,               0, 1) \
    X(NEGATE,          16,  0, FIXED,          NONE,               1, 1) \
    X(BIT_NOT,         16,  1, FIXED,          NONE,               1, 1) \
    X(NOT,             16,  2, FIXED,          NONE,               1, 1) \
    X(MULTIPLY,        17,  0, FIXED,          NONE,               2, 1) \
    X(DIVIDE,          17,  1, FIXED,          NONE,               2, 1) \
    X(REMAINDER,       17,  2, FIXED,          NONE,               2, 1) \
    X(ADD,             18,  0, FIXED,          NONE,               2, 1) \
    X(SUBTRACT,        18,  1, FIXED,          NONE,               2, 1) \
    X(BIT_AND,         18,  2, FIXED,          NONE,               2, 1) \
    X(BIT_OR,          18,  3, FIXED,          NONE,               2, 1) \
    X(BIT_XOR,         18,  4, FIXED,          NONE,               2, 1) \
    X(SHIFT_LEFT,      19,  0, FIXED,          NONE,               2, 1) \
    X(SHIFT_RIGHT,     19,  1, FIXED,          NONE,               2, 1) \
    X(EQUAL,           20,  0, FIXED,          NONE,               2, 1) \
    X(UNEQUAL,         20,  1, FIXED,          NONE,               2, 1) \
    X(LESS,            20,  2, FIXED,          NONE,               2, 1) \
    X(GREATER,         20,  3, FIXED,          NONE,               2, 1) \
    X(AT_MOST,         20,  4, FIXED,          NONE,               2, 1) \
    X(AT_LEAST,        20,  5, FIXED,          NONE,               2, 1) \
    X(AND,             21,  0, FIXED,          NONE,               2, 1) \
    X(OR,              21,  1, FIXED,          NONE,               2, 1) \
    X(XOR,             21,  2, FIXED,          NONE,               2, 1) \
    X(OBJ_DIR,         32,  0, HEADING,        NONE,               0, 1) \
    X(OBJ_DIR_OF,      33,  0, HEADING,        NONE,               1, 1) \
    X(OBJ_ABOVE,       34,  0, UNUSED,         NONE,               0, 1) \
    X(OBJ_ABOVE_OF,    35,  0, UNUSED,         NONE,               1, 1) \
    X(OBJ_BELOW,       36,  0, UNUSED,         NONE,               0, 1) \
    X(OBJ_BELOW_OF,    37,  0, UNUSED,         NONE,               1, 1) \
    X(OBJ_TOP_AT,      38,  0, FIXED,          NONE,               2, 1) \
    X(OBJ_BOTTOM_AT,   38,  1, FIXED,          NONE,               2, 1) \
    X(VOLUME_AT,       38,  2, FIXED,          NONE,               2, 1) \
    X(HEIGHT_AT,       38,  3, FIXED,          NONE,               2, 1) \
    X(DELTA,           38,  4, FIXED,          NONE,               2, 1) \
    X(SELF,            39,  0, UNUSED,         NONE,               0, 1) \
    X(OBJ_CLASS_AT,    40,  0, UNUSED,         NONE,               3, 1) \
    X(ARRAY,           47,  0, UNUSED,         SUBROUTINE_ADDRESS, 0, 1) \
    X(KEY,             48,  0, UNUSED,         NONE,               0, 1) \
    X(ANIMATION_MODE,  49,  0, NUMBER,         NONE,               0, 1) \
    X(KEY_CODE,        50,  0, KEY,            NONE,               0, 1) \
    X(HEX,             51,  0, NUMBER,         NONE,               0, 1) \
    X(LONG_HEX,        52,  0, UNUSED,         LONG,               0, 1) \
    X(LEVEL,           53,  0, FIXED,          NONE,               0, 1) \
    X(LEVEL_COUNT,     53,  1, FIXED,          NONE,               0, 1) \
    X(ALT_IMAGE,       53,  2, FIXED,          NONE,               0, 1) \
    X(EXPLAIN_DEATH,   53,  3, FIXED,          NONE,               0, 1) \
    X(GLOBAL_BOOL,     53,  4, FIXED,          NONE,               0, 1) \
    X(SET_NUMBER,      53,  5, FIXED,          NONE,               0, 1) \
    X(MOVE_NUMBER,     53,  6, FIXED,          NONE,               0, 1) \
    X(X_DIR,           54,  0, HEADING,        NONE,               0, 1) \
    X(X_DIR_OF,        55,  0, HEADING,        NONE,               1, 1) \
    X(Y_DIR,           56,  0, HEADING,        NONE,               0, 1) \
    X(Y_DIR_OF,        57,  0, HEADING,        NONE,               1, 1) \
    X(NEW_X,           58,  0, FIXED,          NONE,               2, 1) \
    X(NEW_Y,           58,  1, FIXED,          NONE,               2, 1) \
    X(BIT,             59,  0, NUMBER,         NONE,               0, 1) \
    X(BUILT_IN_SOUND,  60,  0, BUILT_IN_SOUND, NONE,               0, 1) \
    X(CLASS_COUNT,     61,  0, FIXED,          NONE,               1, 1) \
    X(GET_ARRAY,       61,  1, FIXED,          NONE,               3, 1) \
    X(SEND,            64,  0, UNUSED,         NONE,               3, 1) \
    X(SEND_TO,         65,  0, UNUSED,         NONE,               4, 1) \
    X(BROADCAST,       66,  0, CLASS,          NONE,               3, 1) \
    X(BROADCAST_TO,    67,  0, UNUSED,         NONE,               4, 1) \
    X(MOVE,            68,  0, HEADING,        NONE,               0, 1) \
    X(MOVE_OF,         69,  0, HEADING,        NONE,               1, 1) \
    X(JUMP,            70,  0, UNUSED,         NONE,               2, 1) \
    X(JUMP_OF,         71,  0, UNUSED,         NONE,               3, 1) \
    X(CREATE,          72,  0, UNUSED,         NONE,               5, 1) \
    X(DESTROY,         74,  0, UNUSED,         NONE,               0, 1) \
    X(DESTROY_OF,      75,  0, UNUSED,         NONE,               1, 1) \
    X(DO_SEND,         80,  0, UNUSED,         NONE,               3, 0) \
    X(DO_SEND_TO,      81,  0, UNUSED,         NONE,               4, 0) \
    X(DO_BROADCAST,    82,  0, CLASS,          NONE,               3, 0) \
    X(DO_BROADCAST_TO, 83,  0, UNUSED,         NONE,               4, 0) \
    X(DO_MOVE,         84,  0, HEADING,        NONE,               0, 0) \
    X(DO_MOVE_OF,      85,  0, HEADING,        NONE,               1, 0) \
    X(DO_CREATE,       88,  0, UNUSED,         NONE,               5, 0) \
    X(COMMENT,         96,  0, UNUSED,         TEXT,               0, 0) \
    X(POPUP_COLOR,     97,  0, FIXED,          NONE,               POPS_ALL, 0) \
    X(POPUP_LOC,       97,  1, FIXED,          NONE,               POPS_ALL, 0) \
    X(DO_DESTROY,      98,  0, UNUSED,         NONE,               0, 0) \
    X(DO_DESTROY_OF,   99,  0, UNUSED,         NONE,               1, 0) \
    X(CALL,            100, 0, UNUSED,         SUBROUTINE_ADDRESS, 0, 0) \
    X(GOTO,            101, 0, UNUSED,         ADDRESS,            0, 0) \
    X(RETURN,          102, 0, NUMBER,         NONE,               0, 0) \
    X(RETURN_NUMBER,   103, 0, NUMBER,         NONE,               0, 0) \
    X(RETURN_VALUE,    104, 0, UNUSED,         NONE,               1, 0) \
    X(IF,              105, 0, NUMBER,         SKIP,               1, 0) \
    X(ELSE,            106, 0, UNUSED,         SKIP,               0, 0) \
    X(IMAGE_SEQ,       107, 0, UNUSED,         NONE,               3, 0) \
    X(IMAGE_LOOP,      108, 0, UNUSED,         NONE,               3, 0) \
    X(POPUP,           109, 0, VALUE_COUNT,    NONE,               1, 0) \
    X(DO_JUMP,         110, 0, UNUSED,         NONE,               2, 0) \
    X(DO_JUMP_OF,      111, 0, UNUSED,         NONE,               3, 0) \
    X(SOUND,           112, 0, UNUSED,         NONE,               2, 0) \
    X(SOUND_VARIANT,   113, 0, UNUSED,         NONE,               2, 0) \
    X(DEFINE_ARRAY,    114, 0, FIXED,          ARRAY,              0, 0) \
    X(SET_ARRAY,       114, 1, FIXED,          NONE,               4, 0) \
    X(INIT_ARRAY,      114, 2, FIXED,          NONE,               2, 0) \
    X(ANIMATE,         126, 0, UNUSED,         NONE,               4, 0) \
    X(LINK,            127, 0, UNUSED,         NONE,               1, 0) \
    X(GOTO_LEVEL,      128, 0, UNUSED,         NONE,               1, 0) \
    X(WIN_LEVEL,       129, 0, FIXED,          NONE,               0, 0) \
    X(LOCATE_ME,       129, 1, FIXED,          NONE,               0, 0) \
    X(IGNORE_KEY,      129, 2, FIXED,          NONE,               0, 0) \
    X(POPUP_MISC,      129, 3, FIXED,          NONE,               0, 0) \
    X(UPDATE_SCREEN,   129, 4, FIXED,          NONE,               0, 0) \
    X(FLUSH_CLASS,     130, 0, UNUSED,         NONE,               1, 0) \
    X(FLUSH_OBJ,       131, 0, UNUSED,         NONE,               1, 0) \
    X(SET_INVENTORY,   132, 0, UNUSED,         NONE,               3, 0) \
    X(DEL_INVENTORY,   133, 0, UNUSED,         NONE,               2, 0) \
    X(FOR_EACH,        134, 0, VARIABLE,       ONE_WORD,           3, 0) \
    X(NEXT,            135, 0, UNUSED,         THREE_WORDS,        0, 0) \
    X(TRACE,           240, 0, UNUSED,         NONE,               3, 0)
// clang-format on

typedef enum {
#define X(name, ...) OP_##name,
    OPCODES(X)
#undef X
    OP_UNKNOWN, // one word long
} Opcode;

typedef struct {
    const char *name; // as in the table
    uint8_t major;
    uint8_t minor;
    MinorKind minor_kind;
    TrailerKind trailer;
    int8_t pops;
    uint8_t pushes;
} OpcodeInfo;

// By Opcode, OP_UNKNOWN included.
extern const OpcodeInfo opcode_table[OP_UNKNOWN + 1];

typedef struct {
    Opcode opcode;
    uint8_t major;
    uint8_t minor;
    size_t address;
    size_t length; // in words
    int pops;      // with those that the minor code adds; may be POPS_ALL
    // By trailer: the number, the byte count, the address led to, or the number of elements.
    uint32_t operand;
} Instruction;

Opcode opcode_of_word(uint16_t word);

// Returns false if the instruction at `address` does not fit before `end`.
bool decode_instruction(const MbSection *section, size_t address, size_t end,
                        Instruction *instruction);

// Adds the bytes of a string or comment, with any terminator.
void instruction_text(const MbSection *section, const Instruction *instruction, Buffer *out);
