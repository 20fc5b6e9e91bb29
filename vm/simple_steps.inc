// The steps that neither call the engine nor fault. Both of interpreter.c's loops include them.

#define X(name, expression) WITH_OPERANDS(do_##name, TO = (expression))
    OPERATORS(X)
#undef X
#define X(name, expression) WITH_OPERANDS(do_IF_##name, if (expression) JUMP())
    COMPARISONS(X)
#undef X

do_JUMP:
    JUMP();
do_RETURN:
    LEAVE(A);
do_RETURN_K:
    LEAVE(step->constant);
do_COPY:
    TO = A;
    NEXT();
do_CONSTANT:
    TO = step->constant;
    NEXT();
do_MULTIPLY_ADD:
    TO = A * step->constant + B;
    NEXT();
do_MESSAGE:
    TO = activation.handler->message;
    NEXT();
do_FROM_ACTIVATION:
    TO = word_in(&activation, step->constant);
    NEXT();
do_FROM_WORLD:
    TO = word_in(world, step->constant);
    NEXT();
do_FROM_SENDER:
    // A sender cannot be removed while its message is handled, and slot 0 is all zeros.
    TO = word_in(object_in_slot(world, activation.from & SLOT_MASK), step->constant);
    NEXT();
do_TURN:
    self->direction = resolve_direction(self->direction, A);
    NEXT();
do_NEW_X:
    TO = clamp_coordinate(A, step_x(B), BOARD_WIDTH + 1);
    NEXT();
do_NEW_Y:
    TO = clamp_coordinate(A, step_y(B), BOARD_HEIGHT + 1);
    NEXT();
do_HEIGHT_AT:
    TO = is_on_board(A, B) ? world->cells[cell_index(A, B)].height : 0;
    NEXT();
