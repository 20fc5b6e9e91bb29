#include "vm/language/built_ins.h"

#include <stdio.h>
#include <string.h>

#include "data/keys.h"
#include "data/mb/names.h"
#include "engine/attributes.h"

#define NONE OP_UNKNOWN

const Function built_in_functions[] = {
    {"Self", {0}, 0, OP_SELF, NONE},
    {"Key", {0}, 0, OP_KEY, NONE},
    {"Level", {0}, 0, OP_LEVEL, NONE},
    {"LevelCount", {0}, 0, OP_LEVEL_COUNT, NONE},
    {"MoveNumber", {0}, 0, OP_MOVE_NUMBER, NONE},
    {"PuzzleSetNumber", {0}, 0, OP_SET_NUMBER, NONE},
    {"AltImage", {0}, 0, OP_ALT_IMAGE, NONE},
    {"ExplainDeath", {0}, 0, OP_EXPLAIN_DEATH, NONE},
    {"GlobalBool", {0}, 0, OP_GLOBAL_BOOL, NONE},
    {"ObjDir", {"obj", "dir"}, 0, OP_OBJ_DIR_OF, OP_OBJ_DIR},
    {"ObjAbove", {"obj"}, 0, OP_OBJ_ABOVE_OF, OP_OBJ_ABOVE},
    {"ObjBelow", {"obj"}, 0, OP_OBJ_BELOW_OF, OP_OBJ_BELOW},
    {"ObjTopAt", {"x", "y"}, 0, OP_OBJ_TOP_AT, NONE},
    {"ObjBottomAt", {"x", "y"}, 0, OP_OBJ_BOTTOM_AT, NONE},
    {"ObjClassAt", {"class", "x", "y"}, 0, OP_OBJ_CLASS_AT, NONE},
    {"VolumeAt", {"x", "y"}, 0, OP_VOLUME_AT, NONE},
    {"HeightAt", {"x", "y"}, 0, OP_HEIGHT_AT, NONE},
    {"XDir", {"obj", "dir"}, 0, OP_X_DIR_OF, OP_X_DIR},
    {"YDir", {"obj", "dir"}, 0, OP_Y_DIR_OF, OP_Y_DIR},
    {"NewX", {"x", "dir"}, 0, OP_NEW_X, NONE},
    {"NewY", {"y", "dir"}, 0, OP_NEW_Y, NONE},
    {"Delta", {"a", "b"}, 0, OP_DELTA, NONE},
    {"GetArray", {"array", "i", "j"}, 0, OP_GET_ARRAY, NONE},
    {"SetArray", {"array", "i", "j", "value"}, 0, OP_SET_ARRAY, NONE},
    {"InitArray", {"array", "value"}, 0, OP_INIT_ARRAY, NONE},
    {"SendMessage", {"obj", "message", "a", "b"}, 2, OP_SEND_TO, OP_SEND},
    {"Broadcast", {"class", "message", "a", "b"}, 2, OP_BROADCAST_TO, OP_BROADCAST},
    {"Move", {"obj", "dir"}, 0, OP_MOVE_OF, OP_MOVE},
    {"MovePlus", {"obj", "dir"}, 0, NONE, OP_MOVE},
    {"JumpTo", {"obj", "x", "y"}, 0, OP_JUMP_OF, OP_JUMP},
    {"Create", {"class", "x", "y", "image", "dir"}, 2, OP_CREATE, NONE},
    {"Destroy", {"obj"}, 0, OP_DESTROY_OF, OP_DESTROY},
    {"Animate", {"mode", "first", "last", "delay"}, 0, OP_ANIMATE, NONE},
    {"Sound", {"sound", "interrupt"}, 1, OP_SOUND, NONE},
    {"PopUp", {"text"}, ANY_NUMBER, OP_POPUP, NONE},
    {"PopupMisc", {0}, 0, OP_POPUP_MISC, NONE},
    {"SetInventory", {"class", "image", "value"}, 0, OP_SET_INVENTORY, NONE},
    {"DelInventory", {"class", "image"}, 0, OP_DEL_INVENTORY, NONE},
    {"FlushClass", {"class"}, 0, OP_FLUSH_CLASS, NONE},
    {"FlushObj", {"obj"}, 0, OP_FLUSH_OBJ, NONE},
    {"WinLevel", {0}, 0, OP_WIN_LEVEL, NONE},
    {"GotoLevel", {"level"}, 0, OP_GOTO_LEVEL, NONE},
    {"Link", {"name"}, 0, OP_LINK, NONE},
    {"IgnoreKey", {0}, 0, OP_IGNORE_KEY, NONE},
    {"LocateMe", {0}, 0, OP_LOCATE_ME, NONE},
    {"UpdateScreen", {0}, 0, OP_UPDATE_SCREEN, NONE},
    {"Trace", {"a", "b", "c"}, 2, OP_TRACE, NONE},
    {"ClassCount", {"class"}, 0, OP_CLASS_COUNT, NONE},
    {"ImageSeq", {"first", "last", "delay"}, 0, OP_IMAGE_SEQ, NONE},
    {"ImageLoop", {"first", "last", "delay"}, 0, OP_IMAGE_LOOP, NONE},
    {"PopupColor", {0}, ANY_NUMBER, OP_POPUP_COLOR, NONE},
    {"PopupLoc", {0}, ANY_NUMBER, OP_POPUP_LOC, NONE},
    {"SoundVariant", {"sound", "interrupt"}, 1, OP_SOUND_VARIANT, NONE},
};
const size_t function_count = COUNT_OF(built_in_functions);

