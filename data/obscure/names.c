// The values were established by ELPiTiFOR (ObsCureDocs).
#include "data/obscure/names.h"

#include <stdio.h>
#include <strings.h>

enum {
    NO_CODE = -1,
    UID_BUILDING_SHIFT = 16,
    UID_ROOM_SHIFT = 7,
    UID_ROOM_MASK = 0x1FF,
    BUILDING_COUNT = 26,
};

static const struct {
    int type;
    int short_type;
    const char *name;
} items[] = {
    {0x000, NO_CODE, "none"},
    {0x0C9, 0x66, "weak flashlight"},
    {0x0CA, 0x69, "baseball bat"},
    {0x0CB, 0x6C, "old pistol"},
    {0x0CC, 0x70, "laser"},
    {0x0CE, 0x71, "shotgun"},
    {0x0D1, 0x6A, "metal bar"},
    {0x0D2, 0x73, "light grenade"},
    {0x0D3, 0x74, "gun with flashlight"},
    {0x0D4, NO_CODE, "empty slot"},
    {0x0D5, 0x67, "yellow flashlight"},
    {0x0D6, 0x68, "powerful flashlight"},
    {0x0D7, 0x6D, "automatic pistol"},
    {0x0D8, 0x6E, "revolver"},
    {0x0D9, 0x72, "double-barrel shotgun"},
    {0x0DA, 0x6B, "aluminium bat"},
    {0x0DC, 0x6F, "laser gun"},
    {0x130, 0x7A, "shotgun ammunition"},
    {0x132, 0x7B, "handgun ammunition"},
    {0x191, 0x83, "statuette"},
    {0x192, 0x84, "safe"},
    {0x194, 0x85, "hook"},
    {0x195, 0x86, "fuses"},
    {0x197, 0x87, "wood plank"},
    {0x199, 0x89, "compass needle"},
    {0x19A, 0x8A, "screwdriver"},
    {0x19B, 0x8B, "piece of paper"},
    {0x19C, 0x8C, "lever"},
    {0x1F5, 0x97, "film"},
    {0x1F6, 0x98, "photo"},
    {0x1F7, 0x99, "document"},
    {0x1F8, 0x9A, "map"},
    {0x1F9, NO_CODE, "basement plan"},
    {0x259, 0xA1, "key"},
    {0x25A, 0xA2, "disc"},
    {0x25B, 0xA3, "sticky tape"},
    {0x25C, 0xA4, "pliers"},
    {0x25E, 0xA5, "wheel"},
    {0x25F, 0xA6, "first-aid kit"},
    {0x260, 0xA7, "cellphone"},
    {0x261, 0xA8, "video tape"},
    {0x263, 0xAA, "reel of wire"},
    {0x264, 0xAB, "energy drink"},
    {NO_CODE, 0x88, "paper cup"},
};

static const struct {
    uint32_t value;
    const char *name;
} extras[] = {
    {1, "praying"},
    {2, "broken"},
    {3, "cross"},
    {4, "hands behind the back"},
    {'B', "administration"},
    {'C', "classrooms"},
    {'D', "library"},
    {'E', "refectory"},
    {'F', "amphitheatre"},
    {'I', "dormitory"},
    {0x20601, "piece of paper"},
    {0x20800, "building of the school"},
    {0x20801, "Leonard's state"},
    {0x20802, "letter from Walt Kerridan"},
    {0x20803, "the Mortifilia"},
    {0x20804, "subject 22"},
    {0x20805, "transformation photos"},
    {0x20806, "censored newspaper"},
    {0x20807, "basement photos"},
    {0x20808, "press clippings"},
    {0x20809, "find the safe"},
    {0x20810, "types of mutation"},
    {0x20811, "letter from Wickson"},
    {0x20812, "letter to Wickson"},
    {0x20813, "beauty club"},
    {0x20814, "basketball programme"},
    {0x20817, "photo of the twins"},
    {0x20819, "expedition documents"},
    {0x20820, "expedition plaque"},
    {0x20821, "necrology"},
    {0x20834, "Alan's diary"},
    {0x20836, "expulsion from the community"},
};

