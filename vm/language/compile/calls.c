// Function calls. A bare Self, class or direction goes into the instruction where it has room.
#include "vm/language/compile/compiler.h"

typedef struct {
    const Token *name;
    const Function *function;
    Opcode opcode;
    uint8_t minor;
    size_t count; // of arguments so far
    bool warned;  // swapped arguments are one mistake
} Call;

// What the next argument means if it is a single name.
static Meaning bare_argument(const Compiler *compiler, bool class_expected) {
    const Token *after = peek_token(compiler, 1);
    return token_is(after, ",") || token_is(after, ")")
               ? token_meaning(compiler, peek_token(compiler, 0), class_expected)
               : (Meaning){.opcode = OP_UNKNOWN};
}

static bool fold_first_argument(Compiler *compiler, Call *call) {
    if (call->count > 0 || call->function->short_opcode == OP_UNKNOWN) {
        return false;
    }
    const bool takes_class = parameter_is(call->function, 0, "class");
    const Meaning meaning = bare_argument(compiler, takes_class);
    const bool folds = takes_class ? meaning.opcode == OP_CLASS && meaning.value <= UINT8_MAX
                                   : meaning.function && meaning.function->opcode == OP_SELF;
    if (folds) {
        call->opcode = call->function->short_opcode;
        call->minor = (uint8_t)meaning.value;
    }
    return folds;
}

// With the direction in its minor code, MOVE adds to Inertia: that is MovePlus and never Move.
static bool fold_direction(Compiler *compiler, Call *call) {
    if (opcode_table[call->opcode].minor_kind != MINOR_HEADING ||
        !parameter_is(call->function, call->count, "dir")) {
        return false;
    }
    const Meaning meaning = bare_argument(compiler, false);
    const bool is_plain_move = call->opcode == OP_MOVE && call->function->opcode != OP_UNKNOWN;
    const bool folds = meaning.opcode == OP_DIRECTION && !is_plain_move;
    call->minor = folds ? (uint8_t)meaning.value : HEADING_ON_STACK;
    return folds;
}

static void compile_pushed_argument(Compiler *compiler, Call *call) {
    const Function *function = call->function;
    const Token *first = peek_token(compiler, 0);
    compile_argument(compiler, parameter_is(function, call->count, "class"));
    if (!call->warned && call->count < parameter_count(function)) {
        call->warned = !check_kind(compiler, first, function->parameters[call->count], function);
    }
}

static void compile_arguments(Compiler *compiler, Call *call) {
    if (!accept_token(compiler, "(") || accept_token(compiler, ")")) {
        return;
    }
    do {
        if (fold_first_argument(compiler, call) || fold_direction(compiler, call)) {
            take_token(compiler);
        } else {
            compile_pushed_argument(compiler, call);
        }
        call->count++;
    } while (accept_token(compiler, ","));
    if (!accept_token(compiler, ")")) {
        fail_expected(compiler, ", or )");
    }
}

static void check_count(Compiler *compiler, const Call *call) {
    const size_t named = parameter_count(call->function);
    const bool open_ended = call->function->optional == ANY_NUMBER;
    const size_t least = open_ended ? named : named - call->function->optional;
    const size_t most = open_ended ? named + ANY_NUMBER : named;
    if (call->count < least || call->count > most) {
        Buffer usage = {0};
        function_usage(&usage, call->function);
        fail_at(compiler, call->name, "too %s arguments for %s",
                call->count < least ? "few" : "many", buffer_string(&usage));
        buffer_free(&usage);
    }
}

void compile_call(Compiler *compiler, const Token *name, const Function *function) {
    Call call = {.name = name, .function = function, .opcode = function->opcode};
    compile_arguments(compiler, &call);
    check_count(compiler, &call);
    for (; call.count < parameter_count(function); call.count++) {
        emit(compiler, OP_NUMBER, 0);
    }
    const OpcodeInfo *info = &opcode_table[call.opcode];
    if (function->opcode == OP_UNKNOWN &&
        (call.opcode == OP_UNKNOWN || call.minor == HEADING_ON_STACK)) {
        fail_at(compiler, name, "expected Self and a direction's name, as in %s(Self, DirN)",
                function->name);
    } else if (!info->pushes && name != compiler->statement_start) {
        fail_at(compiler, name, "%s gives no value", function->name);
    }
    emit(compiler, call.opcode,
         info->minor_kind == MINOR_VALUE_COUNT ? (uint8_t)(call.count - 1) : call.minor);
}
