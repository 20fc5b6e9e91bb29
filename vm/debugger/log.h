// The message log. Nothing is recorded while the level runs: the past is replayed when someone
// asks, so any filter can be applied to all of it.
#pragma once

#include "vm/debugger/debugger.h"

typedef enum {
    LOG_MESSAGE,
    LOG_MOVE,
    LOG_FAILED_PUSH,
    LOG_DESTRUCTION,
    LOG_TRACE,
    LOG_SOUND,
    LOG_POPUP,
} LogKind;

typedef struct {
    LogKind kind;
    size_t turn;
    size_t nesting; // handlers under way around it
    ObjectName subject;
    Value message;
    KeptValue from;
    KeptValue values[3];
    bool has_result;
    KeptValue result;
    Buffer text; // of a popup, or why a push failed
} LogEntry;

typedef struct {
    enum {
        TERM_OF_SUBJECT,
        TERM_OF_TOPIC, // a kind of entry, or one message
    } aspect;
    bool excludes;
    ObjectName subject; // with serial 0, a whole class
    LogKind kind;
    Value message; // may be ANY_MESSAGE
} LogTerm;

// An entry must match no excluding term, and of each aspect that has other terms, one.
typedef LIST(LogTerm) LogFilter;
typedef LIST(LogEntry) Log;

// The words for kinds of entry, by LogKind.
extern const char *const log_kind_words[LOG_POPUP + 1];

// Adds a class, an object, a message, Class.MESSAGE or a kind of entry, with - before it to
// exclude.
bool log_filter_add(LogFilter *filter, const char *word, const Viewpoint *viewpoint,
                    Report *report);
// Gathers the last `most` entries before the present moment. Returns false if it was interrupted.
bool log_gather(Log *log, Debugger *debugger, const LogFilter *filter, size_t most);
void log_free(Log *log);

// An observer that hands each trace, sound and popup of a machine on as an entry.
typedef struct {
    const Machine *machine;
    void (*take)(void *context, const LogEntry *entry);
    void *context;
} LogTap;

Observer log_tap_observer(LogTap *tap);
// One line, without its end.
void describe_log_entry(Buffer *out, const World *world, const LogEntry *entry);
