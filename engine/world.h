// One level being played: the whole of its state, and how to start it and give it keys.
//
// Anything outside engine/ and vm/ may read these structs, and changes them only through here.
#pragma once

#include <setjmp.h>

#include "engine/limits.h"
#include "engine/program.h"

// The board lies inside a margin, so that a neighbour up to two cells away needs no bounds check.
enum {
    GRID_STRIDE = 32,
    GRID_MARGIN = 2,
    GRID_ROWS = BOARD_HEIGHT + 2 * GRID_MARGIN + 1,
    GRID_CELLS = GRID_ROWS * GRID_STRIDE,
};

// A stack of objects, with what is often asked about it kept ready.
struct Cell {
    Object *bottom;
    Object *top;
    uint32_t height;        // the greatest among its solid objects
    uint32_t volume;        // the same
    uint32_t least_density; // no object here is less dense
    uint32_t arrivals;      // the masks of its objects, ORed together
    uint32_t departures;
    uint32_t arrival_watchers; // bit b: the cell at offset b has an object that watches this one
    uint32_t departure_watchers;
    uint32_t row;
    uint32_t row_bit;
    uint32_t column_bit;
    uint64_t hash;
};

// A set of cells that can be walked in scan order.
typedef struct {
    uint32_t rows;
    uint32_t columns[GRID_ROWS];
} CellSet;

typedef enum {
    RESULT_PLAYING,
    RESULT_WON,
    RESULT_LOST,
    RESULT_ERROR,
} Result;

// clang-format off
#define FAULTS(X) \
    X(BAD_CODE, "bad-code") \
    X(BAD_VALUE, "bad-value") \
    X(STALE_OBJECT, "stale-object") \
    X(DIVISION_BY_ZERO, "division-by-zero") \
    X(ARRAY_BOUNDS, "array-bounds") \
    X(MOVE_IN_LASTIMAGE, "move-in-lastimage") \
    X(ENDLESS_TURN, "endless-turn") \
    X(TOO_DEEP, "too-deep") \
    X(TOO_MANY_OBJECTS, "too-many-objects")
// clang-format on

typedef enum {
#define X(constant, name) FAULT_##constant,
    FAULTS(X)
#undef X
} FaultKind;

typedef struct {
    FaultKind kind;
    const Class *class; // NULL if no class code was running
    Value message;
    CodePlace place;
    char detail[96];
} Fault;

// Where the set asked to go when the level ended.
typedef struct {
    enum {
        GO_NOWHERE,
        GO_TO_LEVEL, // `value` is a zero-based position, which the set may not have
        GO_TO_SET,   // `value` is a string: see world_string
    } kind;
    Value value;
} Destination;

typedef struct {
    Value class_value;
    uint16_t image;
    uint16_t value;
} InventoryEntry;

// Told of what happens during a turn. Any function may be NULL; none may change the world, though
// one may end the turn with world_abandon_turn.
typedef struct {
    void *context;
    void (*trace)(void *context, const Object *self, const Object *from, const Value values[3]);
    // `sound` is one that the set has: see world_user_sound.
    void (*sound)(void *context, Value sound, bool interrupt);
    void (*popup)(void *context, Bytes special_text);
    // Animate was called: it started `object->animation`, or stopped one.
    void (*animation)(void *context, const Object *object);
    // A destroyed object is about to leave its cell.
    void (*removal)(void *context, const Object *object);
    // The mover still has the Inertia that was left, less its Weight even if it was too heavy.
    void (*failed_push)(void *context, const Object *mover, uint32_t direction, bool too_heavy);
    void (*locate)(void *context, const Object *object);
    void (*update_screen)(void *context);
    // Before each pass. `elapsed` is the hundredths of a second that animations have just waited.
    void (*pass)(void *context, uint32_t elapsed);
    // World.status.fault has been filled in, and the handlers have not yet been unwound.
    void (*fault)(void *context);
} Observer;

// The scalar state that lasts from turn to turn.
typedef struct {
    Result result;
    Destination destination;
    uint32_t move_number;
    uint32_t last_serial;
    uint32_t slot_count; // slots are 1 to this
    uint32_t free_slot;
    Value quiz_object; // not 0 while a quiz is waiting
    bool popup_waiting;
    bool popup_from_ignored_key;
    Fault fault; // if the result is RESULT_ERROR
} Status;

typedef enum {
    PHASE_IDLE,
    PHASE_INIT,
    PHASE_POSTINIT,
    PHASE_INPUT,
    PHASE_BEGIN_TURN,
    PHASE_SCAN,
    PHASE_END_TURN,
} Phase;

// A handler that is running. It lives on the C stack.
typedef struct Activation {
    struct Activation *caller;
    World *world;
    Object *self;
    const Handler *handler;
    const void *position; // the VM's, as of its last call to the engine
    Value from;
    Value arguments[2];
} Activation;

// A push that is under way, as a debugger sees it. It lives on the C stack.
typedef struct Push {
    const struct Push *outer;
    const Activation *activation; // the handler whose Move led to it
    Object *mover;
    const Object *cause;
    uint32_t direction;
} Push;

