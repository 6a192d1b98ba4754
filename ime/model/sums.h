/* A matrix of whole numbers times a few vectors. Every path gives exactly the same sums.
 *
 * sums[v * rows + r] = the sum over c of weights[r * width + c] * vectors[v * width + c]
 */
#ifndef YINZI_SUMS_H
#define YINZI_SUMS_H

#include <stddef.h>
#include <stdint.h>

#define YINZI_PORTABLE(name, weight_t)                                                      \
    static void name(const weight_t *weights, size_t rows, size_t width,                    \
                     const int16_t *vectors, size_t count, int32_t *sums) {                 \
        for (size_t r = 0; r < rows; r++)                                                   \
            for (size_t v = 0; v < count; v++) {                                            \
                const weight_t *row = weights + r * width;                                  \
                const int16_t *vector = vectors + v * width;                                \
                int32_t sum = 0;                                                            \
                for (size_t c = 0; c < width; c++) sum += (int16_t)row[c] * vector[c];      \
                sums[v * rows + r] = sum;                                                   \
            }                                                                               \
    }
YINZI_PORTABLE(yinzi_portable, int8_t)
YINZI_PORTABLE(yinzi_portable_wide, int16_t)

/* The tuned paths take four rows and sixteen columns at a time. The rows stay in the nearest
 * cache while all the vectors pass, so the matrix is fetched once. */
#if defined(__x86_64__) && defined(__GNUC__)
#define YINZI_AVX2 __attribute__((target("avx2")))

static int yinzi_has_tuned(void) { return __builtin_cpu_supports("avx2") != 0; }

#elif defined(_M_X64) && !defined(_M_ARM64EC) && !defined(__clang__)
#include <intrin.h>
#define YINZI_AVX2 /* MSVC takes any intrinsic in any function. */

static int yinzi_ask_for_avx2(void) {
    enum { EAX, EBX, ECX, EDX, OSXSAVE = 1 << 27, AVX2 = 1 << 5, SAVES_XMM_AND_YMM = 6 };
    int answer[4];
    __cpuid(answer, 0);
    if (answer[EAX] < 7) return 0;
    __cpuid(answer, 1);
    if (!(answer[ECX] & OSXSAVE)) return 0;
    if ((_xgetbv(0) & SAVES_XMM_AND_YMM) != SAVES_XMM_AND_YMM) return 0;
    __cpuidex(answer, 7, 0);
    return (answer[EBX] & AVX2) != 0;
}

static int yinzi_has_tuned(void) {
    static int known = -1; /* CPUID is slow, above all in a virtual machine. */
    if (known < 0) known = yinzi_ask_for_avx2();
    return known;
}
#endif

#if defined(YINZI_AVX2)
#include <immintrin.h>
#define YINZI_ROW(n) _mm256_cvtepi8_epi16(_mm_loadu_si128((const __m128i *)(row + n * width + c)))
#define YINZI_ADD(sum, w, x) sum = _mm256_add_epi32(sum, _mm256_madd_epi16(w, x))

YINZI_AVX2 static inline void yinzi_store(int32_t *to, __m256i a, __m256i b, __m256i c, __m256i d) {
    __m256i halves = _mm256_hadd_epi32(_mm256_hadd_epi32(a, b), _mm256_hadd_epi32(c, d));
    __m128i low = _mm256_castsi256_si128(halves), high = _mm256_extracti128_si256(halves, 1);
    _mm_storeu_si128((__m128i *)to, _mm_add_epi32(low, high));
}

