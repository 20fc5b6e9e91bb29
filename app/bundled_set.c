#include "app/bundled_set.h"

// The set is built by hmesh itself, so the program is first linked without it.
#ifndef BUNDLED_SET_FILE
Bytes bundled_set(void) {
    return bytes_of_string("");
}
#else
extern const uint8_t bundled_start[] __asm__("hmesh_bundled_start");
extern const uint8_t bundled_end[] __asm__("hmesh_bundled_end");

#ifdef __APPLE__
#define READ_ONLY_SECTION "__TEXT,__const"
#else
#define READ_ONLY_SECTION ".rodata"
#endif

__asm__(".pushsection " READ_ONLY_SECTION "\n"
        "hmesh_bundled_start:\n"
        ".incbin \"" BUNDLED_SET_FILE "\"\n"
        "hmesh_bundled_end:\n"
        ".popsection");

Bytes bundled_set(void) {
    return (Bytes){bundled_start, (uintptr_t)bundled_end - (uintptr_t)bundled_start};
}
#endif
