#include "app/progress/record.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "data/file.h"
#include "data/keys.h"
#include "data/text.h"

enum {
    HEADER_LINES = 4,
    KEYS_PER_LINE = 16,
};

uint32_t progress_record_check(Bytes keys) {
    return keys.size ? (uint32_t)crc32_z(0, keys.data, keys.size) : 0;
}

void progress_record_write(const ProgressRecord *record, Buffer *out) {
    const Bytes keys = buffer_bytes(&record->keys);
    buffer_format(out, "hmesh progress %d\ntime %" PRIu64 "\nmoves %zu\ncheck %08" PRIx32 "\n",
                  PROGRESS_VERSION, record->time, keys.size, progress_record_check(keys));
    for (size_t start = 0; start < keys.size; start += KEYS_PER_LINE) {
        const size_t rest = keys.size - start;
        keys_format(out, (Bytes){keys.data + start, rest < KEYS_PER_LINE ? rest : KEYS_PER_LINE},
                    true);
        buffer_add_u8(out, '\n');
    }
}

bool record_parse_field(const char **text, const char *label, int base, uint64_t *value,
                        Report *report) {
    const size_t length = strlen(label);
    if (strncmp(*text, label, length) == 0 && (*text)[length] == ' ' &&
        isxdigit((unsigned char)(*text)[length + 1])) {
        char *end;
        *value = strtoull(*text + length + 1, &end, base);
        end += strspn(end, " \t");
        if (*value <= INT64_MAX && (*end == '\n' || !*end)) {
            *text = end + (*end == '\n');
            return true;
        }
    }
    return report_error(report, "expected a line with \"%s\" and a number", label);
}

RecordState record_parse_version(const char **text, const char *label, uint64_t latest,
                                 Report *report) {
    uint64_t version;
    if (!record_parse_field(text, label, 10, &version, report)) {
        return RECORD_DAMAGED;
    }
    if (version > latest) {
        report_set_error(report, "saved by a later hmesh, in format %" PRIu64, version);
        return RECORD_NEWER;
    }
    return RECORD_GOOD;
}

static RecordState parse_text(ProgressRecord *record, const char *text, Report *report) {
    const RecordState state =
        record_parse_version(&text, "hmesh progress", PROGRESS_VERSION, report);
    if (state != RECORD_GOOD) {
        return state;
    }
    uint64_t count, check;
    if (!record_parse_field(&text, "time", 10, &record->time, report) ||
        !record_parse_field(&text, "moves", 10, &count, report) ||
        !record_parse_field(&text, "check", 16, &check, report) ||
        !keys_parse(&record->keys, text, HEADER_LINES + 1, report)) {
        return RECORD_DAMAGED;
    }
    if (count != record->keys.size || check != progress_record_check(buffer_bytes(&record->keys))) {
        report_set_error(report, "the keys do not match their count and check");
        return RECORD_DAMAGED;
    }
    return RECORD_GOOD;
}

RecordState progress_record_parse(ProgressRecord *record, Bytes contents, Report *report) {
    Buffer text = {0};
    const RecordState state = text_decode_document(&text, contents, report)
                                  ? parse_text(record, buffer_string(&text), report)
                                  : RECORD_DAMAGED;
    buffer_free(&text);
    if (state != RECORD_GOOD) {
        buffer_free(&record->keys);
    }
    return state;
}

RecordState record_set_aside(const char *path, Report *report) {
    char *aside = NULL;
    for (unsigned number = 1; !aside || access(aside, F_OK) == 0; number++) {
        free(aside);
        aside = format_string("%s.damaged-%u", path, number);
    }
    // If it has gone, another window got there first.
    const bool moved = rename(path, aside) == 0 || errno == ENOENT;
    free(aside);
    report_add_context(report, moved ? "damaged, and set aside" : "damaged");
    return moved ? RECORD_DAMAGED : RECORD_UNREADABLE;
}

RecordState progress_record_load(ProgressRecord *record, const char *path, Report *report) {
    Buffer contents = {0};
    RecordState state = read_file(path, &contents, report)
                            ? progress_record_parse(record, buffer_bytes(&contents), report)
                            : RECORD_UNREADABLE;
    buffer_free(&contents);
    if (state == RECORD_DAMAGED) {
        state = record_set_aside(path, report);
    }
    if (state != RECORD_GOOD) {
        report_add_context(report, "%s", path);
    }
    return state;
}
