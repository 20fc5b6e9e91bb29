// An A* search in which a place is the player's cell. A cell is entered once, and then allows
// a few keys that turn round or wait for something to pass, so the search is as small as the board.
#include "engine/walk.h"

#include <stdlib.h>

#include "data/keys.h"
#include "engine/effort.h"

enum {
    VISITS_PER_CELL = 4,
    // Where arrow keys walk, another key that has not done so in this many tries is given up.
    TRIES_OF_OTHER_KEYS = 8,
    MAX_WORK = 12 * 1000 * 1000,
    WORK_PER_TRY = 500,
    MAX_SNAPSHOT_MEMORY = 32 << 20,

    STEP_COST = 10,
    DIAGONAL_COST = 11, // so that a straight walk does not zigzag
    STANDING_COST = 200,
    DISTURBANCE_COST = 100 * 1000,
    // For stopping short of the goal: without having read it, and at its corner.
    UNREAD_COST = DISTURBANCE_COST / 2,
    CORNER_COST = 25,
};

typedef struct {
    Value x;
    Value y;
} Place;

typedef struct {
    size_t parent;
    uint8_t key;
    bool arrived;
    bool stood_still;
    Place place;
    uint32_t cost;
    uint32_t promise; // the cost, plus a guess at what remains
    uint64_t hash;
    size_t snapshot_start;
    size_t snapshot_size;
} Node;

typedef struct {
    uint64_t hashes[VISITS_PER_CELL];
    size_t count;
} Visits;

// The best way that ends next to the goal.
typedef struct {
    bool exists;
    uint32_t cost;
    size_t node;
    uint8_t bump; // one more key, or 0
} Approach;

typedef struct {
    World *world;
    const SearchSpace *space;
    Place goal;
    LIST(Node) nodes;
    LIST(size_t) open; // a heap, with the most promising first
    Buffer snapshots;
    Visits *visits; // by cell
    Approach approach;
    int64_t work;
    bool arrows_walk;
    bool walks[KEY_CODES];
    uint32_t tries[KEY_CODES];
} Walk;

static bool same_place(Place first, Place second) {
    return first.x == second.x && first.y == second.y;
}

static uint32_t distance(Place from, Place to) {
    const int across = abs((int)from.x - (int)to.x);
    const int down = abs((int)from.y - (int)to.y);
    return (uint32_t)(across > down ? across : down);
}

static bool comes_before(const Walk *walk, size_t first, size_t second) {
    const Node *a = &walk->nodes.items[first];
    const Node *b = &walk->nodes.items[second];
    return a->promise != b->promise ? a->promise < b->promise : first < second;
}

static void offer_approach(Walk *walk, size_t index, uint8_t bump) {
    const Node *node = &walk->nodes.items[index];
    const bool at_corner = node->place.x != walk->goal.x && node->place.y != walk->goal.y;
    const uint32_t cost = node->cost + (bump ? 0 : UNREAD_COST) + (at_corner ? CORNER_COST : 0);
    if (distance(node->place, walk->goal) == 1 &&
        (!walk->approach.exists || cost < walk->approach.cost)) {
        walk->approach = (Approach){true, cost, index, bump};
    }
}

static void add_node(Walk *walk, Node node) {
    const size_t added = walk->nodes.count;
    node.promise = node.cost + (node.arrived ? 0 : STEP_COST * distance(node.place, walk->goal));
    LIST_ADD(walk->nodes, node);
    offer_approach(walk, added, 0);
    size_t hole = walk->open.count;
    LIST_ADD(walk->open, added);
    size_t *heap = walk->open.items;
    for (; hole && comes_before(walk, added, heap[(hole - 1) / 2]); hole = (hole - 1) / 2) {
        heap[hole] = heap[(hole - 1) / 2];
    }
    heap[hole] = added;
}

static size_t take_best(Walk *walk) {
    size_t *heap = walk->open.items;
    const size_t best = heap[0];
    const size_t count = --walk->open.count;
    size_t hole = 0;
    for (size_t child = 1; child < count; hole = child, child = 2 * hole + 1) {
        child += child + 1 < count && comes_before(walk, heap[child + 1], heap[child]);
        if (!comes_before(walk, heap[child], heap[count])) {
            break;
        }
        heap[hole] = heap[child];
    }
    heap[hole] = heap[count];
    return best;
}

