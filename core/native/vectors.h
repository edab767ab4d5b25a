// WebAssembly's vectors, TASKS of them in one register. Every operation gives each task the bits
// that WebAssembly would. x86 helps: its shuffles keep within sixteen bytes.
#include <immintrin.h>

#define OF_ALL_TASKS __attribute__((vector_size(16 * TASKS)))
typedef u32 Vector OF_ALL_TASKS;
typedef int Ints OF_ALL_TASKS;
typedef float Floats OF_ALL_TASKS;
typedef double Doubles OF_ALL_TASKS;
typedef unsigned char Bytes OF_ALL_TASKS;
typedef long long Longs OF_ALL_TASKS;
typedef Vector UnalignedVector __attribute__((aligned(4)));

#define WORD_AT(address) (*(const u32 *)(plan + (address)))
#define VECTOR_AT(address) (*(UnalignedVector *)(vectors + TASKS * (address)))
#define SIGN_BIT 0x80000000u
#define TO_NEAREST (_MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC)

// ---- What differs between the widths

#if TASKS == 1
#define EVERY_TASK(...) {__VA_ARGS__}
#define X86(name) _mm_##name
#define ROUND(a) _mm_round_ps(a, TO_NEAREST)
#define LOW_HALVES(a) a

#elif TASKS == 2
#define EVERY_TASK(...) {__VA_ARGS__, __VA_ARGS__}
#define X86(name) _mm256_##name
#define ROUND(a) _mm256_round_ps(a, TO_NEAREST)
#define LOW_HALVES(a) ((__m128){a[0], a[1], a[4], a[5]})

#else
#define EVERY_TASK(...) {__VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__}
#ifndef X86 // tools/native/avx512-on-avx2.h brings its own
#define X86(name) _mm512_##name
#endif
#define ROUND(a) X86(roundscale_ps)(a, TO_NEAREST)
#define LOW_HALVES(a) ((__m256){a[0], a[1], a[4], a[5], a[8], a[9], a[12], a[13]})
#endif

// ---- The operations for which C has no operator

#define OPERATION static inline __attribute__((always_inline)) Vector

OPERATION splat(u32 word) { return (Vector){0} + word; }
OPERATION choose(Vector mask, Vector yes, Vector no) { return (mask & yes) | (~mask & no); }
OPERATION absolute(Vector a) { return (Vector)X86(abs_epi32)((Longs)a); }
OPERATION squareRoot(Vector a) { return (Vector)X86(sqrt_ps)((Floats)a); }
OPERATION nearest(Vector a) { return (Vector)ROUND((Floats)a); }
OPERATION toFloat(Vector a) { return (Vector)X86(cvtepi32_ps)((Longs)a); }

OPERATION promoteLow(Vector a) {
  Floats floats = (Floats)a;
  return (Vector)X86(cvtps_pd)(LOW_HALVES(floats));
}

// x86 gives the least integer for all that does not fit. WebAssembly saturates, and makes 0 of NaN.
OPERATION toInteger(Vector a) {
  Floats number = (Floats)(a & (Vector)((Floats)a == (Floats)a));
  return (Vector)X86(cvttps_epi32)(number) ^ (Vector)(number >= 2147483648.f);
}

// x86 gives its second operand for a NaN or two zeros. Both orders together give NaN, and −0.
OPERATION minimum(Vector a, Vector b) {
  return (Vector)X86(min_ps)((Floats)a, (Floats)b) | (Vector)X86(min_ps)((Floats)b, (Floats)a);
}

// An index from 16 on gives zero. x86 asks for the top bit, which the addition sets.
OPERATION swizzle(Vector table, Vector indices) {
  Longs marked = X86(adds_epu8)((Longs)indices, (Longs)splat(0x70707070));
  return (Vector)X86(shuffle_epi8)((Longs)table, marked);
}

// Indices 0 to 15 pick bytes of `a`, and 16 to 31 those of `b`.
#define SHUFFLE(a, b, ...) shuffle(a, b, (Bytes)EVERY_TASK(__VA_ARGS__))
OPERATION shuffle(Vector a, Vector b, Bytes indices) {
  return swizzle(a, (Vector)indices) | swizzle(b, (Vector)(indices - 16));
}
