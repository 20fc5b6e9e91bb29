#include "vm/debugger/log.h"

#include <stdlib.h>
#include <string.h>

#include "vm/debugger/obstruction.h"
#include "vm/debugger/words.h"

enum {
    GROWTH = 8, // of the stretch that is replayed, each time that it holds too few entries
};

const char *const log_kind_words[] = {"message", "move",  "blocked", "destroy",
                                      "trace",   "sound", "popup"};

static bool parse_topic(LogTerm *term, const char *word, const MbSet *set) {
    term->aspect = TERM_OF_TOPIC;
    term->message = ANY_MESSAGE;
    for (LogKind kind = 0; kind < COUNT_OF(log_kind_words); kind++) {
        if (strcmp(word, log_kind_words[kind]) == 0) {
            term->kind = kind;
            return true;
        }
    }
    term->kind = LOG_MESSAGE;
    return find_message_named(set, word, &term->message);
}

static bool add_term(LogFilter *filter, const char *word, bool excludes, const Viewpoint *viewpoint,
                     Report *report) {
    const Program *program = viewpoint->world->program;
    const bool is_class = vocabulary_find(&viewpoint->sources->vocabulary, TERM_CLASS,
                                          bytes_of_string(word)) != NAME_ABSENT;
    LogTerm term = {.excludes = excludes};
    Report no_class = {0};
    if (is_class || !parse_topic(&term, word, program->set)) {
        term.aspect = TERM_OF_SUBJECT;
        if (is_object_literal(word)) {
            if (!find_object_named(word, viewpoint, &term.subject, report)) {
                return false;
            }
        } else if (!(term.subject.class = find_class_named(program, word, &no_class))) {
            return report_error(report,
                                "\"%s\" is no class, object or message, nor one of message, move, "
                                "blocked, destroy, trace, sound and popup",
                                word);
        }
    }
    LIST_ADD(*filter, term);
    return true;
}

bool log_filter_add(LogFilter *filter, const char *word, const Viewpoint *viewpoint,
                    Report *report) {
    const bool excludes = word[0] == '-';
    const char *dot = excludes ? NULL : last_at_top_level(word, '.');
    if (!dot) {
        return add_term(filter, word + excludes, excludes, viewpoint, report);
    }
    char *subject = trimmed_copy(word, dot);
    const bool ok = add_term(filter, subject, false, viewpoint, report) &&
                    add_term(filter, dot + 1, false, viewpoint, report);
    free(subject);
    return ok;
}

static bool matches_term(const LogEntry *entry, const LogTerm *term) {
    if (term->aspect == TERM_OF_TOPIC) {
        return entry->kind == term->kind &&
               (term->message == ANY_MESSAGE || term->message == entry->message);
    }
    return term->subject.serial ? term->subject.serial == entry->subject.serial
                                : term->subject.class == entry->subject.class;
}

static bool passes_filter(const LogEntry *entry, const LogFilter *filter) {
    unsigned wanted = 0;
    unsigned matched = 0;
    for (size_t i = 0; i < filter->count; i++) {
        const LogTerm *term = &filter->items[i];
        const bool matches = matches_term(entry, term);
        if (term->excludes && matches) {
            return false;
        }
        wanted |= (unsigned)!term->excludes << term->aspect;
        matched |= (unsigned)matches << term->aspect;
    }
    return matched == wanted;
}

static LogEntry entry_now(const Machine *machine, LogKind kind, const Object *subject) {
    return (LogEntry){kind, machine->position.turn, machine->handler_count,
                      .subject = name_of_object(subject)};
}

static void tap_trace(void *context, const Object *self, const Object *from,
                      const Value values[3]) {
    const LogTap *tap = context;
    LogEntry entry = entry_now(tap->machine, LOG_TRACE, self);
    entry.from = keep_value(tap->machine->world, reference_to(from));
    for (size_t i = 0; i < COUNT_OF(entry.values); i++) {
        entry.values[i] = keep_value(tap->machine->world, values[i]);
    }
    tap->take(tap->context, &entry);
}

