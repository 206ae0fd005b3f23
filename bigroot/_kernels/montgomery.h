/* Arithmetic modulo an odd m of n limbs, after Montgomery (1985). R is 2^(64n).
 *
 * Operands and results are in [0, m), and a result may overwrite an operand. */
#pragma once

#include "kernels.h"

#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 4")

/* Runs `statement` with the limb count in `n`. For small moduli `n` is a constant, so the
 * compiler unrolls the loops below and keeps the limbs in registers. */
#define WITH_LIMBS(m, statement)                           \
    switch ((m)->n) {                                      \
        case 1: { const int n = 1; statement; } break;     \
        case 2: { const int n = 2; statement; } break;     \
        case 3: { const int n = 3; statement; } break;     \
        case 4: { const int n = 4; statement; } break;     \
        default: {                                         \
            const int n = (m)->n;                          \
            if (n < 5) __builtin_unreachable();            \
            statement;                                     \
        }                                                  \
    }

typedef limb Residue[MAX_LIMBS];

INLINE void copy(limb *out, const limb *x, int n) {
    UNROLLED for (int i = 0; i < n; i++) out[i] = x[i];
}

INLINE int is_zero(const limb *x, int n) {
    limb any = 0;
    UNROLLED for (int i = 0; i < n; i++) any |= x[i];
    return !any;
}

/* out = x + (y & mask), and the carry. */
INLINE limb add_limbs(limb *out, const limb *x, const limb *y, limb mask, int n) {
    limb carry = 0;
    UNROLLED for (int i = 0; i < n; i++) {
        limb sum, first = __builtin_add_overflow(x[i], y[i] & mask, &sum);
        carry = first | __builtin_add_overflow(sum, carry, &out[i]);
    }
    return carry;
}

/* out = x - y, and the borrow. */
INLINE limb subtract_limbs(limb *out, const limb *x, const limb *y, int n) {
    limb borrow = 0;
    UNROLLED for (int i = 0; i < n; i++) {
        limb difference, first = __builtin_sub_overflow(x[i], y[i], &difference);
        borrow = first | __builtin_sub_overflow(difference, borrow, &out[i]);
    }
    return borrow;
}

/* out = x + top·R modulo m, where that sum is below 2m. */
INLINE void reduce_once(const Modulus *m, limb *out, const limb *x, limb top, int n) {
    Residue less;
    limb keep = top - subtract_limbs(less, x, m->value, n); /* all ones if the sum is below m */
    UNROLLED for (int i = 0; i < n; i++) out[i] = less[i] ^ ((less[i] ^ x[i]) & keep);
}

/* x - y modulo a one-limb m, for y <= m. The empty asm keeps both candidates computed, so that the
 * choice is a conditional move: a mask takes two cycles longer, and a branch is mispredicted. */
INLINE limb limb_difference(limb x, limb y, limb m) {
    limb raised = x + m;
    __asm__("" : "+r"(raised));
    limb plain = x - y, wrapped = raised - y;
    __asm__("" : "+r"(plain), "+r"(wrapped));
    return x < y ? wrapped : plain;
}

#define IS_ONE_LIMB(n) (__builtin_constant_p(n) && (n) == 1)

INLINE void add(const Modulus *m, limb *out, const limb *x, const limb *y, int n) {
    if (IS_ONE_LIMB(n)) {
        out[0] = limb_difference(x[0], m->value[0] - y[0], m->value[0]);
        return;
    }
    Residue sum;
    limb carry = add_limbs(sum, x, y, ~(limb)0, n);
    reduce_once(m, out, sum, carry, n);
}

INLINE void subtract(const Modulus *m, limb *out, const limb *x, const limb *y, int n) {
    if (IS_ONE_LIMB(n)) {
        out[0] = limb_difference(x[0], y[0], m->value[0]);
        return;
    }
    Residue difference;
    limb borrow = subtract_limbs(difference, x, y, n);
    add_limbs(out, difference, m->value, -borrow, n);
}

/* A 192-bit sum of limb products. */
typedef struct {
    wide low;
    limb high;
} Column;

INLINE void accumulate(Column *column, limb x, limb y) {
    wide product = (wide)x * y;
    column->low += product;
    column->high += column->low < product;
}

INLINE limb shift_out(Column *column) {
    limb lowest = (limb)column->low;
    column->low = column->low >> 64 | (wide)column->high << 64;
    column->high = 0;
    return lowest;
}

/* out = x·y/R, as (x·y + u·m)/R summed column by column, with u chosen to clear the low half. */
INLINE void multiply_columns(const Modulus *m, limb *out, const limb *x, const limb *y, int n) {
    Residue u, result;
    Column column = {0, 0};
    UNROLLED for (int k = 0; k < n; k++) {
        UNROLLED for (int i = 0; i < k; i++) {
            accumulate(&column, x[i], y[k - i]);
            accumulate(&column, u[i], m->value[k - i]);
        }
        accumulate(&column, x[k], y[0]);
        u[k] = (limb)column.low * -m->inverse;
        accumulate(&column, u[k], m->value[0]);
        shift_out(&column);
    }
    UNROLLED for (int k = 0; k < n; k++) {
        UNROLLED for (int i = k + 1; i < n; i++) {
            accumulate(&column, x[i], y[n + k - i]);
            accumulate(&column, u[i], m->value[n + k - i]);
        }
        result[k] = shift_out(&column);
    }
    reduce_once(m, out, result, (limb)column.low, n);
}

/* (high·R + low)/R on one limb, for high < m. Subtracting u·m instead needs no carry. */
INLINE limb reduce_limb(const Modulus *m, limb high, limb low) {
    return limb_difference(high, (wide)(low * m->inverse) * m->value[0] >> 64, m->value[0]);
}

/* Larger products are long enough to pay for a call, and inlining them all slows the build. */
static __attribute__((noinline)) void multiply_large(const Modulus *m, limb *out, const limb *x,
                                                     const limb *y) {
    WITH_LIMBS(m, multiply_columns(m, out, x, y, n))
}

/* out = x·y/R */
INLINE void multiply(const Modulus *m, limb *out, const limb *x, const limb *y, int n) {
    if (!__builtin_constant_p(n) || n > 2) {
        multiply_large(m, out, x, y);
    } else if (n == 2) {
        multiply_columns(m, out, x, y, 2);
    } else {
        wide product = (wide)x[0] * y[0];
        out[0] = reduce_limb(m, product >> 64, product);
    }
}

/* product = product·(x - y)/R, unless that is 0: the last nonzero product still has a proper
 * gcd with m if the primes of m were met at different steps. Returns whether it is nonzero. */
INLINE int gather_difference(const Modulus *m, limb *product, const limb *x, const limb *y, int n) {
    Residue next;
    subtract(m, next, x, y, n);
    multiply(m, next, next, product, n);
    if (is_zero(next, n)) return 0;
    copy(product, next, n);
    return 1;
}
