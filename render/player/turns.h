// Whatever changes the game, with the stage and the interface kept in step.
#pragma once

#include "data/keys.h"
#include "render/player/state.h"

// turns.c
void play_key(Player *player, uint8_t key);
void player_undo(Player *player);
void player_redo(Player *player);
void player_restart(Player *player);
void player_seek(Player *player, size_t move_count);
// Redoes one move, and shows it unfolding.
void step_forward(Player *player);
// Shows the world as it now is, after a jump.
void show_position(Player *player);
// To wherever the level that has ended leads.
void player_go_on(Player *player);
// The level that it leads to, or SIZE_MAX for none in this set.
size_t level_to_go_to(const Game *game);

void walk_to(Player *player, int cell);
void stop_walking(Player *player);
int64_t walk_tick(Player *player, int64_t now);

// replay.c
void watch_own_solution(Player *player);
void replay_play_or_pause(Player *player);
void replay_slower(Player *player);
void replay_faster(Player *player);
// Faster, and from the fastest round to the slowest.
void replay_next_speed(Player *player);
const char *replay_speed_name(const Player *player);
void replay_to_end(Player *player);
void replay_take_over(Player *player);
void replay_stop(Player *player);
int64_t replay_tick(Player *player, int64_t now);
