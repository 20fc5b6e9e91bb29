// Daggerfall's text databases and books, for info, list, text and view.
#include <stdlib.h>
#include <zlib.h>

#include "app/fields.h"
#include "app/format.h"
#include "data/daggerfall/book.h"
#include "data/daggerfall/codes.h"
#include "data/daggerfall/database.h"
#include "data/document.h"
#include "data/reader.h"

// Takes the text over.
static void field_rich_text(json_t *parent, const char *key, RichText *text) {
    Buffer plain = {0};
    rich_text_to_plain(text, &plain);
    while (plain.size && plain.data[plain.size - 1] == '\n') {
        buffer_truncate(&plain, plain.size - 1);
    }
    field_string(parent, key, buffer_string(&plain));
    buffer_free(&plain);
    rich_text_free(text);
}

static bool recognise_database(const Input *input) {
    return daggerfall_database_recognise(input_bytes(input));
}

static bool resembles_database(const Input *input) {
    return daggerfall_database_resembles(input_bytes(input));
}

static void describe_record(const TextRecord *record, json_t *fields) {
    field_integer(fields, "id", record->id);
    field_integer(fields, "offset", record->offset);
    field_integer(fields, "length", (int64_t)record->bytes.size);
    json_t *subrecords = field_array(fields, "subrecords");
    Bytes rest = record->bytes;
    for (size_t i = 0; i < record->subrecord_count; i++) {
        RichText text = {0};
        daggerfall_decode_subrecord(&text, daggerfall_next_subrecord(&rest));
        field_rich_text(subrecords, NULL, &text);
    }
}

static bool describe_database(const Input *input, json_t *fields, Report *report) {
    TextDatabase database = {0};
    const bool whole = daggerfall_database_read(&database, input_bytes(input), report);
    json_t *records = field_array(fields, "records");
    for (size_t i = 0; whole && i < database.count; i++) {
        describe_record(&database.items[i], field_object(records, NULL));
    }
    free(database.items);
    return whole;
}

static bool list_database(const Input *input, Buffer *rows, Report *report) {
    TextDatabase database = {0};
    const bool whole = daggerfall_database_read(&database, input_bytes(input), report);
    buffer_add_string(rows, "# id\tsubrecords\tcrc32\n");
    for (size_t i = 0; whole && i < database.count; i++) {
        const TextRecord *record = &database.items[i];
        buffer_format(rows, "%u\t%zu\t%08lx\n", record->id, record->subrecord_count,
                      crc32_z(0, record->bytes.data, record->bytes.size));
    }
    free(database.items);
    return whole;
}

static void add_record(Document *document, const TextRecord *record) {
    Bytes rest = record->bytes;
    for (size_t i = 1; i <= record->subrecord_count; i++) {
        RichText *text = record->subrecord_count == 1
                             ? document_add(document, record->id, "%u", record->id)
                             : document_add(document, record->id, "%u (%zu of %zu)", record->id, i,
                                            record->subrecord_count);
        daggerfall_decode_subrecord(text, daggerfall_next_subrecord(&rest));
    }
}

static bool database_text(const Input *input, Document *document, Report *report) {
    TextDatabase database = {0};
    const bool whole = daggerfall_database_read(&database, input_bytes(input), report);
    for (size_t i = 0; whole && i < database.count; i++) {
        add_record(document, &database.items[i]);
    }
    free(database.items);
    return whole;
}

const Format daggerfall_database_format = {
    .id = "daggerfall-database",
    .name = "Daggerfall text database",
    .extension = ".qrc",
    .recognise = recognise_database,
    .resembles = resembles_database,
    .describe = describe_database,
    .list = list_database,
    .text = database_text,
};

static bool recognise_book(const Input *input) {
    return daggerfall_book_recognise(input_bytes(input));
}

static void describe_page(const BookPage *page, size_t number, json_t *fields) {
    RichText text = {0};
    daggerfall_decode_page(&text, page->bytes);
    field_integer(fields, "page", (int64_t)number);
    field_integer(fields, "offset", page->offset);
    field_integer(fields, "length", (int64_t)page->bytes.size);
    field_rich_text(fields, "text", &text);
}

static bool describe_book(const Input *input, json_t *fields, Report *report) {
    Book book = {0};
    const bool whole = daggerfall_book_read(&book, input_bytes(input), report);
    field_text(fields, "title", book.title, ENCODING_WINDOWS_1252);
    field_text(fields, "author", book.author, ENCODING_WINDOWS_1252);
    field_integer(fields, "price", book.price);
    field_text(fields, "rating", book.rating, ENCODING_WINDOWS_1252);
    field_boolean(fields, "adult", bytes_equal(book.rating, bytes_of_string("naughty")));
    json_t *unknown = field_array(fields, "unknown");
    for (size_t i = 0; i < COUNT_OF(book.unknown); i++) {
        field_integer(unknown, NULL, book.unknown[i]);
    }
    while (book.unused.size && book.unused.data[book.unused.size - 1] == 0) {
        book.unused.size--;
    }
    field_hex(fields, "unused", book.unused);
    json_t *pages = field_array(fields, "pages");
    for (size_t i = 0; whole && i < book.pages.count; i++) {
        describe_page(&book.pages.items[i], i + 1, field_object(pages, NULL));
    }
    daggerfall_book_free(&book);
    return whole;
}

static bool list_book(const Input *input, Buffer *rows, Report *report) {
    Book book = {0};
    const bool whole = daggerfall_book_read(&book, input_bytes(input), report);
    buffer_add_string(rows, "# page\toffset\tlength\tcrc32   "
                            "(pages from 1; bytes up to and excluding 0xF6)\n# title\t");
    row_add_text(rows, book.title, ENCODING_WINDOWS_1252);
    buffer_add_string(rows, "\n# author\t");
    row_add_text(rows, book.author, ENCODING_WINDOWS_1252);
    buffer_format(rows, "\n# price\t%u\n", book.price);
    for (size_t i = 0; i < book.pages.count; i++) {
        const BookPage *page = &book.pages.items[i];
        buffer_format(rows, "%zu\t%u\t%zu\t%08lx\n", i + 1, page->offset, page->bytes.size,
                      crc32_z(0, page->bytes.data, page->bytes.size));
    }
    daggerfall_book_free(&book);
    return whole;
}

static void set_book_title(Document *document, const Book *book) {
    Buffer title = {0};
    text_decode(&title, book->title.size ? book->title : bytes_of_string("Untitled"),
                ENCODING_WINDOWS_1252);
    buffer_add_string(&title, book->author.size ? ", by " : "");
    text_decode(&title, book->author, ENCODING_WINDOWS_1252);
    document_set_title(document, "%s", buffer_string(&title));
    buffer_free(&title);
}

static bool book_text(const Input *input, Document *document, Report *report) {
    Book book = {0};
    const bool whole = daggerfall_book_read(&book, input_bytes(input), report);
    set_book_title(document, &book);
    document->paged = true;
    TextStyle pen = {0};
    for (size_t i = 0; whole && i < book.pages.count; i++) {
        RichText *text = document_add(document, (int64_t)i + 1, "Page %zu", i + 1);
        text->pen = pen;
        daggerfall_decode_page(text, book.pages.items[i].bytes);
        pen = text->pen;
    }
    daggerfall_book_free(&book);
    return whole;
}

const Format daggerfall_book_format = {
    .id = "daggerfall-book",
    .name = "Daggerfall book",
    .recognise = recognise_book,
    .describe = describe_book,
    .list = list_book,
    .text = book_text,
};