static const ObscureRoom rooms[] = {
    {0x01, "a000", "garden"},
    {0x02, "a001", "wood"},
    {0x03, "a002", "wood"},
    {0x04, "a003", "garden"},
    {0x05, "a004", "basement"},
    {0x11, "b000", "hall"},
    {0x13, "b002", "meeting room"},
    {0x15, "b004", "teacher's room"},
    {0x16, "b005", "girls' toilet"},
    {0x17, "b006", "boys' toilet"},
    {0x18, "b007", "toilets in the teacher's room"},
    {0x19, "b008", "cafeteria"},
    {0x1A, "b009", "loft"},
    {0x1B, "b100", "loft"},
    {0x1C, "b102", "Spanish classroom"},
    {0x1D, "b103", "filing room"},
    {0x1E, "b104", "boxroom in the filing room"},
    {0x1F, "b106", "teacher's room (1st floor)"},
    {0x20, "b010", "boxroom"},
    {0x31, "c000", "corridor (ground floor)"},
    {0x32, "c003", "toilet"},
    {0x33, "c004", "boxroom"},
    {0x34, "c006", "physics/chemistry lab"},
    {0x35, "c009", "maths/physics classroom"},
    {0x36, "c010", "administrative office"},
    {0x37, "c011", "staircase"},
    {0x38, "c100", "corridor (1st floor)"},
    {0x39, "c101", "administrative office"},
    {0x3A, "c104", "living languages classroom"},
    {0x3B, "c105", "biology classroom"},
    {0x3C, "c109", "office of Mr. Friedman"},
    {0x40, "d001", "meeting room"},
    {0x41, "d000", "corridor (ground floor)"},
    {0x42, "d002", "Friedman's hideaway"},
    {0x43, "d003", "library (ground floor)"},
    {0x44, "d004", "maths/physics classroom"},
    {0x45, "d005", "boys' toilet"},
    {0x46, "d006", "girls' toilet"},
    {0x47, "d009", "living languages classroom"},
    {0x48, "d100", "corridor (1st floor)"},
    {0x49, "d101", "biology room 2"},
    {0x4A, "d102", "abandoned classroom"},
    {0x4B, "d103", "history classroom"},
    {0x4C, "d104", "living languages classroom"},
    {0x4D, "d105", "staircase"},
    {0x4E, "d106", "mezzanine (library)"},
    {0x4F, "d010", "secretary's office"},
    {0x51, "e000", "dining hall (ground floor)"},
    {0x52, "e001", "janitor's room"},
    {0x53, "e002", "kitchen (ground floor)"},
    {0x54, "e003", "video surveillance room"},
    {0x55, "e100", "dining hall (1st floor)"},
    {0x56, "e101", "kitchen (1st floor)"},
    {0x57, "e102", "teachers' dining hall"},
    {0x58, "e103", "sick bay"},
    {0x61, "f000", "amphitheatre hall"},
    {0x62, "f001", "actors' room (ground floor)"},
    {0x63, "f002", "artists' entrance"},
    {0x64, "f003", "amphitheatre"},
    {0x65, "f101", "props room (1st floor)"},
    {0x66, "f102", "projection room"},
    {0x71, "g000", "corridor"},
    {0x72, "g001", "laboratory 1"},
    {0x73, "g002", "guinea pig room 1"},
    {0x74, "g003", "guinea pig room 2"},
    {0x75, "g004", "prison"},
    {0x76, "g005", "laboratory 1"},
    {0x77, "g006", "corridor"},
    {0x78, "g007", "greenhouse 1"},
    {0x79, "g008", "room with the door"},
    {0x7A, "g009", "prison"},
    {0x7B, "g010", "boiler room"},
    {0x7C, "g012", "corridor"},
    {0x7D, "g013", "corridor"},
    {0x7E, "g100", "main corridor"},
    {0x80, "g103", "cell"},
    {0x81, "g104", "greenhouse 2"},
    {0x82, "g105", "machine room"},
    {0x83, "g106", "corridor"},
    {0x84, "g107", "store"},
    {0x85, "g014", "experimentation room"},
    {0x86, "g015", "cell"},
    {0x87, "g016", "corridor"},
    {0xA1, "i000", "corridor"},
    {0xA2, "i001", "waiting room"},
    {0xA3, "i002", "study room"},
    {0xA4, "i004", "boys' toilet"},
    {0xA5, "i007", "dormitory"},
    {0xA7, "i100", "corridor"},
    {0xA8, "i101", "dormitory"},
    {0xA9, "i102", "supervisor's room 1"},
    {0xAA, "i103", "supervisor's room 2"},
    {0xAB, "i107", "dormitory"},
    {0xB1, "j000", "sports room"},
    {0xB2, "j001", "cloakrooms"},
    {0xC1, "m000", "central courtyard (ground floor)"},
    {0xC2, "m001", "parking"},
    {0xC3, "m002", "exterior"},
    {0xC4, "m003", "gym courtyard"},
    {0xC5, "m100", "central courtyard (1st floor)"},
};

