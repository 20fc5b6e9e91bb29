// Daggerfall's text databases: TEXT.RSC, and the .QRC file of each quest.
#pragma once

#include "data/report.h"

enum {
    DATABASE_MAX_SUBRECORDS = 100000,
};

typedef struct {
    uint16_t id;
    uint32_t offset;
    Bytes bytes; // without the closing 0xFE
    size_t subrecord_count;
} TextRecord;

typedef LIST(TextRecord) TextDatabase;

bool daggerfall_database_recognise(Bytes bytes);
// Whether its table starts as one does, whatever follows.
bool daggerfall_database_resembles(Bytes bytes);
// The records point into `bytes`. Free the list whether or not it succeeds.
bool daggerfall_database_read(TextDatabase *database, Bytes bytes, Report *report);

// Takes the next of a record's `subrecord_count` alternatives off the front of its bytes.
Bytes daggerfall_next_subrecord(Bytes *rest);
