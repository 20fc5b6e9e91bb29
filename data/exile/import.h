// A scenario in the forms that the rest of the program shows.
#pragma once

#include "data/board.h"
#include "data/document.h"
#include "data/exile/scenario.h"

// Adds the sound sections and towns in file order, then a world map if there are several sections.
void exile_to_atlas(ExileScenario *scenario, Atlas *atlas);
// Adds record 0 for the scenario, and one for each board whose id is its number from 1.
void exile_to_document(ExileScenario *scenario, Document *document);

// Chooses our picture for one of the scenario's terrains. Its strings last as the scenario does.
Terrain exile_classify_terrain(ExileScenario *scenario, int number);
// "Town 3" or "Outdoors 1,2"; lasts as the scenario does.
const char *exile_board_kind(ExileScenario *scenario, const ExileBoard *board);