const char *obscure_item_name(uint32_t type) {
    for (size_t i = 0; i < COUNT_OF(items); i++) {
        if (items[i].type == (int64_t)type) {
            return items[i].name;
        }
    }
    return NULL;
}

const char *obscure_short_item_name(uint8_t short_type) {
    for (size_t i = 0; i < COUNT_OF(items); i++) {
        if (items[i].short_type == short_type) {
            return items[i].name;
        }
    }
    return NULL;
}

const char *obscure_extra_name(uint32_t extra_info) {
    for (size_t i = 0; i < COUNT_OF(extras); i++) {
        if (extras[i].value == extra_info) {
            return extras[i].name;
        }
    }
    return NULL;
}

const char *obscure_drawing_name(uint8_t drawing) {
    static const char *const names[] = {
        "none",
        "Friedman, at the classrooms",
        "Friedman, at the library",
        "janitor",
        "nurse, with an arrow",
        "wheel, at the administration",
        "stairs, at the amphitheatre",
        "nurse, the second time",
        "keyhole, at the library",
        "projector, at the amphitheatre",
        "keypad, at the big door",
    };
    return drawing < COUNT_OF(names) ? names[drawing] : NULL;
}

const ObscureRoom *obscure_room_by_code(uint8_t code) {
    for (size_t i = 0; i < COUNT_OF(rooms); i++) {
        if (rooms[i].code == code) {
            return &rooms[i];
        }
    }
    return NULL;
}

const ObscureRoom *obscure_room_by_id(const char *id) {
    for (size_t i = 0; i < COUNT_OF(rooms); i++) {
        if (strcasecmp(rooms[i].id, id) == 0) {
            return &rooms[i];
        }
    }
    return NULL;
}

const ObscureRoom *obscure_room_of_item(uint32_t uid) {
    const uint32_t building = uid >> UID_BUILDING_SHIFT;
    if (building < 1 || building > BUILDING_COUNT) {
        return NULL;
    }
    char id[8];
    snprintf(id, sizeof id, "%c%03u", (char)('a' + building - 1),
             uid >> UID_ROOM_SHIFT & UID_ROOM_MASK);
    return obscure_room_by_id(id);
}

void obscure_add_modes(Buffer *out, uint32_t modes) {
    static const char *const names[] = {"easy", "normal", "hard", "special"};
    const size_t start = out->size;
    for (size_t bit = 0; bit < COUNT_OF(names); bit++) {
        if (modes >> bit & 1) {
            buffer_format(out, "%s%s", out->size > start ? ", " : "", names[bit]);
        }
    }
    const uint32_t unknown = modes >> COUNT_OF(names) << COUNT_OF(names);
    if (unknown) {
        buffer_format(out, "%sunknown (0x%x)", out->size > start ? ", " : "", unknown);
    }
    buffer_add_string(out, modes ? "" : "none");
}
