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
do_TURN:
    self->direction = resolve_direction(self->direction, A);
    NEXT();
do_NEW_X:
    TO = clamp_coordinate(A, step_x(B), BOARD_WIDTH + 1);
    NEXT();
do_NEW_Y:
    TO = clamp_coordinate(A, step_y(B), BOARD_HEIGHT + 1);
    NEXT();
NEW_X_THEN_NEW_Y:
    TO = clamp_coordinate(A, step_x(B), BOARD_WIDTH + 1);
    step++;
    TO = clamp_coordinate(A, step_y(B), BOARD_HEIGHT + 1);
    NEXT();
ADD_K_THEN_RETURN:
    TO = A + step->constant;
    step++;
    LEAVE(step->constant);

WITH_TESTS(ADD_K, A + step->constant)
WITH_TESTS(BIT_AND_K, A & step->constant)
PRODUCER(FROM_ACTIVATION, word_in(&activation, step->constant))
PRODUCER(FROM_WORLD, word_in(world, step->constant))
// A sender cannot be removed while its message is handled, and slot 0 is all zeros.
PRODUCER(FROM_SENDER, word_in(object_in_slot(world, activation.from & SLOT_MASK), step->constant))
PRODUCER(HEIGHT_AT, is_on_board(A, B) ? world->cells[cell_index(A, B)].height : 0)
