#include "data/obscure/hvp_scan.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>
#include <zlib.h>

enum {
    MAX_WORKERS = 16,
};

typedef struct {
    bool known;
    uint32_t crc;
    char *error;
} Result;

typedef struct {
    const Hvp *archive;
    pthread_mutex_t lock; // over everything below
    pthread_cond_t changed;
    size_t next;
    Result *results;
} Scan;

static bool add_to_crc(void *context, Bytes piece, Report *report) {
    (void)report;
    uint32_t *crc = context;
    *crc = (uint32_t)crc32(*crc, piece.data, (uInt)piece.size);
    return true;
}

// Called with the lock held, which it lets go of meanwhile.
static void check_next(Scan *scan) {
    const size_t entry = scan->next++;
    pthread_mutex_unlock(&scan->lock);
    Report report = {0};
    Result result = {.known = true};
    if (!hvp_unpack(scan->archive, entry, HVP_CHECK_SUM, add_to_crc, &result.crc, &report)) {
        result.error = copy_string(report.error);
    }
    pthread_mutex_lock(&scan->lock);
    scan->results[entry] = result;
    pthread_cond_signal(&scan->changed);
}

static void *work(void *context) {
    Scan *scan = context;
    pthread_mutex_lock(&scan->lock);
    while (scan->next < scan->archive->entries.count) {
        check_next(scan);
    }
    pthread_mutex_unlock(&scan->lock);
    return NULL;
}

// Does the work itself if no worker has taken it, so that it needs none.
static Result await_result(Scan *scan, size_t entry) {
    pthread_mutex_lock(&scan->lock);
    while (!scan->results[entry].known) {
        if (scan->next == entry) {
            check_next(scan);
        } else {
            pthread_cond_wait(&scan->changed, &scan->lock);
        }
    }
    const Result result = scan->results[entry];
    pthread_mutex_unlock(&scan->lock);
    return result;
}

void hvp_scan(const Hvp *archive, HvpScanned *scanned, void *context) {
    const size_t count = archive->entries.count;
    Scan scan = {archive, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, 0,
                 allocate(count, sizeof(Result))};
    pthread_t workers[MAX_WORKERS];
    const long processors = sysconf(_SC_NPROCESSORS_ONLN);
    long started = 0;
    while (started < processors && started < MAX_WORKERS &&
           pthread_create(&workers[started], NULL, work, &scan) == 0) {
        started++;
    }
    for (size_t i = 0; i < count; i++) {
        const Result result = await_result(&scan, i);
        if (!archive->entries.items[i].is_folder &&
            !scanned(context, i, result.crc, result.error)) {
            break;
        }
    }
    pthread_mutex_lock(&scan.lock);
    scan.next = count;
    pthread_mutex_unlock(&scan.lock);
    while (started > 0) {
        pthread_join(workers[--started], NULL);
    }
    for (size_t i = 0; i < count; i++) {
        free(scan.results[i].error);
    }
    free(scan.results);
}
