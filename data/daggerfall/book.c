#include "data/daggerfall/book.h"

#include <stdlib.h>
#include <string.h>

#include "data/daggerfall/codes.h"
#include "data/reader.h"

enum {
    NAME_SIZE = 64,
    RATING_SIZE = 8,
    UNUSED_SIZE = 88,
    PAGE_COUNT_OFFSET = 234,
    TABLE_OFFSET = 236,
    OFFSET_SIZE = 4,
};

// That the first page follows the table is as good as a signature, and survives a cut.
bool daggerfall_book_recognise(Bytes bytes) {
    if (bytes.size < TABLE_OFFSET + OFFSET_SIZE) {
        return false;
    }
    const size_t count = little_u16(bytes.data + PAGE_COUNT_OFFSET);
    return count && little_u32(bytes.data + TABLE_OFFSET) == TABLE_OFFSET + count * OFFSET_SIZE;
}

static Bytes read_name(Reader *reader, size_t size, const char *what) {
    Bytes name = bytes_before_zero(read_bytes(reader, size, what));
    while (name.size && name.data[0] == ' ') {
        name = (Bytes){name.data + 1, name.size - 1};
    }
    while (name.size && name.data[name.size - 1] == ' ') {
        name.size--;
    }
    return name;
}

// `earliest` is where the table or the page before ends, so pages cannot overlap.
static bool read_page(Reader *reader, size_t number, size_t earliest, BookPage *page) {
    const Bytes file = reader->bytes;
    const size_t entry = reader->offset;
    page->offset = read_u32(reader, "a page's offset");
    if (page->offset < earliest || page->offset >= file.size) {
        return reader_fail(
            reader, entry, "page %zu is said to be at offset %u, %s", number, page->offset,
            page->offset < earliest ? "inside what comes before it" : "past the end");
    }
    const uint8_t *start = file.data + page->offset;
    const uint8_t *end = memchr(start, CODE_END_OF_PAGE, file.size - page->offset);
    if (!end) {
        return reader_fail(reader, page->offset,
                           "page %zu has no closing 0xF6 before the file ends at offset %zu",
                           number, file.size);
    }
    page->bytes = (Bytes){start, (size_t)(end - start)};
    return end - file.data <= DAGGERFALL_MAX_TEXT_SIZE ||
           reader_fail(reader, page->offset, "the pages are over the limit of %d MiB",
                       DAGGERFALL_MAX_TEXT_SIZE >> 20);
}

bool daggerfall_book_read(Book *book, Bytes bytes, Report *report) {
    Reader reader = reader_start(bytes, report);
    book->title = read_name(&reader, NAME_SIZE, "the title");
    book->author = read_name(&reader, NAME_SIZE, "the author");
    book->rating = read_name(&reader, RATING_SIZE, "the rating");
    book->unused = read_bytes(&reader, UNUSED_SIZE, "the header");
    book->price = read_u32(&reader, "the price");
    for (size_t i = 0; i < COUNT_OF(book->unknown); i++) {
        book->unknown[i] = read_u16(&reader, "the header");
    }
    const size_t count = read_u16(&reader, "the number of pages");
    if (!reader_has(&reader, count, OFFSET_SIZE, "the table of pages")) {
        return false;
    }
    size_t earliest = TABLE_OFFSET + count * OFFSET_SIZE;
    for (size_t number = 1; number <= count; number++) {
        BookPage page = {0};
        if (!read_page(&reader, number, earliest, &page)) {
            return false;
        }
        // A Windows-1252 letter o with diaeresis is the same byte as the end of a page.
        if (page.offset > earliest) {
            report_warning(report, "offset %zu: %zu bytes before page %zu belong to no page",
                           earliest, page.offset - earliest, number);
        }
        earliest = page.offset + page.bytes.size + 1;
        LIST_ADD(book->pages, page);
    }
    reader_seek(&reader, earliest, "the end of the last page");
    if (!only_padding_remains(&reader)) {
        report_warning(report, "offset %zu: %zu bytes at the end belong to no page", earliest,
                       reader_remaining(&reader));
    }
    return true;
}

void daggerfall_book_free(Book *book) {
    free(book->pages.items);
    *book = (Book){0};
}
