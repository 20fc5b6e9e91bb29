// Loads SDL, its companions and fontconfig when they are first called. Loading them and all that
// they need takes longer than verifying most sets, and a server may not have them.
//
// A function that is missing from the list below still works, but its library is then loaded at
// every start.
#pragma once

// Does not return if the library or function is missing.
void *library_function(const char *library, const char *name);

// The default aborts; a program defines its own to say so and leave.
_Noreturn void library_is_missing(const char *cause);

#if defined(__linux__) && !defined(__clang_analyzer__)
#define FROM_LIBRARY(library, function) \
    ((__typeof__(&(function)))library_function(library, #function))
#define FROM_SDL(function) FROM_LIBRARY("libSDL2-2.0.so.0", function)
#define FROM_MIXER(function) FROM_LIBRARY("libSDL2_mixer-2.0.so.0", function)
#define FROM_TTF(function) FROM_LIBRARY("libSDL2_ttf-2.0.so.0", function)
#define FROM_FONTCONFIG(function) FROM_LIBRARY("libfontconfig.so.1", function)

#define SDL_AudioStreamAvailable FROM_SDL(SDL_AudioStreamAvailable)
#define SDL_AudioStreamFlush FROM_SDL(SDL_AudioStreamFlush)
#define SDL_AudioStreamGet FROM_SDL(SDL_AudioStreamGet)
#define SDL_AudioStreamPut FROM_SDL(SDL_AudioStreamPut)
#define SDL_ConvertPixels FROM_SDL(SDL_ConvertPixels)
#define SDL_CreateWindow FROM_SDL(SDL_CreateWindow)
#define SDL_FreeAudioStream FROM_SDL(SDL_FreeAudioStream)
#define SDL_FreeSurface FROM_SDL(SDL_FreeSurface)
#define SDL_FreeWAV FROM_SDL(SDL_FreeWAV)
#define SDL_GameControllerClose FROM_SDL(SDL_GameControllerClose)
#define SDL_GameControllerGetAttached FROM_SDL(SDL_GameControllerGetAttached)
#define SDL_GameControllerOpen FROM_SDL(SDL_GameControllerOpen)
#define SDL_GameControllerUpdate FROM_SDL(SDL_GameControllerUpdate)
#define SDL_GetCurrentVideoDriver FROM_SDL(SDL_GetCurrentVideoDriver)
#define SDL_GetDisplayDPI FROM_SDL(SDL_GetDisplayDPI)
#define SDL_GetDisplayUsableBounds FROM_SDL(SDL_GetDisplayUsableBounds)
#define SDL_GetError FROM_SDL(SDL_GetError)
#define SDL_GetModState FROM_SDL(SDL_GetModState)
#define SDL_GetMouseState FROM_SDL(SDL_GetMouseState)
#define SDL_GetWindowBordersSize FROM_SDL(SDL_GetWindowBordersSize)
#define SDL_GetWindowDisplayIndex FROM_SDL(SDL_GetWindowDisplayIndex)
#define SDL_GetWindowFlags FROM_SDL(SDL_GetWindowFlags)
#define SDL_GetWindowSize FROM_SDL(SDL_GetWindowSize)
#define SDL_GetWindowSurface FROM_SDL(SDL_GetWindowSurface)
#define SDL_HasEvent FROM_SDL(SDL_HasEvent)
#define SDL_HideWindow FROM_SDL(SDL_HideWindow)
#define SDL_InitSubSystem FROM_SDL(SDL_InitSubSystem)
#define SDL_LoadWAV_RW FROM_SDL(SDL_LoadWAV_RW)
#define SDL_NewAudioStream FROM_SDL(SDL_NewAudioStream)
#define SDL_PeepEvents FROM_SDL(SDL_PeepEvents)
#define SDL_PumpEvents FROM_SDL(SDL_PumpEvents)
#define SDL_PushEvent FROM_SDL(SDL_PushEvent)
#define SDL_Quit FROM_SDL(SDL_Quit)
#define SDL_QuitSubSystem FROM_SDL(SDL_QuitSubSystem)
#define SDL_RWFromConstMem FROM_SDL(SDL_RWFromConstMem)
#define SDL_SetHint FROM_SDL(SDL_SetHint)
#define SDL_SetWindowFullscreen FROM_SDL(SDL_SetWindowFullscreen)
#define SDL_SetWindowMinimumSize FROM_SDL(SDL_SetWindowMinimumSize)
#define SDL_SetWindowPosition FROM_SDL(SDL_SetWindowPosition)
#define SDL_SetWindowSize FROM_SDL(SDL_SetWindowSize)
#define SDL_SetWindowTitle FROM_SDL(SDL_SetWindowTitle)
#define SDL_UpdateWindowSurfaceRects FROM_SDL(SDL_UpdateWindowSurfaceRects)
#define SDL_WaitEventTimeout FROM_SDL(SDL_WaitEventTimeout)
#define SDL_free FROM_SDL(SDL_free)

#define Mix_AllocateChannels FROM_MIXER(Mix_AllocateChannels)
#define Mix_CloseAudio FROM_MIXER(Mix_CloseAudio)
#define Mix_FreeChunk FROM_MIXER(Mix_FreeChunk)
#define Mix_HaltChannel FROM_MIXER(Mix_HaltChannel)
#define Mix_OpenAudioDevice FROM_MIXER(Mix_OpenAudioDevice)
#define Mix_PlayChannelTimed FROM_MIXER(Mix_PlayChannelTimed)
#define Mix_Playing FROM_MIXER(Mix_Playing)
#define Mix_QuickLoad_RAW FROM_MIXER(Mix_QuickLoad_RAW)
#define Mix_Volume FROM_MIXER(Mix_Volume)

#define TTF_CloseFont FROM_TTF(TTF_CloseFont)
#define TTF_FontAscent FROM_TTF(TTF_FontAscent)
#define TTF_FontHeight FROM_TTF(TTF_FontHeight)
#define TTF_GetFontKerningSizeGlyphs32 FROM_TTF(TTF_GetFontKerningSizeGlyphs32)
#define TTF_GlyphMetrics32 FROM_TTF(TTF_GlyphMetrics32)
#define TTF_Init FROM_TTF(TTF_Init)
#define TTF_OpenFontIndex FROM_TTF(TTF_OpenFontIndex)
#define TTF_Quit FROM_TTF(TTF_Quit)
#define TTF_RenderGlyph32_Shaded FROM_TTF(TTF_RenderGlyph32_Shaded)
#define TTF_SetFontHinting FROM_TTF(TTF_SetFontHinting)

#define FcConfigDestroy FROM_FONTCONFIG(FcConfigDestroy)
#define FcConfigSubstitute FROM_FONTCONFIG(FcConfigSubstitute)
#define FcDefaultSubstitute FROM_FONTCONFIG(FcDefaultSubstitute)
#define FcFontMatch FROM_FONTCONFIG(FcFontMatch)
#define FcInitLoadConfigAndFonts FROM_FONTCONFIG(FcInitLoadConfigAndFonts)
#define FcNameParse FROM_FONTCONFIG(FcNameParse)
#define FcPatternDestroy FROM_FONTCONFIG(FcPatternDestroy)
#define FcPatternGetInteger FROM_FONTCONFIG(FcPatternGetInteger)
#define FcPatternGetString FROM_FONTCONFIG(FcPatternGetString)
#endif