const Operator operator_table[] = {
    {"or", NULL, OP_OR, BINDING_OR},
    {"||", NULL, OP_OR, BINDING_OR},
    {"xor", NULL, OP_XOR, BINDING_OR},
    {"and", NULL, OP_AND, BINDING_AND},
    {"&&", NULL, OP_AND, BINDING_AND},
    {"not", NULL, OP_NOT, BINDING_NOT},
    {"==", NULL, OP_EQUAL, BINDING_COMPARISON},
    {"!=", NULL, OP_UNEQUAL, BINDING_COMPARISON},
    {"<", NULL, OP_LESS, BINDING_COMPARISON},
    {">", NULL, OP_GREATER, BINDING_COMPARISON},
    {"<=", NULL, OP_AT_MOST, BINDING_COMPARISON},
    {">=", NULL, OP_AT_LEAST, BINDING_COMPARISON},
    {"|", "|=", OP_BIT_OR, BINDING_BIT_OR},
    {"^", "^=", OP_BIT_XOR, BINDING_BIT_XOR},
    {"&", "&=", OP_BIT_AND, BINDING_BIT_AND},
    {"<<", "<<=", OP_SHIFT_LEFT, BINDING_SHIFT},
    {">>", ">>=", OP_SHIFT_RIGHT, BINDING_SHIFT},
    {"+", "+=", OP_ADD, BINDING_SUM},
    {"-", "-=", OP_SUBTRACT, BINDING_SUM},
    {"*", "*=", OP_MULTIPLY, BINDING_PRODUCT},
    {"/", "/=", OP_DIVIDE, BINDING_PRODUCT},
    {"%", "%=", OP_REMAINDER, BINDING_PRODUCT},
    {"-", NULL, OP_NEGATE, BINDING_PREFIX},
    {"~", NULL, OP_BIT_NOT, BINDING_PREFIX},
    {"!", NULL, OP_NOT, BINDING_PREFIX},
};
const size_t operator_count = COUNT_OF(operator_table);

static const struct {
    Opcode keeping;
    Opcode dropping;
} result_forms[] = {
    {OP_SEND, OP_DO_SEND},           {OP_SEND_TO, OP_DO_SEND_TO},
    {OP_BROADCAST, OP_DO_BROADCAST}, {OP_BROADCAST_TO, OP_DO_BROADCAST_TO},
    {OP_MOVE, OP_DO_MOVE},           {OP_MOVE_OF, OP_DO_MOVE_OF},
    {OP_JUMP, OP_DO_JUMP},           {OP_JUMP_OF, OP_DO_JUMP_OF},
    {OP_DESTROY, OP_DO_DESTROY},     {OP_DESTROY_OF, OP_DO_DESTROY_OF},
    {OP_CREATE, OP_DO_CREATE},
};

size_t parameter_count(const Function *function) {
    size_t count = 0;
    while (count < MAX_PARAMETERS && function->parameters[count]) {
        count++;
    }
    return count;
}

bool parameter_is(const Function *function, size_t index, const char *name) {
    return index < parameter_count(function) && strcmp(function->parameters[index], name) == 0;
}

