#include "data/daggerfall/database.h"

#include <stdlib.h>
#include <string.h>

#include "data/daggerfall/codes.h"
#include "data/reader.h"

enum {
    LENGTH_SIZE = 2,
    ID_SIZE = 2,
    ENTRY_SIZE = 6,
    CLOSING_ID = 0xFFFF,
};

// 0 if it is not one that a table can have.
static size_t table_size(Bytes bytes) {
    const size_t size = bytes.size >= LENGTH_SIZE + ENTRY_SIZE ? little_u16(bytes.data) : 0;
    return size % ENTRY_SIZE == 0 ? size : 0;
}

bool daggerfall_database_resembles(Bytes bytes) {
    const size_t size = table_size(bytes);
    return size && little_u32(bytes.data + LENGTH_SIZE + ID_SIZE) == LENGTH_SIZE + size;
}

bool daggerfall_database_recognise(Bytes bytes) {
    const size_t size = table_size(bytes);
    if (size == 0 || LENGTH_SIZE + size > bytes.size) {
        return false;
    }
    const uint8_t *closing = bytes.data + LENGTH_SIZE + size - ENTRY_SIZE;
    return little_u16(closing) == CLOSING_ID &&
           (daggerfall_database_resembles(bytes) || little_u32(closing + ID_SIZE) <= bytes.size ||
            bytes.data[bytes.size - 1] == CODE_END_OF_RECORD);
}

Bytes daggerfall_next_subrecord(Bytes *rest) {
    const uint8_t *separator = memchr(rest->data, CODE_NEXT_SUBRECORD, rest->size);
    const Bytes subrecord = {rest->data, separator ? (size_t)(separator - rest->data) : rest->size};
    const size_t used = subrecord.size + (separator != NULL);
    *rest = (Bytes){rest->data + used, rest->size - used};
    return subrecord;
}

static size_t count_subrecords(Bytes rest) {
    size_t count = 0;
    do {
        daggerfall_next_subrecord(&rest);
        count++;
    } while (rest.size);
    return count;
}

// Records may share their bytes, so each runs to its own 0xFE and not to the next one's offset.
static bool read_record(Reader *reader, TextRecord *record) {
    const Bytes file = reader->bytes;
    const size_t entry = reader->offset;
    record->id = read_u16(reader, "a record's id");
    record->offset = read_u32(reader, "a record's offset");
    if (record->offset < LENGTH_SIZE + table_size(file) || record->offset >= file.size) {
        return reader_fail(reader, entry, "record %u is said to be at offset %u, %s", record->id,
                           record->offset,
                           record->offset >= file.size ? "past the end" : "inside the table");
    }
    const uint8_t *start = file.data + record->offset;
    const uint8_t *end = memchr(start, CODE_END_OF_RECORD, file.size - record->offset);
    if (!end) {
        return reader_fail(reader, record->offset,
                           "record %u has no closing 0xFE before the file ends at offset %zu",
                           record->id, file.size);
    }
    record->bytes = (Bytes){start, (size_t)(end - start)};
    record->subrecord_count = count_subrecords(record->bytes);
    return true;
}

static bool read_closing_entry(Reader *reader, size_t end_of_text) {
    const size_t entry = reader->offset;
    if (read_u16(reader, "the table's closing entry") != CLOSING_ID) {
        return reader_fail(reader, entry, "expected the table's closing id, 0xFFFF");
    }
    const size_t size = read_u32(reader, "the file's size");
    if (size != reader->bytes.size && size != end_of_text) {
        report_warning(reader->report,
                       "offset %zu: the table gives the file's size as %zu, not %zu",
                       entry + ID_SIZE, size, reader->bytes.size);
    }
    return true;
}

static void warn_of_repeated_ids(const TextDatabase *database, Report *report) {
    bool *seen = allocate(UINT16_MAX + 1, sizeof *seen);
    for (size_t i = 0; i < database->count; i++) {
        const uint16_t id = database->items[i].id;
        if (seen[id]) {
            report_warning(report, "offset %zu: the id %u occurs again; the game uses the first",
                           LENGTH_SIZE + i * ENTRY_SIZE, id);
        }
        seen[id] = true;
    }
    free(seen);
}

bool daggerfall_database_read(TextDatabase *database, Bytes bytes, Report *report) {
    Reader reader = reader_start(bytes, report);
    const size_t size = read_u16(&reader, "the size of the table");
    if (size == 0 || size % ENTRY_SIZE != 0) {
        return reader_fail(&reader, 0, "the table's size, %zu, is not a positive multiple of %d",
                           size, ENTRY_SIZE);
    }
    if (!reader_has(&reader, size, 1, "the table")) {
        return false;
    }
    size_t text_size = 0;
    size_t subrecords = 0;
    size_t end_of_text = LENGTH_SIZE + size;
    for (size_t left = size / ENTRY_SIZE - 1; left; left--) {
        TextRecord record = {0};
        if (!read_record(&reader, &record)) {
            return false;
        }
        text_size += record.bytes.size;
        subrecords += record.subrecord_count;
        if (text_size > DAGGERFALL_MAX_TEXT_SIZE || subrecords > DATABASE_MAX_SUBRECORDS) {
            return reader_fail(&reader, record.offset,
                               "the records are over the limit of %d MiB or %d subrecords",
                               DAGGERFALL_MAX_TEXT_SIZE >> 20, DATABASE_MAX_SUBRECORDS);
        }
        const size_t end = record.offset + record.bytes.size + 1;
        end_of_text = end > end_of_text ? end : end_of_text;
        LIST_ADD(*database, record);
    }
    warn_of_repeated_ids(database, report);
    return read_closing_entry(&reader, end_of_text);
}
