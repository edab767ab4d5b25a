// What the addon and the translated kernel know of each other.
#include <stddef.h>

typedef unsigned u32;

// Scalars are read from the plan. The vector at an address lies in `vectors` at that address times
// the width, with each task's sixteen bytes after those of the task before.
#define MEMORY const char *restrict plan, char *restrict vectors

typedef void (*Entry)(MEMORY, u32 argument);

// The kernel's exports, for one, two and four tasks side by side.
extern const Entry *const functions1, *const functions2, *const functions4;
