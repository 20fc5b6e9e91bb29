#include "engine/solver/hash_memo.h"

#include "engine/activity.h"
#include "engine/baseline.h"

void hash_memo_take(HashMemo *memo, World *world) {
    world_hash(world);
    memo->hash_of_cells = world->baseline->hash_of_cells;
    memo->unhashed_cells = world->baseline->unhashed_cells;
    memo->overwritten.count = 0;
}

uint64_t hash_memo_hash(HashMemo *memo, World *world) {
    CellSet cells = world->baseline->unhashed_cells;
    for (Cell *cell; (cell = cell_set_take(&cells, world));) {
        LIST_ADD(memo->overwritten, (CellHash){cell, cell->hash});
    }
    return world_hash(world);
}

void hash_memo_recall(HashMemo *memo, World *world) {
    while (memo->overwritten.count) {
        const CellHash old = memo->overwritten.items[--memo->overwritten.count];
        old.cell->hash = old.hash;
    }
    world->baseline->hash_of_cells = memo->hash_of_cells;
    world->baseline->unhashed_cells = memo->unhashed_cells;
}
