// Joins the player to the saved progress and to standard error.
#pragma once

#include "app/progress.h"
#include "render/player/player.h"

typedef struct {
    Progress *progress;
    const char *file_name; // for warnings
} Host;

// `host` must outlive the player.
PlayerHost player_host(Host *host);
