#include "data/source/gallery.h"

#include <stdlib.h>
#include <string.h>

enum {
    // Twice what the largest set has room for, with its 16 pictures to a row.
    MAX_FRAME_SIDE = 4096,
    MAX_GALLERY_PIXELS = 128 << 20,
    MAX_RENDITIONS = 32,
};

Series *gallery_find(const Gallery *gallery, Builder *builder, Bytes name) {
    const size_t index =
        name_index_find(&gallery->names, lower_case_in_arena(&builder->scratch, name));
    return index == NAME_ABSENT ? NULL : gallery->series.items[index];
}

static Series *add_rendition(Gallery *gallery, Builder *builder, Bytes name, Rendition rendition) {
    Series *series = gallery_find(gallery, builder, name);
    if (!series) {
        series = arena_allocate(&builder->scratch, 1, sizeof *series);
        series->name = arena_copy(&builder->scratch, name.data, name.size);
        name_index_add(&gallery->names, lower_case_in_arena(&builder->scratch, name),
                       gallery->series.count);
        LIST_ADD(gallery->series, series);
    }
    LIST_ADD(series->renditions, rendition);
    if (rendition.strip.frame_count > series->frame_count) {
        series->slots = reallocate(series->slots, rendition.strip.frame_count, sizeof(size_t));
        while (series->frame_count < rendition.strip.frame_count) {
            series->slots[series->frame_count++] = UNNUMBERED;
        }
    }
    return series;
}

Series *gallery_add_placeholder(Gallery *gallery, Builder *builder, const char *name) {
    return add_rendition(gallery, builder, bytes_of_string(name),
                         (Rendition){name, 0, 1, strip_placeholder(name), true});
}

// Splits "Hero@32-2".
static bool parse_file_name(const char *text, Bytes *name, Rendition *rendition) {
    const Source source = {NULL, bytes_of_string(text)};
    Report ignored = {0};
    Cursor cursor = {&source, 0, source.text.size, &ignored};
    *name = take_name(&cursor, NULL);
    if (take_symbol(&cursor, '@') &&
        (!expect_number(&cursor, 1, UINT16_MAX, "", &rendition->size) ||
         (take_symbol(&cursor, '-') &&
          !expect_number(&cursor, 2, MB_MAX_PICTURE_SIZES, "", &rendition->repeat)))) {
        return false;
    }
    return is_plain_name(*name) && cursor.offset == cursor.end;
}

static bool load_file(Gallery *gallery, Builder *builder, const Member *member) {
    Rendition rendition = {.path = member->file->path, .repeat = 1};
    Report *report = builder->report;
    Bytes name;
    if (!parse_file_name(member->name, &name, &rendition)) {
        report_warning(report, "%s: passed over; expected a name like Hero.png or Hero@32.png",
                       rendition.path);
        return true;
    }
    if (!strip_decode_png(&rendition.strip, member->file->contents, report)) {
        return false;
    }
    if (add_rendition(gallery, builder, name, rendition)->renditions.count > MAX_RENDITIONS) {
        return report_error(report, "more than %d sizes of one picture", MAX_RENDITIONS);
    }
    return true;
}

// By their headers, before any memory is spent on them.
static bool check_dimensions(const Members *files, Report *report) {
    uint64_t pixel_count = 0;
    for (size_t i = 0; i < files->count; i++) {
        const SourceFile *file = files->items[i].file;
        Bytes name;
        size_t width;
        size_t height;
        if (!parse_file_name(files->items[i].name, &name, &(Rendition){0}) ||
            !png_dimensions(file->contents, &width, &height)) {
            continue;
        }
        if (height > MAX_FRAME_SIDE) {
            return report_error(
                report, "%s: the picture is %zu pixels high, but the most is %d; scale it down",
                file->path, height, MAX_FRAME_SIDE);
        }
        pixel_count += (uint64_t)width * height;
        if (pixel_count > MAX_GALLERY_PIXELS) {
            return report_error(report, "%s: the pictures have more than %d pixels in all",
                                file->path, MAX_GALLERY_PIXELS);
        }
    }
    return true;
}

bool gallery_load(Gallery *gallery, Builder *builder) {
    const Members *files = &builder->members[SOURCE_PICTURE];
    if (!check_dimensions(files, builder->report)) {
        return false;
    }
    for (size_t i = 0; i < files->count; i++) {
        if (!load_file(gallery, builder, &files->items[i])) {
            report_add_context(builder->report, "%s", files->items[i].file->path);
            return false;
        }
    }
    return true;
}

// The file named for the size comes first, then the one named for none, then the largest.
static size_t fitness(const Rendition *rendition, size_t size, size_t repeat) {
    if (rendition->size == size) {
        return rendition->repeat == repeat ? SIZE_MAX : SIZE_MAX - rendition->repeat;
    }
    return rendition->size ? rendition->strip.side : SIZE_MAX / 2;
}

Frame series_frame(Series *series, size_t frame, const MbSet *set, size_t size_index) {
    const size_t repeat = size_repeat(set, size_index);
    size_t best = 0;
    size_t best_fitness = 0;
    for (size_t i = 0; i < series->renditions.count; i++) {
        const Rendition *rendition = &series->renditions.items[i];
        const size_t score = fitness(rendition, set->sizes[size_index], repeat);
        if (frame < rendition->strip.frame_count && score > best_fitness) {
            best = i;
            best_fitness = score;
        }
    }
    series->renditions.items[best].used = true;
    return strip_frame(&series->renditions.items[best].strip, frame);
}

static void warn_of_series(const Series *series, Report *report) {
    size_t unused_frames = 0;
    for (size_t frame = 0; frame < series->frame_count; frame++) {
        unused_frames += series->slots[frame] == UNNUMBERED;
    }
    const char *path = series->renditions.items[0].path;
    if (unused_frames == series->frame_count) {
        report_warning(report, "%s: no class uses this picture", path);
        return;
    }
    if (unused_frames) {
        report_warning(report, "%s: [pictures] in set.txt leaves out %zu of its frames", path,
                       unused_frames);
    }
    for (size_t i = 0; i < series->renditions.count; i++) {
        if (!series->renditions.items[i].used) {
            report_warning(report, "%s: not used, since other files give every size of the set",
                           series->renditions.items[i].path);
        }
    }
}

void gallery_warn_of_unused(const Gallery *gallery, Report *report) {
    for (size_t i = 0; i < gallery->series.count; i++) {
        warn_of_series(gallery->series.items[i], report);
    }
}

void gallery_free(Gallery *gallery) {
    for (size_t i = 0; i < gallery->series.count; i++) {
        Series *series = gallery->series.items[i];
        for (size_t j = 0; j < series->renditions.count; j++) {
            free(series->renditions.items[j].strip.pixels);
        }
        free(series->renditions.items);
        free(series->slots);
    }
    free(gallery->series.items);
    name_index_free(&gallery->names);
}