static void tap_sound(void *context, Value sound, bool interrupt) {
    (void)interrupt;
    const LogTap *tap = context;
    LogEntry entry = entry_now(tap->machine, LOG_SOUND, tap->machine->world->turn.activation->self);
    entry.values[0].value = sound;
    tap->take(tap->context, &entry);
}

static void tap_popup(void *context, Bytes text) {
    const LogTap *tap = context;
    LogEntry entry = entry_now(tap->machine, LOG_POPUP, tap->machine->world->turn.activation->self);
    buffer_add_bytes(&entry.text, text);
    tap->take(tap->context, &entry);
    buffer_free(&entry.text);
}

static void tap_failed_push(void *context, const Object *mover, uint32_t direction,
                            bool too_heavy) {
    const LogTap *tap = context;
    LogEntry entry = entry_now(tap->machine, LOG_FAILED_PUSH, mover);
    entry.values[0].value = direction;
    describe_obstruction(&entry.text, mover, direction, too_heavy);
    tap->take(tap->context, &entry);
    buffer_free(&entry.text);
}

Observer log_tap_observer(LogTap *tap) {
    return (Observer){tap, tap_trace, tap_sound, .popup = tap_popup};
}

typedef struct {
    const LogFilter *filter;
    Position end;
    Log ring;
    size_t most;
    size_t total;    // entries so far, of which the ring has the last `most`
    size_t *waiting; // by nesting: the number, from 1, of the entry that a result belongs to
} Gatherer;

static void take_entry(void *context, const LogEntry *entry) {
    Gatherer *gatherer = context;
    if (!passes_filter(entry, gatherer->filter)) {
        return;
    }
    if (gatherer->total < gatherer->most) {
        LIST_ADD(gatherer->ring, (LogEntry){0});
    }
    LogEntry *slot = &gatherer->ring.items[gatherer->total++ % gatherer->most];
    buffer_free(&slot->text);
    *slot = *entry;
    slot->text = (Buffer){0};
    if (entry->text.size) {
        buffer_add_bytes(&slot->text, buffer_bytes(&entry->text));
    }
}

static void take_message(Gatherer *gatherer, const Machine *machine) {
    const Activation *activation = innermost_call(machine)->activation;
    const size_t before = gatherer->total;
    LogEntry entry = entry_now(machine, LOG_MESSAGE, activation->self);
    entry.nesting--;
    entry.message = activation->handler->message;
    entry.from = keep_value(machine->world, activation->from);
    entry.values[0] = keep_value(machine->world, activation->arguments[0]);
    entry.values[1] = keep_value(machine->world, activation->arguments[1]);
    take_entry(gatherer, &entry);
    gatherer->waiting[entry.nesting] = gatherer->total > before ? gatherer->total : 0;
}

static void take_result(Gatherer *gatherer, const Machine *machine) {
    const size_t number = gatherer->waiting[machine->handler_count];
    if (number && gatherer->total - number < gatherer->most) {
        LogEntry *entry = &gatherer->ring.items[(number - 1) % gatherer->most];
        entry->has_result = true;
        entry->result = keep_value(machine->world, machine->moment.value);
    }
}

static void take_engine_step(Gatherer *gatherer, const Machine *machine, LogKind kind) {
    const Moment *moment = &machine->moment;
    LogEntry entry = entry_now(machine, kind, moment->object);
    entry.from = keep_value(machine->world, moment->cause);
    entry.values[0].value = moment->x;
    entry.values[1].value = moment->y;
    take_entry(gatherer, &entry);
}

