#include "vm/debugger/coroutine.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#include "data/memory.h"

enum {
    // Room for MAX_NESTING handlers and pushes, even with a sanitizer's padding.
    STACK_SIZE = 32 << 20,
    IDLE_NANOSECONDS = 20 * 1000 * 1000,
    NANOSECONDS_PER_SECOND = 1000 * 1000 * 1000,
};

struct Coroutine {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t handed_over;
    bool body_has_control;
    void (*body)(void *context);
    void *context;
};

static void hand_over(Coroutine *coroutine, bool to_body) {
    pthread_mutex_lock(&coroutine->lock);
    coroutine->body_has_control = to_body;
    pthread_mutex_unlock(&coroutine->lock);
    pthread_cond_broadcast(&coroutine->handed_over);
}

static void wait_for_resumption(Coroutine *coroutine) {
    pthread_mutex_lock(&coroutine->lock);
    while (!coroutine->body_has_control) {
        pthread_cond_wait(&coroutine->handed_over, &coroutine->lock);
    }
    pthread_mutex_unlock(&coroutine->lock);
}

// Returns false if the body is still running after a short while.
static bool wait_for_yield(Coroutine *coroutine) {
    struct timespec limit;
    clock_gettime(CLOCK_REALTIME, &limit);
    limit.tv_nsec += IDLE_NANOSECONDS;
    limit.tv_sec += limit.tv_nsec / NANOSECONDS_PER_SECOND;
    limit.tv_nsec %= NANOSECONDS_PER_SECOND;
    pthread_mutex_lock(&coroutine->lock);
    for (int error = 0; coroutine->body_has_control && error != ETIMEDOUT;) {
        error = pthread_cond_timedwait(&coroutine->handed_over, &coroutine->lock, &limit);
    }
    const bool yielded = !coroutine->body_has_control;
    pthread_mutex_unlock(&coroutine->lock);
    return yielded;
}

static void *run_body(void *argument) {
    Coroutine *coroutine = argument;
    wait_for_resumption(coroutine);
    coroutine->body(coroutine->context);
    hand_over(coroutine, false);
    return NULL;
}

// Signals are left to the program's own thread.
static int start_thread(Coroutine *coroutine) {
    sigset_t all;
    sigset_t before;
    pthread_attr_t attributes;
    sigfillset(&all);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const int error = pthread_create(&coroutine->thread, &attributes, run_body, coroutine);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return error;
}

Coroutine *coroutine_create(void (*body)(void *context), void *context) {
    Coroutine *coroutine = allocate(1, sizeof *coroutine);
    coroutine->body = body;
    coroutine->context = context;
    pthread_mutex_init(&coroutine->lock, NULL);
    pthread_cond_init(&coroutine->handed_over, NULL);
    if (start_thread(coroutine) != 0) {
        out_of_memory();
    }
    return coroutine;
}

void coroutine_free(Coroutine *coroutine) {
    pthread_join(coroutine->thread, NULL);
    pthread_cond_destroy(&coroutine->handed_over);
    pthread_mutex_destroy(&coroutine->lock);
    free(coroutine);
}

void coroutine_resume(Coroutine *coroutine, void (*idle)(void *context), void *context) {
    hand_over(coroutine, true);
    while (!wait_for_yield(coroutine)) {
        idle(context);
    }
}

void coroutine_yield(Coroutine *coroutine) {
    hand_over(coroutine, false);
    wait_for_resumption(coroutine);
}
