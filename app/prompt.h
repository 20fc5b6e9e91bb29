// The debugger's prompt on a terminal: line editing, history and completion.
#pragma once

#include "vm/debugger/console.h"

typedef struct Prompt Prompt;

Prompt *prompt_open(Console *console);
// Saves the history.
void prompt_close(Prompt *prompt);
// Valid until the next call; NULL at the end of input. Ctrl+C, if it is caught, starts a new line.
const char *prompt_read(Prompt *prompt);
