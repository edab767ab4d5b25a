// The AVX-512 intrinsics that core/native/vectors.h uses, each as its AVX2 namesake on two halves.
#include <immintrin.h>

#define X86(name) halves_##name

typedef long long WideLongs __attribute__((vector_size(64)));
typedef float WideFloats __attribute__((vector_size(64)));
typedef double WideDoubles __attribute__((vector_size(64)));

typedef union {
  WideLongs WideLongs;
  WideFloats WideFloats;
  WideDoubles WideDoubles;
  __m256i longs[2];
  __m256 floats[2];
  __m256d doubles[2];
} Halves;

#define UNARY(name, Result, result, Operand, operand)                                              \
  static inline Result halves_##name(Operand wide) {                                               \
    Halves a = {.Operand = wide};                                                                  \
    return (Halves){.result = {_mm256_##name(a.operand[0]), _mm256_##name(a.operand[1])}}.Result;  \
  }

#define BINARY(name, Type, half)                                                                   \
  static inline Type halves_##name(Type first, Type second) {                                      \
    Halves a = {.Type = first}, b = {.Type = second};                                              \
    for (int k = 0; k < 2; k++) a.half[k] = _mm256_##name(a.half[k], b.half[k]);                   \
    return a.Type;                                                                                 \
  }

UNARY(abs_epi32, WideLongs, longs, WideLongs, longs)
UNARY(sqrt_ps, WideFloats, floats, WideFloats, floats)
UNARY(cvtepi32_ps, WideFloats, floats, WideLongs, longs)
UNARY(cvttps_epi32, WideLongs, longs, WideFloats, floats)
BINARY(min_ps, WideFloats, floats)
BINARY(adds_epu8, WideLongs, longs)
BINARY(shuffle_epi8, WideLongs, longs)

#define halves_roundscale_ps(wide, mode)                                                           \
  ({                                                                                               \
    Halves halves = {.WideFloats = wide};                                                          \
    for (int k = 0; k < 2; k++) halves.floats[k] = _mm256_round_ps(halves.floats[k], mode);        \
    halves.WideFloats;                                                                             \
  })

static inline WideDoubles halves_cvtps_pd(__m256 a) {
  __m128 low = _mm256_extractf128_ps(a, 0), high = _mm256_extractf128_ps(a, 1);
  return (Halves){.doubles = {_mm256_cvtps_pd(low), _mm256_cvtps_pd(high)}}.WideDoubles;
}
