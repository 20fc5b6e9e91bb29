#include "render/on_demand.h"

#include <dlfcn.h>
#include <stdlib.h>

__attribute__((weak)) _Noreturn void library_is_missing(const char *cause) {
    (void)cause;
    abort();
}

// The dynamic linker remembers what it has loaded, so nothing need be kept here.
void *library_function(const char *library, const char *name) {
    void *handle = dlopen(library, RTLD_LAZY);
    void *function = handle ? dlsym(handle, name) : NULL;
    if (!function) {
        library_is_missing(dlerror());
    }
    return function;
}