// What lasts for one turn only.
typedef struct {
    int64_t work_left;
    uint32_t nesting_left;
    Phase phase;
    Value key; // 0 outside the input phase
    uint32_t pass_count;
    uint32_t lastimage_depth;
    bool open;
    bool key_ignored;
    Activation *activation; // the innermost
    const Push *push;       // the innermost
    const void **calls;     // the top of World.call_stack
    Value *saved_operands;  // the top of World.operand_stack
} Turn;

// The serial tells an object from a later one in the same slot.
typedef struct {
    Object *object;
    uint32_t serial;
} RosterEntry;

// Listeners, oldest first. Entries of destroyed objects are skipped, and dropped now and then.
typedef struct {
    LIST(RosterEntry) entries;
    size_t permanent; // the first entries date from the level's start, and stay for world_restore
    size_t dead;      // among the others
    uint32_t living;  // of a class's roster: its undestroyed objects, listeners or not
} Roster;

typedef struct {
    Object *object;
    Cell *cell; // where it was when first touched
} Touch;

// A ForEachObjAt instruction's own state.
typedef struct {
    Cell *cell;
    bool upward;
} Loop;

struct World {
    Turn turn;
    Status status;
    const Program *program;
    Value level_index;
    const MbLevel *level;
    Observer observer; // set this as you like

    char *objects; // by slot; they never move
    size_t object_size;
    Value *arrays;
    Buffer popup;                   // special text, while status.popup_waiting
    LIST(InventoryEntry) inventory; // sorted by class and image

    // So that a turn costs what changes in it.
    Roster *rosters;
    Touch *touched; // objects that this turn may have changed
    size_t touched_count;
    Object **awake; // objects that a pass may have to deal with
    size_t awake_count;
    CellSet cells_to_scan;

    Loop *loops;
    const void **call_stack;
    Value *operand_stack;
    struct Baseline *baseline;         // NULL in a forward-only world
    const struct DebugHooks *debugger; // see vm/debug_hooks.h
    jmp_buf end_of_turn;
    Cell cells[GRID_CELLS];
};

typedef enum {
    WORLD_WITH_SNAPSHOTS,
    WORLD_FORWARD_ONLY, // a little faster, but engine/snapshot.h cannot be used on it
} WorldKind;

World *world_create(const Program *program, WorldKind kind);
void world_free(World *world);

// Lays a level out, forgetting all that went before, and runs none of its code.
void world_load(World *world, size_t level_index);
// Runs the start of the level that was just loaded.
void world_begin(World *world);
// Both. The level may be over at once.
void world_start(World *world, size_t level_index);

typedef enum {
    KEY_PLAYED,
    KEY_DISMISSED, // it only closed a popup
    KEY_IGNORED,   // by IgnoreKey, or because the level was already over
} KeyEffect;

// Plays one key. After WinLevel the turn runs on with the result already decided, so that the set
// can say where to go; a loss or an error stops it there and then.
KeyEffect world_key(World *world, uint8_t key);

// From inside an observer or a debugger: stops the turn half done, and returns from world_key or
// world_begin. The world is then fit only to be restored, loaded or freed.
_Noreturn void world_abandon_turn(World *world);

static inline bool is_on_board(Value x, Value y) {
    return x - 1 < BOARD_WIDTH && y - 1 < BOARD_HEIGHT;
}

static inline size_t cell_index(Value x, Value y) {
    return (size_t)(y + GRID_MARGIN) * GRID_STRIDE + x;
}

// The lowest object of a cell, of any kind; follow `above` for the rest. NULL off the board.
static inline const Object *world_bottom(const World *world, Value x, Value y) {
    return is_on_board(x, y) ? world->cells[cell_index(x, y)].bottom : NULL;
}

static inline Object *object_in_slot(const World *world, size_t slot) {
    return (Object *)(world->objects + slot * world->object_size);
}

// NULL unless the value refers to an object that has not been removed.
static inline Object *world_object(const World *world, Value value) {
    const uint32_t slot = value & SLOT_MASK;
    if (slot - 1 >= world->status.slot_count) {
        return NULL;
    }
    Object *object = object_in_slot(world, slot);
    return object->reference == value ? object : NULL;
}

// Whether the value referred to an object that has since been removed.
bool world_is_stale(const World *world, Value value);
// The oldest undestroyed object of a player class, or NULL.
const Object *world_player(const World *world);
// NULL if the value is not a string. The text is special text, without its terminator.
const Bytes *world_string(const World *world, Value value);
// NULL if the value is not a user sound; then subtract FIRST_BUILT_IN_SOUND for a built-in one.
const MbSound *world_user_sound(const World *world, Value sound);

// As a transcript gives it once the keys have run out: "unfinished", "won", "lost" or "error".
const char *result_name(Result result);
const char *fault_name(FaultKind kind);
// Adds, safe for a terminal: "division-by-zero in Hero.KEY at address 12: ...".
void fault_describe(const Program *program, const Fault *fault, Buffer *out);
