// Which part of a board is on the screen.
#pragma once

#include "render/viewer/board_drawing.h"

typedef struct {
    size_t board;
    Spot centre; // in squares
    int side;    // of a square, in pixels
    bool fitted; // shows the whole board, and goes on doing so as the window changes
} Camera;

// Call it before using the camera: it does the fitting, and keeps the board from being lost.
void camera_settle(Camera *camera, const Board *board, Rect view);
Point camera_origin(const Camera *camera, Rect view);
// The place on the board, in squares, that is at a pixel.
Spot camera_spot_at(const Camera *camera, Rect view, Point pixel);
void camera_pan(Camera *camera, int across, int down);
// What is at `fixed` stays there. Positive steps zoom in.
void camera_zoom(Camera *camera, Rect view, Point fixed, int steps);
// Zooms in if things would be too small to make out, and pans if the spot is out of sight.
void camera_reveal(Camera *camera, Rect view, Spot spot, int least_side);
