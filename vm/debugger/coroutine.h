// A function that can stop half way and be resumed, on a stack of its own.
//
// It is a thread, but only one side ever runs, so the two share data without locks.
#pragma once

#include <stdbool.h>

typedef struct Coroutine Coroutine;

// The body does not start until it is first resumed.
Coroutine *coroutine_create(void (*body)(void *context), void *context);
// The body must have returned.
void coroutine_free(Coroutine *coroutine);

// Runs the body until it yields or returns. Meanwhile the caller's thread calls `idle` many times
// a second, and that alone runs beside the body.
void coroutine_resume(Coroutine *coroutine, void (*idle)(void *context), void *context);
// From within the body.
void coroutine_yield(Coroutine *coroutine);
