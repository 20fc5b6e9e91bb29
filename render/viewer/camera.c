#include "render/viewer/camera.h"

#include <math.h>
#include <stdlib.h>

enum {
    LARGEST_SIDE = 160,
    FIT_MARGIN = 8,
    ZOOM_STEP_DIVISOR = 4, // a step in adds a quarter
    REVEAL_MARGIN = 8,     // pixels
};

void camera_settle(Camera *camera, const Board *board, Rect view) {
    if (camera->fitted) {
        Rect room = rect_inset(view, FIT_MARGIN, FIT_MARGIN);
        camera->side = least_of(room.width / board->width, room.height / board->height);
        camera->centre = (Spot){(float)board->width / 2, (float)board->height / 2};
    }
    camera->side = clamped(camera->side, 1, LARGEST_SIDE);
    camera->centre.x = fminf(fmaxf(camera->centre.x, 0), (float)board->width);
    camera->centre.y = fminf(fmaxf(camera->centre.y, 0), (float)board->height);
}

Point camera_origin(const Camera *camera, Rect view) {
    return (Point){view.x + view.width / 2 - (int)lroundf(camera->centre.x * (float)camera->side),
                   view.y + view.height / 2 - (int)lroundf(camera->centre.y * (float)camera->side)};
}

Spot camera_spot_at(const Camera *camera, Rect view, Point pixel) {
    Point origin = camera_origin(camera, view);
    return (Spot){((float)(pixel.x - origin.x) + 0.5F) / (float)camera->side,
                  ((float)(pixel.y - origin.y) + 0.5F) / (float)camera->side};
}

void camera_pan(Camera *camera, int across, int down) {
    camera->centre.x += (float)across / (float)camera->side;
    camera->centre.y += (float)down / (float)camera->side;
    camera->fitted = false;
}

void camera_zoom(Camera *camera, Rect view, Point fixed, int steps) {
    Spot before = camera_spot_at(camera, view, fixed);
    for (int i = 0; i < abs(steps); i++) {
        int change = steps > 0 ? most_of(camera->side / ZOOM_STEP_DIVISOR, 1)
                               : -most_of(camera->side / (ZOOM_STEP_DIVISOR + 1), 1);
        camera->side = clamped(camera->side + change, 1, LARGEST_SIDE);
    }
    Spot after = camera_spot_at(camera, view, fixed);
    camera->centre.x += before.x - after.x;
    camera->centre.y += before.y - after.y;
    camera->fitted = false;
}

void camera_reveal(Camera *camera, Rect view, Spot spot, int least_side) {
    Point origin = camera_origin(camera, view);
    Point pixel = {origin.x + (int)(spot.x * (float)camera->side),
                   origin.y + (int)(spot.y * (float)camera->side)};
    if (camera->side < least_side ||
        !rect_contains(rect_inset(view, REVEAL_MARGIN, REVEAL_MARGIN), pixel)) {
        *camera = (Camera){camera->board, spot, most_of(camera->side, least_side), false};
    }
}
