// Everything about one object, as names and values in words.
#pragma once

#include "vm/debugger/values.h"

typedef struct {
    const char *name;
    const char *value;
    bool is_zero;
} Property;

// Start it as {0}.
typedef struct {
    LIST(Property) list; // its variables, and then its attributes
    size_t variable_count;
    Arena arena;
} Properties;

void gather_properties(Properties *properties, Sources *sources, const World *world,
                       const Object *object);
void properties_free(Properties *properties);
