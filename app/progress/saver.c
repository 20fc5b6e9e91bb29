#include "app/progress/saver.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "data/file.h"

// The rest between rounds of writing, which spares the disk while a key is held down.
#define REST_NANOSECONDS 200000000L
#define NANOSECONDS_PER_SECOND 1000000000L

typedef struct {
    char *path;
    ProgressRecord record;
    bool in_place; // it only needs flushing
} Job;

typedef LIST(Job) Jobs;

struct Saver {
    pthread_t thread;
    bool has_thread;
    pthread_mutex_t lock; // for all below
    pthread_cond_t changed;
    Jobs jobs;
    bool has_news; // failed jobs wait for a new one, so that a full disk is not polled
    bool finishing;
    bool failing;
    Report unreported;
};

static void job_free(Job *job) {
    free(job->path);
    buffer_free(&job->record.keys);
}

// Makes the folder, and makes sure that whatever has the name is ours to replace.
static bool prepare_place(const char *path, Report *report) {
    char *folder = path_folder(path);
    const bool made = make_folders(folder, report);
    free(folder);
    if (!made || access(path, F_OK) != 0) {
        return made;
    }
    Report cause = {0};
    ProgressRecord old = {0};
    const RecordState state = progress_record_load(&old, path, &cause);
    buffer_free(&old.keys);
    return state == RECORD_GOOD || state == RECORD_DAMAGED ||
           report_error(report, "%s", cause.error);
}

// As write_file, without the wait for the disk.
static bool write_unflushed(const char *path, Bytes contents, Report *report) {
    char *temporary = format_string("%s.%d.tmp", path, getpid());
    FILE *stream = fopen(temporary, "wbe");
    bool written = stream && fwrite(contents.data, 1, contents.size, stream) == contents.size;
    written = stream && fclose(stream) == 0 && written && rename(temporary, path) == 0;
    if (!written) {
        report_set_error(report, "cannot write: %s", strerror(errno));
        unlink(temporary);
    }
    free(temporary);
    return written;
}

static bool write_job(const Job *job, bool (*write)(const char *, Bytes, Report *),
                      Report *report) {
    if (!prepare_place(job->path, report)) {
        return false;
    }
    Buffer text = {0};
    progress_record_write(&job->record, &text);
    const bool written = write(job->path, buffer_bytes(&text), report);
    buffer_free(&text);
    if (!written) {
        report_add_context(report, "%s", job->path);
    }
    return written;
}

static bool flush_to_disk(const char *path) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    const bool flushed = fsync(descriptor) == 0;
    close(descriptor);
    return flushed;
}

static bool run_job(const Job *job, Report *report) {
    if (!(job->in_place && flush_to_disk(job->path)) && !write_job(job, write_file, report)) {
        return false;
    }
    char *folder = path_folder(job->path);
    flush_to_disk(folder); // for the new name; not every file system can
    free(folder);
    return true;
}

static Job *waiting_job(Saver *saver, const char *path) {
    for (size_t i = 0; i < saver->jobs.count; i++) {
        if (strcmp(saver->jobs.items[i].path, path) == 0) {
            return &saver->jobs.items[i];
        }
    }
    return NULL;
}

static void note_failure(Saver *saver, const Report *cause) {
    if (!saver->failing) {
        saver->unreported = *cause;
    }
    saver->failing = true;
}

// Holds the lock, except while it writes.
static void run_round(Saver *saver) {
    const Jobs jobs = saver->jobs;
    saver->jobs = (Jobs){0};
    saver->has_news = false;
    Report cause = {0};
    for (size_t i = 0; i < jobs.count; i++) {
        Job *job = &jobs.items[i];
        pthread_mutex_unlock(&saver->lock);
        const bool done = run_job(job, &cause);
        pthread_mutex_lock(&saver->lock);
        if (done || waiting_job(saver, job->path)) {
            job_free(job);
        } else {
            LIST_ADD(saver->jobs, *job);
        }
    }
    free(jobs.items);
    if (report_failed(&cause)) {
        note_failure(saver, &cause);
    } else if (jobs.count) {
        saver->failing = false;
    }
}

static void rest(Saver *saver) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += REST_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS_PER_SECOND;
    until.tv_nsec %= NANOSECONDS_PER_SECOND;
    while (!saver->finishing &&
           pthread_cond_timedwait(&saver->changed, &saver->lock, &until) == 0) {
    }
}

static void *run_thread(void *argument) {
    Saver *saver = argument;
    pthread_mutex_lock(&saver->lock);
    while (!saver->finishing) {
        if (saver->has_news) {
            run_round(saver);
            rest(saver);
        } else {
            pthread_cond_wait(&saver->changed, &saver->lock);
        }
    }
    pthread_mutex_unlock(&saver->lock);
    return NULL;
}

Saver *saver_start(void) {
    Saver *saver = allocate(1, sizeof *saver);
    pthread_mutex_init(&saver->lock, NULL);
    pthread_cond_init(&saver->changed, NULL);
    saver->has_thread = pthread_create(&saver->thread, NULL, run_thread, saver) == 0;
    return saver;
}

static void report_trouble(Saver *saver, Report *report) {
    if (report_failed(&saver->unreported)) {
        report_warning(report, "progress is not saved: %s", saver->unreported.error);
        saver->unreported = (Report){0};
    }
}

bool saver_finish(Saver *saver, Report *report) {
    pthread_mutex_lock(&saver->lock);
    saver->finishing = true;
    pthread_cond_signal(&saver->changed);
    pthread_mutex_unlock(&saver->lock);
    if (saver->has_thread) {
        pthread_join(saver->thread, NULL);
    }
    pthread_mutex_lock(&saver->lock);
    run_round(saver);
    pthread_mutex_unlock(&saver->lock);
    const bool complete = saver->jobs.count == 0;
    if (!complete) {
        report_trouble(saver, report);
    }
    for (size_t i = 0; i < saver->jobs.count; i++) {
        job_free(&saver->jobs.items[i]);
    }
    free(saver->jobs.items);
    pthread_cond_destroy(&saver->changed);
    pthread_mutex_destroy(&saver->lock);
    free(saver);
    return complete;
}

static void submit(Saver *saver, const char *path, const ProgressRecord *record, bool at_once,
                   Report *report) {
    Job job = {.path = copy_string(path), .record.time = record->time};
    buffer_add_bytes(&job.record.keys, buffer_bytes(&record->keys));
    Report cause = {0};
    job.in_place = at_once && write_job(&job, write_unflushed, &cause);
    pthread_mutex_lock(&saver->lock);
    if (report_failed(&cause)) {
        note_failure(saver, &cause);
    }
    Job *outdated = waiting_job(saver, path);
    if (outdated) {
        job_free(outdated);
        *outdated = job;
    } else {
        LIST_ADD(saver->jobs, job);
    }
    saver->has_news = true;
    if (!saver->has_thread) {
        run_round(saver);
    }
    report_trouble(saver, report);
    pthread_cond_signal(&saver->changed);
    pthread_mutex_unlock(&saver->lock);
}

void saver_write_soon(Saver *saver, const char *path, const ProgressRecord *record,
                      Report *report) {
    submit(saver, path, record, false, report);
}

void saver_write_now(Saver *saver, const char *path, const ProgressRecord *record, Report *report) {
    submit(saver, path, record, true, report);
}
