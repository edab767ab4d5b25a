// The Node-API addon around the translated kernel. It keeps no state, and core/kernel/native.ts
// says what each function does. It trusts its arguments, as the kernel trusts its plan.
#define NAPI_VERSION 8
#include <node_api.h>
#include <stdint.h>
#include <string.h>

#include "description.h"
#include "kernel.h"

#ifdef _WIN32
#include <windows.h>
// The program that offers Node-API may be node.exe or Electron under any name, so ask it by handle.
#define NAPI(name)                                                                                 \
  ({                                                                                               \
    static __typeof__(napi_##name) *found;                                                         \
    if (!found) found = (void *)GetProcAddress(GetModuleHandleW(NULL), "napi_" #name);             \
    found;                                                                                         \
  })
#else
#include <sys/mman.h>
#define NAPI(name) napi_##name
#endif

enum { VECTOR = 16, CACHE_LINE = 64, PAGE = 4096, MAX_WIDTH = 4, MAX_ARGUMENTS = 4 + MAX_WIDTH };

typedef struct {
  napi_env env;
  size_t count;
  napi_value values[MAX_ARGUMENTS];
} Arguments;

static Arguments argumentsOf(napi_env env, napi_callback_info info) {
  Arguments given = {.env = env, .count = MAX_ARGUMENTS};
  NAPI(get_cb_info)(env, info, &given.count, given.values, NULL, NULL);
  return given;
}

static u32 integer(const Arguments *given, int index) {
  u32 value = 0;
  NAPI(get_value_uint32)(given->env, given->values[index], &value);
  return value;
}

static char *memory(const Arguments *given, int index) {
  void *data = NULL;
  NAPI(get_arraybuffer_info)(given->env, given->values[index], &data, NULL);
  return data;
}

static char *roundUp(char *pointer, uintptr_t unit) {
  return pointer + (-(uintptr_t)pointer & (unit - 1));
}

// A wide memory is used from its first cache line on.
static char *wideMemory(const Arguments *given, int index) {
  return roundUp(memory(given, index), CACHE_LINE);
}

// `place` is where a task's first vector lies in the wide memory.
static void copyIn(char *place, size_t width, const char *own, size_t start, size_t end) {
  for (size_t at = start; at < end; at += VECTOR) memcpy(place + width * at, own + at, VECTOR);
}

static void copyOut(const char *place, size_t width, char *own, size_t start, size_t end) {
  for (size_t at = start; at < end; at += VECTOR) memcpy(own + at, place + width * at, VECTOR);
}

// run(function, argument, memory)
static napi_value run(napi_env env, napi_callback_info info) {
  Arguments given = argumentsOf(env, info);
  char *own = memory(&given, 2);
  functions1[integer(&given, 0)](own, own, integer(&given, 1));
  return NULL;
}

// runWide(function, argument, wide, width, ...memories)
static napi_value runWide(napi_env env, napi_callback_info info) {
  Arguments given = argumentsOf(env, info);
  char *wide = wideMemory(&given, 2), *own[MAX_WIDTH] = {0};
  size_t width = integer(&given, 3), tasks = given.count - 4;
  for (size_t task = 0; task < tasks; task++) {
    own[task] = memory(&given, 4 + task);
    copyIn(wide + task * VECTOR, width, own[task], 0, HEADER_BYTES);
  }
  (width == 2 ? functions2 : functions4)[integer(&given, 0)](own[0], wide, integer(&given, 1));
  for (size_t task = 0; task < tasks; task++) {
    copyOut(wide + task * VECTOR, width, own[task], 0, HEADER_BYTES);
  }
  return NULL;
}

// copy(inwards, wide, width, place, memory, start, end)
static napi_value copy(napi_env env, napi_callback_info info) {
  Arguments given = argumentsOf(env, info);
  char *place = wideMemory(&given, 1) + integer(&given, 3) * VECTOR, *own = memory(&given, 4);
  size_t width = integer(&given, 2), start = integer(&given, 5), end = integer(&given, 6);
  if (integer(&given, 0)) copyIn(place, width, own, start, end);
  else copyOut(place, width, own, start, end);
  return NULL;
}

// preferLargePages(memory)
static napi_value preferLargePages(napi_env env, napi_callback_info info) {
#ifdef MADV_HUGEPAGE
  void *data;
  size_t bytes;
  NAPI(get_arraybuffer_info)(env, argumentsOf(env, info).values[0], &data, &bytes);
  if (bytes > PAGE) madvise(roundUp(data, PAGE), bytes - PAGE, MADV_HUGEPAGE);
#endif
  return NULL;
}

// These checks include whether the operating system saves the wide registers.
static u32 widestOfProcessor(void) {
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("avx2")) return 0;
#ifdef AVX512_ON_AVX2
  return 4;
#endif
  int avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
  return avx512 ? 4 : 2;
}

NAPI_MODULE_INIT() {
  napi_value widest, description;
  NAPI(create_uint32)(env, widestOfProcessor(), &widest);
  NAPI(create_string_utf8)(env, DESCRIPTION, NAPI_AUTO_LENGTH, &description);
  const napi_property_descriptor properties[] = {
      {"widest", .value = widest},    {"description", .value = description},
      {"run", .method = run},         {"runWide", .method = runWide},
      {"copy", .method = copy},       {"preferLargePages", .method = preferLargePages},
  };
  NAPI(define_properties)(env, exports, sizeof properties / sizeof *properties, properties);
  return exports;
}
