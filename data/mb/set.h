// A Hero Mesh puzzle set (.MB) as plain structs.
//
// Every byte of the file has a place here, junk and unknown fields included, so that mb_write
// gives back what mb_read was given. Text is raw Windows-1252.
#pragma once

#include "data/buffer.h"
#include "data/report.h"

enum {
    BOARD_WIDTH = 29,
    BOARD_HEIGHT = 21,

    MB_MAX_PICTURE_SIZES = 8,
    MB_PICTURES_PER_ROW = 16,
    MB_AVAILABILITY_SIZE = 512,
    MB_FIRST_USER_MESSAGE = 20,
    MB_NAME_FIELD_SIZE = 8,
    MB_USER_NAME_SIZE = 9,
    MB_BORDER_COLOURS = 32,
    MB_MASK_ROWS = 5,

    MB_CLASS_RECEIVES_KEYS = 0x01,
    MB_CLASS_IS_PLAYER = 0x80,
};

// Sides are in the order E, N, W, S.
typedef struct {
    uint8_t unknown_first;
    uint8_t flags;
    uint16_t misc[4]; // Misc4 to Misc7
    uint16_t shovable;
    uint8_t arrivals[MB_MASK_ROWS];
    uint8_t departures[MB_MASK_ROWS];
    uint16_t density;
    uint16_t volume;
    uint16_t strength;
    uint16_t weight;
    uint16_t hard[4];
    uint16_t sharp[4];
    uint16_t height;
    uint16_t climb;
    uint16_t temperature;
    uint16_t shape;
    uint16_t unknown_last[4];
} MbAttributes;

// Ends at the first zero byte, if there is one; junk may follow it.
typedef struct {
    uint8_t bytes[MB_NAME_FIELD_SIZE];
} MbNameField;

typedef struct {
    MbNameField name;
    uint16_t address;
} MbLabel;

// An address in the section is an index into `words`.
typedef struct {
    MbLabel *labels;
    size_t label_count;
    uint16_t *words;
    size_t word_count;
} MbSection;

typedef struct {
    Bytes name;
    uint16_t id;
    Bytes description;
    bool long_description_length; // stored in three bytes, even if one would do
    MbAttributes attributes;
    uint16_t *pictures;
    size_t picture_count;
    MbNameField *variables;
    size_t variable_count;
    MbSection subroutines; // words[0] is the length word
    MbSection messages;    // every block with its header, then the two words that end the section
} MbClass;

// One message's code within a class's message section.
typedef struct {
    uint16_t message;
    size_t start; // the address of the first instruction
    size_t end;   // just past the last
} MbBlock;

typedef enum {
    MB_MISC_NUMBER,
    MB_MISC_CLASS,
    MB_MISC_MESSAGE,
    MB_MISC_STRING,
} MbMiscType;

// mb_read makes sure that the class exists and that the place is on the board.
typedef struct {
    uint16_t class_id;
    uint16_t image;
    uint8_t direction;
    uint8_t misc_types; // two bits of MbMiscType each, Misc1 lowest
    uint16_t x;
    uint16_t y;
    uint16_t misc[3];
} MbObject;

typedef struct {
    uint16_t number;
    Bytes description; // special text as stored, with its terminator
    uint8_t border[MB_BORDER_COLOURS];
    uint8_t background;
    uint8_t after_background;
    MbObject *objects;
    size_t object_count;
    Bytes *strings; // as the description
    size_t string_count;
} MbLevel;

typedef struct {
    uint16_t level_number; // an MbLevel's `number`, not its position
    uint8_t user_name[MB_USER_NAME_SIZE];
    Bytes keys;
} MbSolution;

typedef struct {
    uint16_t id;
    Bytes name;
    Bytes wave;
} MbSound;

typedef struct {
    Arena arena; // owns everything below
    uint16_t version;
    uint32_t number;

    size_t size_count;
    uint16_t sizes[MB_MAX_PICTURE_SIZES]; // junk beyond size_count
    uint16_t *allocation;                 // a word for each row of 16 pictures
    size_t picture_rows;
    const uint8_t *sheets[MB_MAX_PICTURE_SIZES]; // for each size, one image 16 pictures across
    uint8_t availability[MB_AVAILABILITY_SIZE];

    Bytes *messages; // names of messages 20 and up, with the blank one at the end
    size_t message_count;
    MbClass *classes;
    size_t class_count;
    MbLevel *levels;
    size_t level_count;
    uint16_t after_level_count;
    MbSolution *solutions;
    size_t solution_count;
    MbSound *sounds;
    size_t sound_count;

    // By id or level number: 1 more than the position of the first with it, or 0. mb_read makes
    // these for long lists, so that no command takes quadratic time. Each may be NULL.
    const uint16_t *class_index;
    const uint16_t *solution_index;
    const uint16_t *sound_index;

    Bytes padding; // whatever follows the sounds
    bool cut_off;  // the file ended early; the solutions and sounds here are the whole ones
} MbSet;

// Whether the bytes start as a set of any version does.
bool mb_recognise(Bytes bytes);
// Copies what it keeps. On failure there is nothing to free.
bool mb_read(MbSet *set, Bytes bytes, Report *report);
// Fails if a count or length is more than its field can hold.
bool mb_write(const MbSet *set, Buffer *out, Report *report);
void mb_free(MbSet *set);

// Each gives NULL if there is none.
const MbClass *mb_find_class(const MbSet *set, uint32_t id);
const MbSolution *mb_find_solution(const MbSet *set, const MbLevel *level);
const MbSound *mb_find_sound(const MbSet *set, uint32_t id);
// The top left pixel of a picture; its rows are mb_picture_stride apart.
const uint8_t *mb_picture(const MbSet *set, size_t size_index, size_t picture);
size_t mb_picture_stride(const MbSet *set, size_t size_index);

// Steps through a class's message blocks. Start with a zeroed `block`.
bool mb_next_block(const MbClass *class, MbBlock *block);

Bytes mb_field_name(const MbNameField *field);
// Arrivals or Departures, from the rows of a class to the 25 bits that code sees.
uint32_t mb_mask_from_rows(const uint8_t rows[static MB_MASK_ROWS]);
void mb_mask_to_rows(uint32_t mask, uint8_t rows[static MB_MASK_ROWS]);
