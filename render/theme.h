// The colours and measures that every screen shares.
#pragma once

// From the back to the front.
#define THEME_BACKDROP 0xFF101218U
#define THEME_PANEL 0xFF191C25U
#define THEME_CARD 0xFF212531U
#define THEME_CONTROL 0xFF2D3242U
#define THEME_HOVER 0xFF3B4256U
#define THEME_LINE 0xFF323848U
#define THEME_VEIL 0xB0080A0EU // over whatever a dialog covers

#define THEME_TEXT 0xFFE2E5EDU
#define THEME_MUTED 0xFF9AA2B6U
#define THEME_FAINT 0xFF687088U

#define THEME_ACCENT 0xFFF4B84AU
#define THEME_ON_ACCENT 0xFF201804U
#define THEME_GOOD 0xFF6CD491U
#define THEME_BAD 0xFFF47C74U
#define THEME_INFO 0xFF78B4F8U

// In points, which px() turns into pixels.
enum {
    THEME_GAP = 8,
    THEME_PADDING = 16,
    THEME_RADIUS = 7,
    THEME_ROW_HEIGHT = 28,
    THEME_BUTTON_HEIGHT = 32,
};
