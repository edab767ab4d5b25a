// The kernel for TASKS tasks side by side. The build compiles this once for each width.
#include "kernel.h"
#include "vectors.h"

#include "translated.h"

#define PASTE(a, b) a##b
#define NAME(width) PASTE(functions, width)

const Entry *const NAME(TASKS) = FUNCTIONS;