static void save_state(Walk *walk, Node *node) {
    node->snapshot_start = walk->snapshots.size;
    world_snapshot(walk->world, &walk->snapshots);
    node->snapshot_size = walk->snapshots.size - node->snapshot_start;
}

static void restore_state(Walk *walk, const Node *node) {
    world_restore(walk->world,
                  (Bytes){walk->snapshots.data + node->snapshot_start, node->snapshot_size});
    walk->work += (int64_t)node->snapshot_size / 4;
}

static bool is_worth_visiting(const Walk *walk, const Node *node) {
    const Visits *visits = &walk->visits[cell_index(node->place.x, node->place.y)];
    for (size_t i = 0; i < visits->count; i++) {
        if (visits->hashes[i] == node->hash) {
            return false;
        }
    }
    return visits->count < (node->stood_still ? VISITS_PER_CELL : 1);
}

static uint64_t mixed(uint64_t value) {
    value *= 0x9E3779B97F4A7C15U;
    return value ^ value >> 31;
}

static uint64_t others_at(const World *world, Place place) {
    uint64_t sum = 0;
    for (const Object *object = world_bottom(world, place.x, place.y); object;
         object = object->above) {
        sum += is_solid(object) && !(object->flags & FLAG_PLAYER) ? mixed(object->serial) : 0;
    }
    return sum;
}

static Value toward(Value from, Value to) {
    return from + (to > from) - (to < from);
}

// Changes if a step disturbs the inventory, the cell that it enters or the cell where it ends.
// What moves elsewhere may well have moved anyway.
static uint64_t surroundings(const World *world, Place from, Place to) {
    const Place entered = {toward(from.x, to.x), toward(from.y, to.y)};
    uint64_t sum = mixed(others_at(world, entered)) + others_at(world, to);
    for (size_t i = 0; i < world->inventory.count; i++) {
        const InventoryEntry *entry = &world->inventory.items[i];
        sum +=
            mixed((uint64_t)entry->class_value << 32 | (uint32_t)entry->image << 16 | entry->value);
    }
    return sum;
}

static bool is_arrow(uint8_t key) {
    return key >= KEY_PGUP && key <= KEY_DOWN;
}

// Any other key that leaves the player standing may have fired or dropped something.
static bool may_stand_still(const Walk *walk, uint8_t key) {
    return is_arrow(key) || key == walk->space->idle_key;
}

static bool is_worth_trying(const Walk *walk, uint8_t key) {
    return may_stand_still(walk, key) || walk->walks[key] || !walk->arrows_walk ||
           walk->tries[key] < TRIES_OF_OTHER_KEYS;
}

static uint32_t cost_of_step(Place from, Place to) {
    if (same_place(from, to)) {
        return STANDING_COST;
    }
    return from.x != to.x && from.y != to.y ? DIAGONAL_COST : STEP_COST;
}

// Fills in where the key just played has led. Returns false if that is no way to walk.
static bool judge_step(Walk *walk, const Node *parent, Node *node) {
    World *world = walk->world;
    const Object *player = world_player(world);
    node->place = player ? (Place){player->x, player->y} : parent->place;
    node->stood_still = same_place(node->place, parent->place);
    walk->tries[node->key]++;
    walk->walks[node->key] |= !node->stood_still;
    walk->arrows_walk |= !node->stood_still && is_arrow(node->key);
    if (world->status.result == RESULT_WON) {
        // An exit may win at a touch, or take the player off the board.
        node->arrived = distance(node->place, walk->goal) <= node->stood_still;
        return node->arrived;
    }
    if (world->status.result != RESULT_PLAYING || !player) {
        return false;
    }
    node->arrived = same_place(node->place, walk->goal);
    node->hash = world_hash(world);
    // A popup is for reading, so a walk may end with one but not go through it.
    return node->arrived || (!world->status.popup_waiting && is_worth_visiting(walk, node) &&
                             (!node->stood_still || may_stand_still(walk, node->key)));
}

