// Warnings that take the whole set to find: keys that can reach nothing.
#pragma once

#include "data/source/build.h"

SetReviewer review_keys;
