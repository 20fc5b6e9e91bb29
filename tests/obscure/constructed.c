#include "tests/obscure/constructed.h"

#include <math.h>
#include <stdlib.h>
#include <zlib.h>

static Arena kept;
static json_t *kept_json;

__attribute__((destructor)) static void release(void) {
    arena_free(&kept);
    json_decref(kept_json);
}

static Bytes keep(Buffer *buffer) {
    const Bytes copy = {arena_copy(&kept, buffer->data, buffer->size), buffer->size};
    buffer_free(buffer);
    return copy;
}

static uint32_t bits_of(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static void add_big_words(Buffer *out, const uint32_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        buffer_add_u32(out, __builtin_bswap32(words[i]));
    }
}

#define ADD_BIG(out, ...)                               \
    add_big_words(out, (const uint32_t[]){__VA_ARGS__}, \
                  sizeof((const uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t))

static void add_counted(Buffer *out, Bytes bytes) {
    ADD_BIG(out, bytes.size);
    buffer_add_bytes(out, bytes);
}

static void pad_to(Buffer *out, size_t size) {
    while (out->size < size) {
        buffer_add_u8(out, 0);
    }
}

Bytes noise(size_t size) {
    uint8_t *bytes = arena_allocate(&kept, size, 1);
    uint64_t state = size;
    for (size_t i = 0; i < size; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        bytes[i] = state >> 56;
    }
    return (Bytes){bytes, size};
}

Bytes joined(Bytes first, Bytes second) {
    Buffer both = {0};
    buffer_add_bytes(&both, first);
    buffer_add_bytes(&both, second);
    return keep(&both);
}

Bytes with_byte(Bytes bytes, size_t offset, uint8_t value) {
    uint8_t *copy = arena_copy(&kept, bytes.data, bytes.size);
    copy[offset] = value;
    return (Bytes){copy, bytes.size};
}

static uint32_t checksum_of(Bytes bytes) {
    uint32_t sum = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        sum += (uint32_t)bytes.data[i] << (i < bytes.size / 4 * 4 ? i % 4 * 8 : 0);
    }
    return sum;
}

static Bytes deflated(Bytes bytes) {
    uLongf size = compressBound(bytes.size);
    uint8_t *packed = arena_allocate(&kept, size, 1);
    cr_assert_eq(compress(packed, &size, bytes.data, bytes.size), Z_OK);
    return (Bytes){packed, size};
}

static void add_file_entry(Buffer *table, Buffer *data, size_t data_start,
                           const ArchiveEntry *entry) {
    const Bytes stored = entry->stored ? entry->contents : deflated(entry->contents);
    const uint32_t size = entry->declared_size ? entry->declared_size : entry->contents.size;
    const uint32_t checksum = checksum_of(stored) + entry->checksum_error;
    for (unsigned copy = 0; copy <= entry->copies; copy++) {
        ADD_BIG(table, 29 + strlen(entry->name));
        buffer_add_u8(table, 1);
        // Like the game's, an empty file has nonsense for its stored size.
        ADD_BIG(table, !entry->stored, size ? stored.size : 0xCDCDCDCD, size, checksum,
                data_start + data->size);
        add_counted(table, bytes_of_string(entry->name));
    }
    buffer_add_bytes(data, stored);
}

