// set.txt, exact.txt, and the steps of unpacking in their order.
#include "data/source/unpack.h"

#include "data/file.h"
#include "data/source/build.h"
#include "data/source/unpacker.h"

static const char exact_introduction[] = "// Bytes of the original file that do not affect play, "
                                         "kept so that building gives them back.\n"
                                         "// This file needs no editing, and may be deleted.\n";

static void write_header(Unpacker *unpacker, Buffer *settings) {
    const MbSet *set = unpacker->set;
    Buffer *exact = &unpacker->exact;
    buffer_format(settings, "format = %d\nnumber = %u\nsizes =", SOURCE_FORMAT, set->number);
    for (size_t i = 0; i < set->size_count; i++) {
        buffer_format(settings, " %u", set->sizes[i]);
    }
    buffer_add_u8(settings, '\n');
    if (set->version != SOURCE_SET_VERSION) {
        buffer_format(exact, "version = %u\n", set->version);
    }
    size_t junk = set->size_count;
    while (junk < MB_MAX_PICTURE_SIZES && !set->sizes[junk]) {
        junk++;
    }
    for (size_t i = junk; i < MB_MAX_PICTURE_SIZES; i++) {
        buffer_format(exact, "%s %u%s", i == junk ? "unused-sizes =" : "", set->sizes[i],
                      i + 1 == MB_MAX_PICTURE_SIZES ? "\n" : "");
    }
    if (set->after_level_count) {
        buffer_format(exact, "after-level-count = %u\n", set->after_level_count);
    }
    if (set->padding.size) {
        note_exact_bytes(unpacker, set->padding, "padding =");
    }
}

// A list of set.txt. It gives numbers only if they are not those that its order implies.
typedef struct {
    size_t next_number;
    bool irregular;
    Buffer plain;
    Buffer numbered;
} Listing;

static void list_member(Listing *listing, Bytes name, size_t number) {
    listing->irregular |= number != listing->next_number++;
    buffer_format(&listing->plain, "%s\n", (const char *)name.data);
    buffer_format(&listing->numbered, "%s = %zu\n", (const char *)name.data, number);
}

static void finish_listing(Listing *listing, Buffer *out, const char *heading) {
    write_section(out, heading, listing->irregular ? &listing->numbered : &listing->plain);
    buffer_free(&listing->plain);
    buffer_free(&listing->numbered);
}

static void unpack_classes(Unpacker *unpacker, Buffer *out, ClassDecompiler *decompile) {
    Listing listing = {0};
    for (size_t i = 0; i < unpacker->renamed.class_count; i++) {
        const MbClass *class = &unpacker->renamed.classes[i];
        Buffer text = {0};
        decompile(&text, class, &unpacker->vocabulary);
        source_files_add_named(unpacker->files, SOURCE_CLASS, (const char *)class->name.data,
                               buffer_bytes(&text));
        buffer_free(&text);
        list_member(&listing, class->name, class->id);
    }
    finish_listing(&listing, out, "classes");
}

static void unpack_messages(Unpacker *unpacker, Buffer *out) {
    Listing listing = {.next_number = MB_FIRST_USER_MESSAGE};
    size_t blanks = 0;
    for (size_t i = 0; i < unpacker->renamed.message_count; i++) {
        const Bytes name = unpacker->renamed.messages[i];
        blanks = name.size ? 0 : blanks + 1;
        if (name.size) {
            list_member(&listing, name, MB_FIRST_USER_MESSAGE + i);
        }
    }
    if (blanks != 1) {
        buffer_format(&unpacker->exact, "blank-messages = %zu\n", blanks);
    }
    finish_listing(&listing, out, "messages");
}

static void unpack_sounds(Unpacker *unpacker, Buffer *out) {
    Listing listing = {0};
    for (size_t i = 0; i < unpacker->renamed.sound_count; i++) {
        const MbSound *sound = &unpacker->renamed.sounds[i];
        source_files_add_named(unpacker->files, SOURCE_SOUND, (const char *)sound->name.data,
                               sound->wave);
        list_member(&listing, sound->name, sound->id);
    }
    finish_listing(&listing, out, "sounds");
}

static void add_exact_file(Unpacker *unpacker) {
    Buffer text = {0};
    buffer_add_string(&text, exact_introduction);
    buffer_add_bytes(&text, buffer_bytes(&unpacker->exact));
    source_files_add(unpacker->files, SOURCE_EXACT_FILE, buffer_bytes(&text));
    buffer_free(&text);
}

// Source that a build would refuse to read is of no use.
static bool check_sizes(const SourceFiles *files, Report *report) {
    size_t total = 0;
    for (size_t i = 0; i < files->list.count; i++) {
        const SourceFile *file = &files->list.items[i];
        total += file->contents.size;
        if (file->contents.size > MAX_FILE_SIZE || total > MAX_SOURCE_SIZE) {
            return report_error(report,
                                "%s would be too large: source has at most %zu MiB in a file, and "
                                "%zu MiB in all",
                                file->path, MAX_FILE_SIZE >> 20, MAX_SOURCE_SIZE >> 20);
        }
    }
    return true;
}

bool source_unpack(SourceFiles *files, const MbSet *set, ClassDecompiler *decompile,
                   Report *report) {
    Unpacker unpacker = {.set = set, .files = files, .report = report};
    Buffer text = {0};
    Buffer legend = {0};
    Buffer pictures = {0};
    write_header(&unpacker, &text);
    choose_names(&unpacker);
    vocabulary_start(&unpacker.vocabulary, &unpacker.renamed);
    unpack_levels(&unpacker, &text, &legend);
    write_section(&text, "legend", &legend);
    unpack_classes(&unpacker, &text, decompile);
    unpack_messages(&unpacker, &text);
    unpack_sounds(&unpacker, &text);
    const bool unpacked = unpack_pictures(&unpacker, &pictures);
    write_section(&text, "pictures", &pictures);
    source_files_add(files, SOURCE_SET_FILE, buffer_bytes(&text));
    if (unpacker.exact.size) {
        add_exact_file(&unpacker);
    }
    buffer_free(&text);
    buffer_free(&legend);
    buffer_free(&pictures);
    buffer_free(&unpacker.exact);
    vocabulary_free(&unpacker.vocabulary);
    name_index_free(&unpacker.class_namer.taken);
    arena_free(&unpacker.scratch);
    return unpacked && check_sizes(files, report);
}