// Whether the key just played walked into the goal, got no further and brought up a popup.
static bool has_read_goal(const Walk *walk, const Node *node) {
    const Object *player = world_player(walk->world);
    const Status *status = &walk->world->status;
    if (!player || status->result != RESULT_PLAYING || !status->popup_waiting ||
        !node->stood_still || !(is_arrow(node->key) || walk->walks[node->key])) {
        return false;
    }
    const Place ahead = {node->place.x + (Value)step_x(player->direction),
                         node->place.y + (Value)step_y(player->direction)};
    return same_place(ahead, walk->goal);
}

// Starts and ends in the parent's state.
static void try_step(Walk *walk, size_t parent_index, uint8_t key) {
    World *world = walk->world;
    const Node parent = walk->nodes.items[parent_index];
    Node node = {.parent = parent_index, .key = key};
    world_key(world, key);
    walk->work += WORK_PER_TRY + world_turn_work(world);
    if (!judge_step(walk, &parent, &node)) {
        const bool has_read = has_read_goal(walk, &node);
        const uint64_t after = has_read ? surroundings(world, parent.place, walk->goal) : 0;
        restore_state(walk, &parent);
        if (has_read && after == surroundings(world, parent.place, walk->goal)) {
            offer_approach(walk, parent_index, key);
        }
        return;
    }
    save_state(walk, &node);
    const uint64_t after = surroundings(world, parent.place, node.place);
    restore_state(walk, &parent);
    // What lies at the goal was asked for.
    const bool disturbed = !node.arrived && after != surroundings(world, parent.place, node.place);
    node.cost =
        parent.cost + cost_of_step(parent.place, node.place) + (disturbed ? DISTURBANCE_COST : 0);
    add_node(walk, node);
}

static bool has_budget(const Walk *walk) {
    return walk->work < MAX_WORK && walk->snapshots.size < MAX_SNAPSHOT_MEMORY;
}

static void expand(Walk *walk, size_t index) {
    const Node *node = &walk->nodes.items[index];
    if (!has_budget(walk) || !is_worth_visiting(walk, node)) {
        return;
    }
    Visits *visits = &walk->visits[cell_index(node->place.x, node->place.y)];
    visits->hashes[visits->count++] = node->hash;
    restore_state(walk, node);
    const Bytes keys = keys_to_try(walk->space, walk->world);
    for (size_t i = 0; i < keys.size && has_budget(walk); i++) {
        if (is_worth_trying(walk, keys.data[i])) {
            try_step(walk, index, keys.data[i]);
        }
    }
}

static void add_route(const Walk *walk, size_t end, Buffer *keys) {
    size_t length = 0;
    for (size_t index = end; index; index = walk->nodes.items[index].parent) {
        length++;
    }
    uint8_t *route = buffer_extend(keys, length);
    for (size_t index = end; index; index = walk->nodes.items[index].parent) {
        route[--length] = walk->nodes.items[index].key;
    }
}

// Once the budget is spent, it settles for the best way that has already arrived.
static bool search(Walk *walk, Place start, Buffer *keys) {
    Node root = {
        .place = start, .arrived = same_place(start, walk->goal), .hash = world_hash(walk->world)};
    save_state(walk, &root);
    add_node(walk, root);
    bool found = false;
    while (walk->open.count && !found) {
        const size_t index = take_best(walk);
        found = walk->nodes.items[index].arrived;
        if (found) {
            add_route(walk, index, keys);
        } else {
            expand(walk, index);
        }
    }
    if (!found && walk->approach.exists) {
        add_route(walk, walk->approach.node, keys);
        buffer_add(keys, &walk->approach.bump, walk->approach.bump != 0);
    }
    restore_state(walk, &root);
    return found;
}

bool find_walk(World *world, const SearchSpace *space, Value x, Value y, Buffer *keys) {
    const Object *player = world_player(world);
    if (!player || !is_on_board(x, y) || world->status.result != RESULT_PLAYING ||
        world->status.quiz_object) {
        return false;
    }
    const Observer observer = world->observer;
    world->observer = (Observer){0};
    world_set_hash_filter(world, &space->filter);
    Walk walk = {.world = world,
                 .space = space,
                 .goal = {x, y},
                 .visits = allocate(GRID_CELLS, sizeof(Visits))};
    const bool found = search(&walk, (Place){player->x, player->y}, keys);
    world_set_hash_filter(world, NULL);
    world->observer = observer;
    free(walk.nodes.items);
    free(walk.open.items);
    free(walk.visits);
    buffer_free(&walk.snapshots);
    return found;
}
