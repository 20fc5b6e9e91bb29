// Checking every file of an archive, on all processors.
#pragma once

#include "data/obscure/hvp.h"

// `error` is NULL for a sound file, whose unpacked bytes have this CRC-32. Returns false to stop.
typedef bool HvpScanned(void *context, size_t entry, uint32_t crc, const char *error);

// Calls back on this thread, in the table's order, as soon as each file's result is known.
void hvp_scan(const Hvp *archive, HvpScanned *scanned, void *context);
