// The files of pictures/, decoded and grouped by name: Hero.png and Hero@32.png are one series.
#pragma once

#include "data/source/builder.h"
#include "data/source/strip.h"

// One file.
typedef struct {
    const char *path;
    size_t size;   // the one in its name, or 0
    size_t repeat; // 2 in Hero@32-2.png, which is for the set's second size of 32; else 1
    Strip strip;
    bool used;
} Rendition;

typedef struct {
    const char *name;
    LIST(Rendition) renditions;
    size_t frame_count; // of the longest
    size_t *slots;      // each frame's picture number in the set, or UNNUMBERED
} Series;

// Start it as {0}. A pointer to a series lasts as long as the gallery.
typedef struct {
    LIST(Series *) series;
    NameIndex names;
} Gallery;

bool gallery_load(Gallery *gallery, Builder *builder);
// In any letter case. NULL if there is none.
Series *gallery_find(const Gallery *gallery, Builder *builder, Bytes name);
Series *gallery_add_placeholder(Gallery *gallery, Builder *builder, const char *name);
// The best source for a frame at one of the set's sizes.
Frame series_frame(Series *series, size_t frame, const MbSet *set, size_t size_index);
void gallery_warn_of_unused(const Gallery *gallery, Report *report);
void gallery_free(Gallery *gallery);
