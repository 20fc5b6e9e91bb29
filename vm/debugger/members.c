#include "vm/debugger/members.h"

#include <ctype.h>
#include <string.h>

#include "vm/language/scope.h"

enum {
    KEPT_LENGTH = MB_NAME_FIELD_SIZE - 1,
};

// Start it with only `name`, and offer it each stored name of one kind.
typedef struct {
    const char *name;
    size_t offered;
    size_t position; // of `match`
    bool is_exact;
    const char *match; // the name itself, or its start
    const char *rival; // a shorter start with a number
} Search;

static bool is_cut_and_numbered(const char *stored, const char *name) {
    size_t length = KEPT_LENGTH;
    while (length && isdigit((unsigned char)stored[length - 1])) {
        length--;
    }
    return length < KEPT_LENGTH && strncmp(stored, name, length) == 0;
}

static void offer(Search *search, const char *stored) {
    const bool is_exact = strcmp(stored, search->name) == 0;
    const bool is_full = strlen(stored) == KEPT_LENGTH;
    if (!search->is_exact &&
        (is_exact || (is_full && strncmp(stored, search->name, KEPT_LENGTH) == 0))) {
        search->position = search->offered;
        search->is_exact = is_exact;
        search->match = stored;
    } else if (is_full && is_cut_and_numbered(stored, search->name)) {
        search->rival = stored;
    }
    search->offered++;
}

static bool is_unclear(Search search) {
    return search.match && search.rival && !search.is_exact;
}

static size_t position_found(Search search) {
    return search.match && !is_unclear(search) ? search.position : SIZE_MAX;
}

static Search search_variables(const ClassSource *source, const char *name) {
    Search search = {.name = name};
    for (size_t i = 0; i < source->variables.count; i++) {
        offer(&search, source->variables.items[i]);
    }
    return search;
}

static Search search_addresses(const NamedAddresses *list, const char *name) {
    Search search = {.name = name};
    for (size_t i = 0; i < list->count; i++) {
        offer(&search, list->items[i].name);
    }
    return search;
}

static const NamedAddress *find_address(const NamedAddresses *list, const char *name) {
    const size_t position = position_found(search_addresses(list, name));
    return position == SIZE_MAX ? NULL : &list->items[position];
}

size_t find_variable_named(const ClassSource *source, const char *name) {
    return position_found(search_variables(source, name));
}

const NamedAddress *find_array_named(const ClassSource *source, const char *name) {
    return find_address(&source->arrays, name);
}

const NamedAddress *find_subroutine_named(const ClassSource *source, const char *name) {
    return find_address(&source->subroutines, name);
}

const char *stored_data_name(const ClassSource *source, const char *name) {
    const size_t variable = find_variable_named(source, name);
    const NamedAddress *array = find_array_named(source, name);
    return variable != SIZE_MAX ? source->variables.items[variable] : array ? array->name : NULL;
}

bool check_name_is_clear(const ClassSource *source, const char *name, Report *report) {
    const Search searches[] = {search_variables(source, name),
                               search_addresses(&source->arrays, name),
                               search_addresses(&source->subroutines, name)};
    for (size_t i = 0; i < COUNT_OF(searches); i++) {
        if (is_unclear(searches[i])) {
            return report_error(report,
                                "a set keeps %d characters of a name, so %s could be %s or %s; "
                                "\"list %s\" shows which is which",
                                KEPT_LENGTH, name, searches[i].match, searches[i].rival,
                                label_of_class(source->class).text);
        }
    }
    return true;
}

bool fail_no_member(const ClassSource *source, const char *name, Report *report) {
    if (source && !check_name_is_clear(source, name, report)) {
        return false;
    }
    Suggestion suggestion = {.wanted = bytes_of_string(name)};
    suggest_attributes(&suggestion);
    for (size_t i = 0; source && i < source->variables.count; i++) {
        suggestion_offer(&suggestion, source->variables.items[i]);
    }
    return report_error(report, "\"%s\" is no attribute or variable%s%s%s", name,
                        source ? " of " : "", source ? label_of_class(source->class).text : "",
                        suggestion.hint);
}
