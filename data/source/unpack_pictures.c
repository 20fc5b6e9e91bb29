// The sheets, cut into a strip for each class. A picture that is shared is written once.
#include <stdlib.h>

#include "data/image.h"
#include "data/source/strip.h"
#include "data/source/unpacker.h"

// One strip's worth of pictures.
typedef struct {
    const char *name;
    size_t first; // in Cutter.slots
    size_t count;
} Cut;

typedef struct {
    size_t cut; // from 1; 0 if the picture is in no strip
    size_t frame;
} Home;

typedef struct {
    Unpacker *unpacker;
    const MbSet *set;
    size_t slot_count;
    size_t longest_cut;
    Home *homes;   // by slot
    size_t *slots; // those that have a home, strip by strip
    size_t homed_count;
    Cut *cuts; // with room for one a slot
    size_t cut_count;
} Cutter;

static Frame frame_in_set(const MbSet *set, size_t size_index, size_t slot) {
    return (Frame){mb_picture(set, size_index, slot), set->sizes[size_index],
                   mb_picture_stride(set, size_index)};
}

// `first_cut` is how many there were before this owner's. A class has claimed its name already.
static void give_home(Cutter *cutter, size_t slot, size_t first_cut, const char *owner,
                      bool claimed) {
    const bool is_first = cutter->cut_count == first_cut;
    if (is_first || cutter->cuts[cutter->cut_count - 1].count == cutter->longest_cut) {
        Unpacker *unpacker = cutter->unpacker;
        const char *name =
            is_first && claimed ? owner : unique_name(unpacker, &unpacker->class_namer, owner);
        cutter->cuts[cutter->cut_count++] = (Cut){name, cutter->homed_count, 0};
    }
    Cut *cut = &cutter->cuts[cutter->cut_count - 1];
    cutter->homes[slot] = (Home){cutter->cut_count, cut->count++};
    cutter->slots[cutter->homed_count++] = slot;
}

// Whether the class's images from `image` on start with the whole of a strip.
static bool has_whole_cut(const Cutter *cutter, const MbClass *class, size_t image,
                          const Cut *cut) {
    bool whole = cut->count <= class->picture_count - image;
    for (size_t i = 0; whole && i < cut->count; i++) {
        whole = class->pictures[image + i] == cutter->slots[cut->first + i];
    }
    return whole;
}

static void write_list(const Cutter *cutter, Buffer *out, const MbClass *class) {
    buffer_format(out, "%s =", (const char *)class->name.data);
    for (size_t image = 0; image < class->picture_count; image++) {
        const size_t slot = class->pictures[image];
        if (slot >= cutter->slot_count) {
            buffer_format(out, " %zu", slot);
            continue;
        }
        const Cut *cut = &cutter->cuts[cutter->homes[slot].cut - 1];
        if (has_whole_cut(cutter, class, image, cut)) {
            buffer_format(out, " %s", cut->name);
            image += cut->count - 1;
        } else {
            buffer_format(out, " %s:%zu", cut->name, cutter->homes[slot].frame);
        }
    }
    buffer_add_u8(out, '\n');
}

static void cut_class(Cutter *cutter, const MbClass *class, Buffer *lists) {
    const size_t first_cut = cutter->cut_count;
    const size_t first_slot = cutter->homed_count;
    for (size_t image = 0; image < class->picture_count; image++) {
        const size_t slot = class->pictures[image];
        if (slot < cutter->slot_count && !cutter->homes[slot].cut) {
            give_home(cutter, slot, first_cut, (const char *)class->name.data, true);
        }
    }
    if (cutter->cut_count != first_cut + 1 ||
        cutter->homed_count - first_slot != class->picture_count) {
        write_list(cutter, lists, class);
    }
}

static void cut_unused(Cutter *cutter) {
    const size_t first_cut = cutter->cut_count;
    for (size_t slot = 0; slot < cutter->slot_count; slot++) {
        for (size_t i = 0; !cutter->homes[slot].cut && i < cutter->set->size_count; i++) {
            if (!frame_is_blank(frame_in_set(cutter->set, i, slot))) {
                give_home(cutter, slot, first_cut, "unused", false);
            }
        }
    }
}

// Whether scaling the strip at one size gives it at all the others.
static bool gives_every_size(const Cutter *cutter, const Cut *cut, size_t base) {
    const MbSet *set = cutter->set;
    bool same = true;
    for (size_t size = 0; same && size < set->size_count; size++) {
        const Strip scaled = strip_create(set->sizes[size], 1);
        for (size_t i = 0; same && i < cut->count; i++) {
            const size_t slot = cutter->slots[cut->first + i];
            frame_scale(frame_in_set(set, base, slot), scaled.pixels, scaled.side, scaled.side);
            same = frames_equal(strip_frame(&scaled, 0), frame_in_set(set, size, slot));
        }
        free(scaled.pixels);
    }
    return same;
}

