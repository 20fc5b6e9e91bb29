// Files of the same studio's later games, which share ObsCure's extensions but not its formats.
#pragma once

#include "data/memory.h"

// By signature: a phrase such as "a Final Exam archive (little-endian)", or NULL.
const char *obscure_other_game(Bytes bytes);
// The same by a weak test, for a file named .lng that is not one of ObsCure's.
const char *obscure_other_strings(Bytes bytes);