Bytes constructed_archive(const ArchiveEntry *entries, size_t count) {
    size_t table_size = 0;
    size_t all = 0;
    size_t files = 0;
    size_t children = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t times = 1 + entries[i].copies;
        table_size += times * ((entries[i].is_folder ? 17 : 29) + strlen(entries[i].name));
        all += times;
        files += entries[i].is_folder ? 0 : times;
        children += entries[i].children;
    }
    Buffer table = {0};
    Buffer data = {0};
    for (size_t i = 0; i < count; i++) {
        if (entries[i].is_folder) {
            ADD_BIG(&table, 17 + strlen(entries[i].name));
            buffer_add_u8(&table, 0);
            ADD_BIG(&table, 0, entries[i].children);
            add_counted(&table, bytes_of_string(entries[i].name));
        } else {
            add_file_entry(&table, &data, 40 + table_size, &entries[i]);
        }
    }
    Buffer out = {0};
    buffer_add(&out, "HV PackFile", 12);
    ADD_BIG(&out, 0x00030001, all - children, all, files, table_size);
    ADD_BIG(&out, crc32(0, out.data, 32), crc32(0, table.data, table.size));
    buffer_add_bytes(&out, keep(&table));
    buffer_add_bytes(&out, keep(&data));
    return keep(&out);
}

Bytes constructed_game_archive(void) {
    return ARCHIVE_OF({"common", .is_folder = true, .children = 2}, {"hall.map", constructed_map()},
                      {"all.it", constructed_items()}, {"texts", .is_folder = true, .children = 1},
                      {"en.lng", constructed_strings()},
                      {"raw.bin", LITERAL("\1\2\3\4\xFE\xFF\x80"), .stored = true},
                      {"empty.dat", LITERAL("")}, {"notes.txt", LITERAL("Plain words.\r\n")});
}

Bytes constructed_map(void) {
    const uint32_t not_a_number = 0xFFC00000;
    Buffer out = {0};
    ADD_BIG(&out, 2, 0);
    buffer_add(&out, "B008", 4);
    ADD_BIG(&out, bits_of(0.1F), bits_of(0.25F), not_a_number, bits_of(0.5F), bits_of(0.75F),
            bits_of(INFINITY), 4, 0);
    buffer_add(&out, "M\t\0", 4);
    ADD_BIG(&out, bits_of(0.5F), bits_of(0.25F), bits_of(-INFINITY), bits_of(0.875F), bits_of(0.5F),
            bits_of(INFINITY), 0);
    ADD_BIG(&out, 1, 0);
    buffer_add(&out, "B008B000", 8);
    ADD_BIG(&out, 13, bits_of(0.5F), bits_of(0.375F), not_a_number, 1);
    return keep(&out);
}

Bytes constructed_items(void) {
    Buffer out = {0};
    ADD_BIG(&out, 0x1F7, 0x00020401, 0x20834, 1, 7);
    ADD_BIG(&out, 0x777, 0x00990001, 0x12345, 3, 8);
    return keep(&out);
}

Bytes constructed_strings(void) {
    Buffer out = {0};
    ADD_BIG(&out, 0, 4, 7);
    add_counted(&out, LITERAL("\0Caf\xE9 \x80\r\nnext\x81\0"));
    ADD_BIG(&out, 0x10002);
    // "A", U+0100 (whose low byte is zero), a style code and a surrogate pair, under another
    // marker.
    add_counted(&out, LITERAL("\1\x2A"
                              "A\0\0\1\x01\xFE\x3D\xD8\x00\xDE\0\0"));
    ADD_BIG(&out, 0xFFFF0003);
    add_counted(&out, LITERAL("\0\x1B[2J\tdoor key\0"));
    ADD_BIG(&out, 9);
    add_counted(&out, LITERAL("\0The key to the other key\0"));
    return keep(&out);
}

static void add_item_section(Buffer *out, uint32_t type, uint32_t x, uint32_t y, const char *info) {
    ADD_BIG(out, 8, 64 + strlen(info), type, 0x00020401, x, y, bits_of(2.5F));
    ADD_BIG(out, bits_of(1), 0, 0, 0, bits_of(1), 0, 0, 0, bits_of(1));
    add_counted(out, bytes_of_string(info));
}

