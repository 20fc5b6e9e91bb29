// Daggerfall's books: BOKnnnnn.TXT, which are not text files.
#pragma once

#include "data/report.h"

typedef struct {
    uint32_t offset;
    Bytes bytes; // without the closing 0xF6
} BookPage;

// Text is Windows-1252, without the spaces around it.
typedef struct {
    Bytes title;
    Bytes author;
    Bytes rating; // "naughty" marks an adult book
    Bytes unused;
    uint32_t price;
    uint16_t unknown[3];
    LIST(BookPage) pages;
} Book;

bool daggerfall_book_recognise(Bytes bytes);
// The book points into `bytes`. Start it as {0}, and free it whether or not this succeeds.
bool daggerfall_book_read(Book *book, Bytes bytes, Report *report);
void daggerfall_book_free(Book *book);