static bool visit_for_log(void *context, Machine *machine) {
    Gatherer *gatherer = context;
    const Moment *moment = &machine->moment;
    if (moment->starts_handler) {
        take_message(gatherer, machine);
    } else if (moment->kind == MOMENT_RETURN) {
        take_result(gatherer, machine);
    } else if (moment->kind == MOMENT_MOVE) {
        take_engine_step(gatherer, machine, LOG_MOVE);
    } else if (moment->kind == MOMENT_DESTRUCTION) {
        take_engine_step(gatherer, machine, LOG_DESTRUCTION);
    }
    return !is_earlier(machine->position, gatherer->end);
}

static bool gather_since(Gatherer *gatherer, Debugger *debugger, size_t turn) {
    Machine *scout = debugger_scout(debugger);
    LogTap tap = {scout, take_entry, gatherer};
    log_free(&gatherer->ring);
    gatherer->total = 0;
    if (!machine_seek(scout, (Position){turn, 0})) {
        return false;
    }
    scout->observer = log_tap_observer(&tap);
    scout->observer.failed_push = tap_failed_push;
    const bool finished =
        !is_earlier(scout->position, gatherer->end) || machine_run(scout, visit_for_log, gatherer);
    scout->observer = (Observer){0};
    return finished;
}

bool log_gather(Log *log, Debugger *debugger, const LogFilter *filter, size_t most) {
    Gatherer gatherer = {filter, debugger->machine->position, .most = most,
                         .waiting = allocate(MAX_NESTING + 1, sizeof(size_t))};
    const size_t last = debugger_keys_used(debugger);
    bool finished;
    for (size_t turns = 0;; turns = turns * GROWTH + 1) {
        finished = gather_since(&gatherer, debugger, turns < last ? last - turns : 0);
        if (!finished || gatherer.total >= most || turns >= last) {
            break;
        }
    }
    const size_t count = gatherer.ring.count;
    for (size_t i = 0; i < count; i++) {
        LIST_ADD(*log, gatherer.ring.items[(gatherer.total + i) % count]);
    }
    free(gatherer.ring.items);
    free(gatherer.waiting);
    return finished;
}

void log_free(Log *log) {
    for (size_t i = 0; i < log->count; i++) {
        buffer_free(&log->items[i].text);
    }
    free(log->items);
    *log = (Log){0};
}

static void describe_message(Buffer *out, const World *world, const LogEntry *entry) {
    const KeptValue values[] = {entry->from, entry->values[0], entry->values[1]};
    describe_delivery(out, world, entry->subject, entry->message, values);
    if (!entry->has_result) {
        buffer_add_string(out, " ...");
    } else if (entry->result.value) {
        buffer_add_string(out, " = ");
        describe_kept(out, world, entry->result, SENSE_NUMBER);
    }
}

void describe_log_entry(Buffer *out, const World *world, const LogEntry *entry) {
    if (entry->kind == LOG_MESSAGE) {
        describe_message(out, world, entry);
        return;
    }
    buffer_format(out, "%s ", log_kind_words[entry->kind]);
    describe_name(out, entry->subject);
    if (entry->kind == LOG_MOVE) {
        buffer_format(out, " to %u,%u", entry->values[0].value, entry->values[1].value);
    }
    if (entry->kind == LOG_MOVE || entry->kind == LOG_DESTRUCTION) {
        buffer_add_string(out, ", caused by ");
        describe_kept(out, world, entry->from, SENSE_NUMBER);
    } else if (entry->kind == LOG_FAILED_PUSH) {
        buffer_format(out, " going %s: %s", compass_word(entry->values[0].value),
                      buffer_string(&entry->text));
    } else if (entry->kind == LOG_POPUP) {
        buffer_add_string(out, ": ");
        describe_special_text(out, buffer_bytes(&entry->text));
    } else {
        for (size_t i = 0; i < (entry->kind == LOG_TRACE ? COUNT_OF(entry->values) : 1); i++) {
            buffer_add_string(out, i ? " " : ": ");
            describe_kept(out, world, entry->values[i], SENSE_NUMBER);
        }
    }
}