Bytes constructed_placements(void) {
    Buffer out = {0};
    ADD_BIG(&out, 5);
    ADD_BIG(&out, 4, 60, 0xB, 0xC, (uint32_t)-300, 120, 0, bits_of(0.5F), 0, 0, (uint32_t)-260, 150,
            0, 0, 0, 0);
    add_item_section(&out, 0x130, bits_of(100.5F), bits_of(-40), "2/1/C");
    add_item_section(&out, 0x1F7, bits_of(250), bits_of(200), "1/00020834");
    add_item_section(&out, 0x1F8, bits_of(-50), bits_of(90), "1/C");
    add_item_section(&out, 0x999, 0x7FC00000, 0, "what");
    ADD_BIG(&out, 0xA, 8, 0xCAFEF00D);
    return keep(&out);
}

Bytes constructed_events(void) {
    Buffer out = {0};
    ADD_BIG(&out, bits_of(1.5F), 3, 4 + 4 + 8);
    add_counted(&out, LITERAL("PlayAnim"));
    ADD_BIG(&out, 2, 12, 5, bits_of(4)); // collisions whose content looks like an event
    ADD_BIG(&out, 5, bits_of(4));
    add_counted(&out, LITERAL("OpenDoor"));
    ADD_BIG(&out, 0, 2);
    add_counted(&out, LITERAL("gIsOpen"));
    add_counted(&out, LITERAL("n"));
    ADD_BIG(&out, 2, 1, 42, 2, bits_of(0.5F), 1, UINT32_MAX, 0x65, 6, 4, 7);
    ADD_BIG(&out, 5, bits_of(4));
    add_counted(&out, LITERAL("Bare"));
    ADD_BIG(&out, 7, 6);
    buffer_add_u8(&out, 9);
    ADD_BIG(&out, 4 + 4 + 12);
    add_counted(&out, LITERAL("gIsAttacking"));
    ADD_BIG(&out, 4);
    return keep(&out);
}

static void add_slot(Buffer *out, uint32_t uid, uint8_t count, uint32_t extra) {
    buffer_add_u32(out, uid);
    buffer_add_u8(out, count);
    buffer_add_u32(out, extra);
}

static void add_character(Buffer *out, int index) {
    const size_t start = out->size;
    buffer_add_u16(out, 59 + 9);
    buffer_add_bytes(out, LITERAL("\1\0\0\0\0\x19"));
    buffer_add_u8(out, index == 1);
    pad_to(out, start + 55);
    buffer_add_u32(out, bits_of(index == 4 ? NAN : 100 - 60.0F * index));
    add_slot(out, index == 0 ? 0x00020402 : 0, index == 0, index == 0 ? 0x50083U << 12 | 300 : 0);
}

static void add_chunk(Buffer *out, Bytes content) {
    buffer_add_u16(out, content.size);
    buffer_add_bytes(out, content);
}

Bytes constructed_save(void) {
    Buffer out = {0};
    buffer_add_bytes(&out, LITERAL("\6\3\0\0\0\x19"));
    buffer_add_u32(&out, 3723000);
    buffer_add_bytes(&out, LITERAL("\2\3\2\x0A\x64\0"));
    buffer_add_u16(&out, 3 + 3 * 9 + 5 * (59 + 9));
    buffer_add_u16(&out, 3 + 3 * 9);
    buffer_add_u8(&out, 3);
    add_slot(&out, 7, 300 % 256, 300);
    add_slot(&out, 0, 0, 0);
    add_slot(&out, 0x00020406, 1, 0x20834); // ends in 06, and yet is no ammunition
    for (int i = 0; i < 5; i++) {
        add_character(&out, i);
    }
    const uint8_t flags[160] = {[0] = 2, [120] = 1, [121] = 3};
    add_chunk(&out, (Bytes){flags, sizeof flags});
    add_chunk(&out, LITERAL("\1"));
    add_chunk(&out, LITERAL("\2"));
    add_chunk(&out, LITERAL("\x19\x09\0\x09\x99\0\x06\x04\x02\0\1\1\0\0\0\0\0\0"));
    add_chunk(&out, LITERAL("\xEE\xFF"));
    pad_to(&out, 700);
    Buffer crc = {0};
    buffer_add_u32(&crc, crc32(0, out.data, out.size));
    return joined(keep(&crc), keep(&out));
}

