// What the two halves of the reader share.
#pragma once

#include "data/exile/scenario.h"
#include "data/reader.h"

enum {
    SECTION_RECORD_SIZE = 4146,
    SECTION_STRING_LENGTHS = 2646,
    SECTION_STRING_COUNT = 120,
    TOWN_STRING_LENGTHS = 1120,
    DIALOGUE_RECORD_SIZE = 1400,
};

typedef struct {
    int size;
    size_t record_size;
    size_t monster_slots;
} TownShape;

// Reads one record, whose size is already known to be there, at any offset within it.
typedef struct {
    Reader reader;
} Record;

static inline Record record_of(Bytes bytes, bool big_endian, Report *report) {
    Record record = {reader_start(bytes, report)};
    record.reader.big_endian = big_endian;
    return record;
}

static inline Bytes record_bytes(Record *record, size_t offset, size_t size) {
    reader_seek(&record->reader, offset, "a field");
    return read_bytes(&record->reader, size, "a field");
}

static inline uint8_t record_u8(Record *record, size_t offset) {
    reader_seek(&record->reader, offset, "a field");
    return read_u8(&record->reader, "a field");
}

static inline int record_i16(Record *record, size_t offset) {
    reader_seek(&record->reader, offset, "a field");
    return (int16_t)read_u16(&record->reader, "a field");
}

static inline ExilePoint record_point(Record *record, size_t offset) {
    return (ExilePoint){(int8_t)record_u8(record, offset), (int8_t)record_u8(record, offset + 1)};
}

// Each fills in a board whose strings are already there.
void exile_read_section(const ExileScenario *scenario, ExileBoard *board, Record *record);
void exile_read_town(const ExileScenario *scenario, ExileBoard *board, Record *record,
                     const TownShape *shape);
void exile_read_dialogue_nodes(ExileBoard *board, Record *record);
// What shows that a town, once read, holds junk; NULL if nothing does.
const char *exile_find_junk(const ExileBoard *town, Record *record);
