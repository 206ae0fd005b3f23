/* Residues modulo an odd word: the arithmetic of montgomery.h on one limb, passed by value.
 *
 * A residue is in [0, m), and stands for itself over R = 2^64. Any odd m below 2^64 will do. */
#pragma once

#include "../montgomery.h"

typedef limb word;

typedef struct {
    Modulus modulus;
    word one;
} Ring;

INLINE void ring_init(Ring *ring, word m) {
    ring->modulus.n = 1;
    ring->modulus.value[0] = m;
    ring->modulus.inverse = limb_inverse(m);
    ring->one = -m % m;
}

INLINE word ring_modulus(const Ring *ring) { return ring->modulus.value[0]; }

INLINE word ring_add(const Ring *ring, word x, word y) {
    add(&ring->modulus, &x, &x, &y, 1);
    return x;
}

INLINE word ring_sub(const Ring *ring, word x, word y) {
    subtract(&ring->modulus, &x, &x, &y, 1);
    return x;
}

INLINE word ring_mul(const Ring *ring, word x, word y) {
    multiply(&ring->modulus, &x, &x, &y, 1);
    return x;
}

/* x·y - c, in no more time than the product: c comes off its high half while the low is reduced. */
INLINE word ring_mul_sub(const Ring *ring, word x, word y, word c) {
    wide product = (wide)x * y;
    return reduce_limb(&ring->modulus, ring_sub(ring, product >> 64, c), product);
}

/* The residue of any word, and the number in [0, m) that a residue stands for. */
INLINE word ring_enter(const Ring *ring, word n) { return ((wide)n << 64) % ring_modulus(ring); }
INLINE word ring_leave(const Ring *ring, word x) { return ring_mul(ring, x, 1); }

/* `yes` if `bit` is 1 and `no` if it is 0, with no branch to mispredict. */
INLINE word pick(word bit, word yes, word no) {
    __asm__("" : "+r"(yes), "+r"(no));
    return bit ? yes : no;
}

/* From the low bit up, so that each product runs beside a square and takes no time of its own. */
static inline word ring_pow(const Ring *ring, word x, word exponent) {
    word result = pick(exponent & 1, x, ring->one);
    while (exponent >>= 1) {
        x = ring_mul(ring, x, x);
        result = ring_mul(ring, result, pick(exponent & 1, x, ring->one));
    }
    return result;
}
