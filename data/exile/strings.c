#include <string.h>

#include "data/exile/scenario.h"
#include "data/reader.h"

enum {
    DELETE = 0x7F,
    LAST_CONTROL = 0x9F,
    // For two bytes of Mac Roman, iconv follows an older table than Apple's.
    OLD_INCREMENT = 0x0394,
    INCREMENT = 0x2206,
    OLD_APPLE = 0xE01E,
    APPLE = 0xF8FF,
};

static uint32_t correct(uint32_t character, bool is_prose) {
    if (is_prose && (character == '|' || character == '\r')) {
        return '\n';
    }
    if (is_prose && character == '_') {
        return '"';
    }
    if (character < ' ' || character == DELETE) {
        return ' ';
    }
    if (character > DELETE && character <= LAST_CONTROL) {
        return REPLACEMENT_CHARACTER; // the bytes that Windows-1252 leaves undefined
    }
    return character == OLD_INCREMENT ? INCREMENT : character == OLD_APPLE ? APPLE : character;
}

static const char *decode(ExileScenario *scenario, Bytes stored, bool is_prose) {
    if (stored.size == 0) {
        return "";
    }
    Buffer decoded = {0};
    Buffer clean = {0};
    text_decode(&decoded, bytes_before_zero(stored),
                scenario->is_mac ? ENCODING_MAC_ROMAN : ENCODING_WINDOWS_1252);
    for (Bytes rest = buffer_bytes(&decoded); rest.size;) {
        utf8_add(&clean, correct(utf8_next(&rest), is_prose));
    }
    const char *start = buffer_string(&clean) + strspn(buffer_string(&clean), " \n");
    size_t size = strlen(start);
    while (size && (start[size - 1] == ' ' || start[size - 1] == '\n')) {
        size--;
    }
    const char *text = arena_copy(&scenario->arena, start, size);
    buffer_free(&decoded);
    buffer_free(&clean);
    return text;
}

const char *exile_name(ExileScenario *scenario, Bytes stored) {
    return decode(scenario, stored, false);
}

const char *exile_prose(ExileScenario *scenario, Bytes stored) {
    return decode(scenario, stored, true);
}

bool exile_is_placeholder(Bytes stored) {
    static const char *const stock[] = {
        "",
        "*",
        "Unused",
        "Unused Special Item",
        "Begin journal strs",
        "End journal strs",
        "End special item descs",
        "*Begin special strs",
        "*End special strs",
        "End of special strs",
    };
    Bytes text = stored.size ? bytes_before_zero(stored) : stored;
    while (text.size && text.data[text.size - 1] == ' ') {
        text.size--;
    }
    for (size_t i = 0; i < COUNT_OF(stock); i++) {
        if (bytes_equal(text, bytes_of_string(stock[i]))) {
            return true;
        }
    }
    return false;
}

const char *exile_personality_name(ExileScenario *scenario, int personality) {
    int town = personality / EXILE_PERSONALITIES_PER_TOWN;
    if (personality < 0 || town >= EXILE_MAX_TOWNS || !scenario->towns[town]) {
        return "";
    }
    Bytes name = scenario->towns[town]->dialogue[personality % EXILE_PERSONALITIES_PER_TOWN];
    return exile_is_placeholder(name) ? "" : exile_name(scenario, name);
}

const char *exile_field_name(int type) {
    static const char *const names[] = {
        [3] = "Web",
        [4] = "Crate",
        [5] = "Barrel",
        [6] = "Fire barrier",
        [7] = "Force barrier",
        [8] = "Quickfire",
        [14] = "Small bloodstain",
        [15] = "Bloodstain",
        [16] = "Large bloodstain",
        [17] = "Small pool of slime",
        [18] = "Large pool of slime",
        [19] = "Ash",
        [20] = "Bones",
        [21] = "Rocks",
    };
    return type >= 0 && type < (int)COUNT_OF(names) ? names[type] : NULL;
}
