// Warnings of a value that is plainly of the wrong kind. Values have no types when code runs, and
// real sets rely on that, so whatever is stored or computed passes for anything.
#include <string.h>

#include "engine/attributes.h"
#include "vm/language/compile/compiler.h"

typedef enum {
    KIND_UNKNOWN = 0,
    KIND_ZERO = 1 << 0,
    KIND_NUMBER = 1 << 1,
    KIND_DIRECTION = 1 << 2,
    KIND_KEY = 1 << 3,
    KIND_MODE = 1 << 4,
    KIND_CLASS = 1 << 5,
    KIND_MESSAGE = 1 << 6,
    KIND_OBJECT = 1 << 7,
    KIND_TEXT = 1 << 8,
    KIND_SOUND = 1 << 9,
    KIND_ARRAY = 1 << 10,

    // A `const` keeps only its number, which may stand for a class, message or direction.
    NUMBERS = KIND_ZERO | KIND_NUMBER,
    INDEXES = NUMBERS | KIND_DIRECTION | KIND_KEY | KIND_MODE | KIND_CLASS | KIND_MESSAGE,
} Kind;

// In the order of their bits.
static const char *const kind_names[] = {
    "0",         "a number",  "a direction", "a key",   "an animation mode", "a class",
    "a message", "an object", "text",        "a sound", "an array",
};

typedef struct {
    const char *name; // as in built_in_functions
    const char *expected;
    unsigned kinds;
} Parameter;

// Those that are not here take anything.
static const Parameter parameters[] = {
    {"obj", "an object", KIND_OBJECT | KIND_ZERO},
    {"class", "a class", KIND_CLASS | NUMBERS},
    {"message", "a message", KIND_MESSAGE | NUMBERS},
    {"dir", "a direction", KIND_DIRECTION | NUMBERS},
    {"mode", "STOP, ONCE, LOOP or OSC", KIND_MODE | NUMBERS},
    {"sound", "a sound", KIND_SOUND},
    {"text", "text", KIND_TEXT},
    {"name", "text", KIND_TEXT},
    {"array", "an array", KIND_ARRAY},
    {"i", "a number", INDEXES},
    {"j", "a number", INDEXES},
    {"x", "a number", NUMBERS},
    {"y", "a number", NUMBERS},
    {"level", "a number", NUMBERS},
    {"delay", "a number", NUMBERS},
    {"interrupt", "a number", NUMBERS},
    // A class often has an image for each direction.
    {"image", "a number", NUMBERS | KIND_DIRECTION},
    {"first", "a number", NUMBERS | KIND_DIRECTION},
    {"last", "a number", NUMBERS | KIND_DIRECTION},
};

static const Parameter *parameter_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(parameters); i++) {
        if (strcmp(parameters[i].name, name) == 0) {
            return &parameters[i];
        }
    }
    return NULL;
}

static Kind attribute_kind(uint8_t attribute) {
    switch (attribute) {
    case ATTRIBUTE_CLASS:
        return KIND_CLASS;
    case ATTRIBUTE_XLOC:
    case ATTRIBUTE_YLOC:
        return KIND_NUMBER;
    case ATTRIBUTE_LAST_DIR:
        return KIND_DIRECTION;
    case ATTRIBUTE_MSG:
        return KIND_MESSAGE;
    case ATTRIBUTE_MSG_FROM:
        return KIND_OBJECT;
    default:
        return KIND_UNKNOWN;
    }
}

// A class or message above 255 is a long number too, and only its name tells.
static Kind long_number_kind(const Compiler *compiler, const Token *first) {
    const Opcode named = token_meaning(compiler, first, false).opcode;
    if (named == OP_CLASS || named == OP_MESSAGE) {
        return named == OP_CLASS ? KIND_CLASS : KIND_MESSAGE;
    }
    const uint16_t *words = word_at(compiler, compiler->last_instruction);
    return words[1] || words[2] ? KIND_NUMBER : KIND_ZERO;
}

// The last instruction of an expression is the one that gives its value.
static Kind last_kind(const Compiler *compiler, const Token *first) {
    switch (last_opcode(compiler)) {
    case OP_NUMBER:
    case OP_HEX:
        return last_minor(compiler) ? KIND_NUMBER : KIND_ZERO;
    case OP_LONG_NUMBER:
    case OP_LONG_HEX:
        return long_number_kind(compiler, first);
    case OP_BIT:
        return KIND_NUMBER;
    case OP_GET:
    case OP_GET_OF:
        return attribute_kind(last_minor(compiler));
    case OP_DIRECTION:
        return KIND_DIRECTION;
    case OP_KEY:
    case OP_KEY_CODE:
        return KIND_KEY;
    case OP_ANIMATION_MODE:
        return KIND_MODE;
    case OP_CLASS:
        return KIND_CLASS;
    case OP_MESSAGE:
        return KIND_MESSAGE;
    case OP_SELF:
    case OP_OBJ_DIR:
    case OP_OBJ_DIR_OF:
    case OP_OBJ_ABOVE:
    case OP_OBJ_ABOVE_OF:
    case OP_OBJ_BELOW:
    case OP_OBJ_BELOW_OF:
    case OP_OBJ_TOP_AT:
    case OP_OBJ_BOTTOM_AT:
    case OP_OBJ_CLASS_AT:
    case OP_CREATE:
        return KIND_OBJECT;
    case OP_STRING:
        return KIND_TEXT;
    case OP_USER_SOUND:
    case OP_BUILT_IN_SOUND:
        return KIND_SOUND;
    case OP_ARRAY:
        return KIND_ARRAY;
    default:
        return KIND_UNKNOWN;
    }
}

static const char *remedy(const Parameter *parameter, Kind kind) {
    if (kind == KIND_CLASS && parameter->kinds & KIND_OBJECT) {
        return "; find one with ObjClassAt(class, x, y), or keep one in a variable";
    }
    return kind == KIND_OBJECT && strcmp(parameter->name, "class") == 0 ? "; its class is obj.Class"
                                                                        : "";
}

bool check_kind(Compiler *compiler, const Token *first, const char *name,
                const Function *function) {
    const Parameter *parameter = parameter_named(name);
    const Kind kind = last_kind(compiler, first);
    if (!parameter || kind == KIND_UNKNOWN || parameter->kinds & kind) {
        return true;
    }
    Buffer cause = {0};
    buffer_format(&cause, "expected %s", parameter->expected);
    if (function) {
        buffer_format(&cause, " for %s in ", name);
        function_usage(&cause, function);
    }
    buffer_format(&cause, ", not %s%s", kind_names[__builtin_ctz(kind)], remedy(parameter, kind));
    warn_at(compiler, first, buffer_string(&cause));
    buffer_free(&cause);
    return false;
}

void compile_value_for(Compiler *compiler, const char *name) {
    const Token *first = peek_token(compiler, 0);
    compile_value(compiler);
    check_kind(compiler, first, name, NULL);
}
