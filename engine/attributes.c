#include "engine/attributes.h"

static const struct {
    const char *name;
    bool writable;
} attributes[256] = {
#define X(constant, number, name, writable) [number] = {name, writable},
    ATTRIBUTES(X)
#undef X
};

const char *attribute_name(uint8_t number) {
    return attributes[number].name;
}

bool attribute_is_writable(uint8_t number) {
    return attributes[number].writable;
}