YINZI_AVX2 static void yinzi_tuned(const int8_t *weights, size_t rows, size_t width,
                                   const int16_t *vectors, size_t count, int32_t *sums) {
    const __m256i zero = _mm256_setzero_si256();
    for (size_t r = 0; r < rows; r += 4) {
        const int8_t *row = weights + r * width;
        size_t v = 0;
        for (; v + 1 < count; v += 2) {
            __m256i a0 = zero, a1 = zero, a2 = zero, a3 = zero;
            __m256i b0 = zero, b1 = zero, b2 = zero, b3 = zero, w;
            for (size_t c = 0; c < width; c += 16) {
                __m256i a = _mm256_loadu_si256((const __m256i *)(vectors + v * width + c));
                __m256i b = _mm256_loadu_si256((const __m256i *)(vectors + (v + 1) * width + c));
                w = YINZI_ROW(0), YINZI_ADD(a0, w, a), YINZI_ADD(b0, w, b);
                w = YINZI_ROW(1), YINZI_ADD(a1, w, a), YINZI_ADD(b1, w, b);
                w = YINZI_ROW(2), YINZI_ADD(a2, w, a), YINZI_ADD(b2, w, b);
                w = YINZI_ROW(3), YINZI_ADD(a3, w, a), YINZI_ADD(b3, w, b);
            }
            yinzi_store(sums + v * rows + r, a0, a1, a2, a3);
            yinzi_store(sums + (v + 1) * rows + r, b0, b1, b2, b3);
        }
        if (v < count) {
            __m256i a0 = zero, a1 = zero, a2 = zero, a3 = zero;
            for (size_t c = 0; c < width; c += 16) {
                __m256i a = _mm256_loadu_si256((const __m256i *)(vectors + v * width + c));
                YINZI_ADD(a0, YINZI_ROW(0), a), YINZI_ADD(a1, YINZI_ROW(1), a);
                YINZI_ADD(a2, YINZI_ROW(2), a), YINZI_ADD(a3, YINZI_ROW(3), a);
            }
            yinzi_store(sums + v * rows + r, a0, a1, a2, a3);
        }
    }
}

#elif defined(__aarch64__) && defined(__ARM_NEON)
#include <arm_neon.h>

static int yinzi_has_tuned(void) { return 1; }

static inline int32x4_t yinzi_add(int32x4_t sum, const int8_t *row, int16x8_t low, int16x8_t high) {
    int8x16_t bytes = vld1q_s8(row);
    int16x8_t first = vmovl_s8(vget_low_s8(bytes)), second = vmovl_high_s8(bytes);
    sum = vmlal_high_s16(vmlal_s16(sum, vget_low_s16(first), vget_low_s16(low)), first, low);
    return vmlal_high_s16(vmlal_s16(sum, vget_low_s16(second), vget_low_s16(high)), second, high);
}

static void yinzi_tuned(const int8_t *weights, size_t rows, size_t width, const int16_t *vectors,
                        size_t count, int32_t *sums) {
    for (size_t r = 0; r < rows; r += 4)
        for (size_t v = 0; v < count; v++) {
            const int8_t *row = weights + r * width;
            const int16_t *vector = vectors + v * width;
            int32x4_t a = vdupq_n_s32(0), b = a, c = a, d = a;
            for (size_t at = 0; at < width; at += 16) {
                int16x8_t low = vld1q_s16(vector + at), high = vld1q_s16(vector + at + 8);
                a = yinzi_add(a, row + at, low, high);
                b = yinzi_add(b, row + width + at, low, high);
                c = yinzi_add(c, row + 2 * width + at, low, high);
                d = yinzi_add(d, row + 3 * width + at, low, high);
            }
            vst1q_s32(sums + v * rows + r, vpaddq_s32(vpaddq_s32(a, b), vpaddq_s32(c, d)));
        }
}

#else
static int yinzi_has_tuned(void) { return 0; }
#define yinzi_tuned yinzi_portable
#endif

/* `size` is that of a weight, in bytes. */
static inline void yinzi_multiply(const void *weights, size_t size, size_t rows, size_t width,
                                  const int16_t *vectors, size_t count, int32_t *sums, int tuned) {
    if (size == 2)
        yinzi_portable_wide((const int16_t *)weights, rows, width, vectors, count, sums);
    else if (tuned && rows % 4 == 0 && width % 16 == 0 && yinzi_has_tuned())
        yinzi_tuned((const int8_t *)weights, rows, width, vectors, count, sums);
    else
        yinzi_portable((const int8_t *)weights, rows, width, vectors, count, sums);
}

#endif