Bytes constructed_database(void) {
    const Bytes records[] = {
        LITERAL("Hi\xFD\xFFYo\xFD\xFF\xFE"),
        LITERAL("\xFB\x28"
                "A\xFC"
                "B\xFE"),
        LITERAL("\xF9\2Caf\xE9\xFD\xF9\4\xFA\x91%pcn\xFB\xA0\x93x\x94 \xF8\xFC\0end\xFB\xFE"),
        LITERAL("\xFE"),
    };
    // Out of order, and 1201 shares 1000's text.
    const struct {
        uint16_t id;
        size_t record;
    } entries[] = {{1000, 0}, {1001, 1}, {5, 2}, {1201, 0}, {6, 3}};
    const size_t table_size = 6 * (COUNT_OF(entries) + 1);
    size_t offsets[COUNT_OF(records) + 1] = {2 + table_size};
    for (size_t i = 0; i < COUNT_OF(records); i++) {
        offsets[i + 1] = offsets[i] + records[i].size;
    }
    Buffer out = {0};
    buffer_add_u16(&out, table_size);
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        buffer_add_u16(&out, entries[i].id);
        buffer_add_u32(&out, offsets[entries[i].record]);
    }
    buffer_add_u16(&out, 0xFFFF);
    buffer_add_u32(&out, offsets[COUNT_OF(records)]);
    for (size_t i = 0; i < COUNT_OF(records); i++) {
        buffer_add_bytes(&out, records[i]);
    }
    return keep(&out);
}

Bytes constructed_book(void) {
    const Bytes pages[] = {
        LITERAL("\xF9\2\xFDOn Mudcrabs\0\0\xF9\4They are \xFA\7vile\xFA\0 creatures.\0"
                "Size\xFB\xA0\0small\0Temper\xFB\xA0\0vile\0\xF6"),
        LITERAL("\x93"
                "D\xE9j\xE0\x94 M\xFCller\x85\r\nun\1broken \xF7"
                "CRAB.IMG\0 <|\x81\xFB\xF6"),
        LITERAL("\xFDThe vile end\xF6"),
    };
    Buffer out = {0};
    buffer_add_bytes(&out, LITERAL("  On Mudcrabs \0 junk"));
    pad_to(&out, 64);
    buffer_format(&out, "%-64s", "Ren\xE9"); // fills its field, with no terminator
    buffer_add_string(&out, "naughty");
    pad_to(&out, 224);
    buffer_add_u32(&out, 450);
    buffer_add_bytes(&out, LITERAL("\1\0\2\0\3\0\3\0"));
    for (size_t i = 0, offset = 236 + 4 * COUNT_OF(pages); i < COUNT_OF(pages); i++) {
        buffer_add_u32(&out, offset);
        offset += pages[i].size;
    }
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        buffer_add_bytes(&out, pages[i]);
    }
    return keep(&out);
}

json_t *info_of(const char *path) {
    const Outcome outcome = hmesh("info", path, "--json");
    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    json_error_t error;
    json_t *root = json_loadb(outcome.out, outcome.out_size, JSON_ALLOW_NUL, &error);
    cr_assert_not_null(root, "%s: %s", path, error.text);
    kept_json = kept_json ? kept_json : json_array();
    json_array_append_new(kept_json, root);
    return root;
}

const char *json_at(json_t *root, const char *path) {
    char *steps = arena_format(&kept, "%s", path);
    for (const char *step; (step = strsep(&steps, "."));) {
        root = json_is_array(root) ? json_array_get(root, strtoul(step, NULL, 10))
                                   : json_object_get(root, step);
        cr_assert_not_null(root, "no %s in %s", step, path);
    }
    char *text = json_dumps(root, JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(15));
    const char *copy = formatted("%s", text);
    free(text);
    return copy;
}