static bool add_png(const Cutter *cutter, const Cut *cut, size_t size_index, const char *name) {
    const Strip strip = strip_create(cutter->set->sizes[size_index], cut->count);
    for (size_t i = 0; i < cut->count; i++) {
        frame_scale(frame_in_set(cutter->set, size_index, cutter->slots[cut->first + i]),
                    strip.pixels + i * strip.side, strip.side, strip.side * cut->count);
    }
    Buffer png = {0};
    const bool encoded = strip_encode_png(&strip, &png, cutter->unpacker->report);
    source_files_add_named(cutter->unpacker->files, SOURCE_PICTURE, name, buffer_bytes(&png));
    buffer_free(&png);
    free(strip.pixels);
    return encoded;
}

// One plain file if it gives every size, or else a file for each, named for it.
static bool add_pngs(const Cutter *cutter, const Cut *cut) {
    const MbSet *set = cutter->set;
    for (size_t i = 0; i < set->size_count; i++) {
        if (gives_every_size(cutter, cut, i)) {
            return add_png(cutter, cut, i, cut->name);
        }
    }
    bool added = true;
    for (size_t i = 0; added && i < set->size_count; i++) {
        Buffer name = {0};
        buffer_format(&name, "%s@%u", cut->name, set->sizes[i]);
        if (size_repeat(set, i) > 1) {
            buffer_format(&name, "-%zu", size_repeat(set, i));
        }
        added = add_png(cutter, cut, i, buffer_string(&name));
        buffer_free(&name);
    }
    return added;
}

static bool is_allocated(const MbSet *set, size_t slot) {
    return set->allocation[slot / MB_PICTURES_PER_ROW] >> slot % MB_PICTURES_PER_ROW & 1;
}

// Notes where a table says something other than whether the slot has a picture.
static bool note_table(const Cutter *cutter, bool allocation) {
    const MbSet *set = cutter->set;
    Buffer *exact = &cutter->unpacker->exact;
    const char *start = allocation ? "allocation =" : "availability =";
    bool differs = false;
    for (size_t slot = 0; slot < (allocation ? cutter->slot_count : MB_AVAILABILITY_SIZE); slot++) {
        const unsigned entry = allocation ? is_allocated(set, slot) : set->availability[slot];
        if (entry != (slot < cutter->slot_count && cutter->homes[slot].cut)) {
            buffer_format(exact, "%s %zu:%u", differs ? "" : start, slot, entry);
            differs = true;
        }
    }
    buffer_add_string(exact, differs ? "\n" : "");
    return differs;
}

static void note_layout(const Cutter *cutter, bool has_unused) {
    Buffer *exact = &cutter->unpacker->exact;
    bool irregular = has_unused;
    size_t rows = 0;
    for (size_t i = 0; i < cutter->homed_count; i++) {
        const size_t row = cutter->slots[i] / MB_PICTURES_PER_ROW;
        irregular |= cutter->slots[i] != i;
        rows = row < rows ? rows : row + 1;
    }
    if (rows != cutter->set->picture_rows || cutter->slot_count > MB_AVAILABILITY_SIZE) {
        buffer_format(exact, "picture-rows = %zu\n", cutter->set->picture_rows);
    }
    irregular |= note_table(cutter, true);
    irregular |= note_table(cutter, false);
    for (size_t i = 0; irregular && i < cutter->cut_count; i++) {
        const Cut *cut = &cutter->cuts[i];
        buffer_format(exact, "picture %s slots =", cut->name);
        for (size_t frame = 0; frame < cut->count; frame++) {
            buffer_format(exact, " %zu", cutter->slots[cut->first + frame]);
        }
        buffer_add_u8(exact, '\n');
    }
}

bool unpack_pictures(Unpacker *unpacker, Buffer *lists) {
    const MbSet *set = unpacker->set;
    Cutter cutter = {unpacker, set, set->picture_rows * MB_PICTURES_PER_ROW,
                     .longest_cut = IMAGE_MAX_SIDE};
    cutter.homes = arena_allocate(&unpacker->scratch, cutter.slot_count, sizeof(Home));
    cutter.slots = arena_allocate(&unpacker->scratch, cutter.slot_count, sizeof(size_t));
    cutter.cuts = arena_allocate(&unpacker->scratch, cutter.slot_count, sizeof(Cut));
    for (size_t i = 0; i < set->size_count; i++) {
        const size_t fitting = IMAGE_MAX_SIDE / set->sizes[i];
        cutter.longest_cut = fitting < cutter.longest_cut ? fitting : cutter.longest_cut;
    }
    for (size_t i = 0; i < set->class_count; i++) {
        cut_class(&cutter, &unpacker->renamed.classes[i], lists);
    }
    const size_t used_cuts = cutter.cut_count;
    cut_unused(&cutter);
    note_layout(&cutter, cutter.cut_count > used_cuts);
    bool added = true;
    for (size_t i = 0; added && i < cutter.cut_count; i++) {
        added = add_pngs(&cutter, &cutter.cuts[i]);
    }
    return added;
}