void function_usage(Buffer *out, const Function *function) {
    const size_t count = parameter_count(function);
    const bool open_ended = function->optional == ANY_NUMBER;
    buffer_add_string(out, function->name);
    if (count == 0 && !open_ended) {
        return;
    }
    buffer_add_string(out, "(");
    for (size_t i = 0; i < count; i++) {
        buffer_format(out, "%s%s%s", i ? ", " : "", i + function->optional == count ? "[" : "",
                      function->parameters[i]);
    }
    if (open_ended) {
        buffer_add_string(out, count ? ", values...)" : "values...)");
    } else {
        buffer_add_string(out, function->optional ? "])" : ")");
    }
}

const Function *function_of(const Instruction *instruction) {
    const Opcode opcode = keeping_form(instruction->opcode);
    const bool adds_inertia = opcode == OP_MOVE && instruction->minor != HEADING_ON_STACK;
    for (size_t i = 0; opcode != NONE && i < function_count; i++) {
        const Function *function = &built_in_functions[i];
        if ((function->opcode == opcode || function->short_opcode == opcode) &&
            adds_inertia == (function->opcode == NONE)) {
            return function;
        }
    }
    return NULL;
}

Opcode dropping_form(Opcode opcode) {
    for (size_t i = 0; i < COUNT_OF(result_forms); i++) {
        if (result_forms[i].keeping == opcode) {
            return result_forms[i].dropping;
        }
    }
    return NONE;
}

Opcode keeping_form(Opcode opcode) {
    for (size_t i = 0; i < COUNT_OF(result_forms); i++) {
        if (result_forms[i].dropping == opcode) {
            return result_forms[i].keeping;
        }
    }
    return opcode;
}

Opcode writing_form(Opcode opcode) {
    switch (opcode) {
    case OP_GET:
        return OP_SET;
    case OP_GET_OF:
        return OP_SET_OF;
    case OP_LOAD:
        return OP_STORE;
    case OP_GET_ARRAY:
        return OP_SET_ARRAY;
    default:
        return NONE;
    }
}

const Operator *operator_of(Opcode opcode) {
    for (size_t i = 0; i < operator_count; i++) {
        if (operator_table[i].opcode == opcode) {
            return &operator_table[i];
        }
    }
    return NULL;
}

bool is_prefix(const Operator *sign) {
    return opcode_table[sign->opcode].pops == 1;
}

bool compares_with_class(Opcode opcode, Opcode left, uint8_t left_minor) {
    return (opcode == OP_EQUAL || opcode == OP_UNEQUAL) && (left == OP_GET || left == OP_GET_OF) &&
           left_minor == ATTRIBUTE_CLASS;
}

bool looks_lazy(Opcode opcode) {
    return opcode == OP_AND || opcode == OP_OR;
}

uint16_t instruction_word(Opcode opcode, uint8_t minor) {
    const OpcodeInfo *info = &opcode_table[opcode];
    return (uint16_t)(info->major | (info->minor_kind == MINOR_FIXED ? info->minor : minor) << 8);
}

static BuiltInName joined(const char *prefix, const char *rest) {
    BuiltInName name = {{0}};
    if (rest) {
        char *end = stpcpy(name.text, prefix);
        memcpy(end, rest, strnlen(rest, sizeof name.text - 1 - strlen(prefix)));
    }
    return name;
}

#define ENTRY(names, index) ((index) < COUNT_OF(names) ? (names)[index] : NULL)

BuiltInName built_in_name(Opcode opcode, unsigned minor) {
    static const char *const truths[] = {"false", "true"};
    static const char *const modes[] = {[0] = "STOP", [1] = "ONCE", [2] = "LOOP", [8] = "OSC"};
    const char digits[] = {(char)('0' + minor / 10 % 10), (char)('0' + minor % 10), '\0'};
    switch (minor <= UINT8_MAX ? opcode : NONE) {
    case OP_GET:
        return joined("", attribute_name((uint8_t)minor));
    case OP_NUMBER:
        return joined("", ENTRY(truths, minor));
    case OP_ANIMATION_MODE:
        return joined("", ENTRY(modes, minor));
    case OP_DIRECTION:
        return joined("Dir", ENTRY(direction_names, minor));
    case OP_MESSAGE:
        return joined("MSG_", ENTRY(built_in_message_names, minor));
    case OP_BUILT_IN_SOUND:
        return joined("SND_", ENTRY(built_in_sound_names, minor));
    case OP_KEY_CODE:
        return joined("KEY_", key_name((uint8_t)minor));
    case OP_BIT:
        return joined("Bit", minor < 32 ? digits + (minor < 10) : NULL);
    default:
        return joined("", NULL);
    }
}
