/* The order of an x in [0, m), and the least primitive root, modulo any m >= 1. */
#include "word.h"

/* The order of a unit of `ring`, whose modulus is the odd prime power `part`. */
word unit_order(const Ring *ring, word x, PrimePower *part) {
    const Factors *factors = totient_factors(part);
    word order = 1, left = totient(part);
    /* Largest prime first: x loses each in turn, so the powers get shorter fastest. */
    for (int i = factors->count; i-- && x != ring->one;) {
        word q = factors->at[i].p, size = wrapping_power(q, factors->at[i].e);
        word y = ring_pow(ring, x, left /= size);
        for (int e = factors->at[i].e; y != ring->one; y = --e ? ring_pow(ring, y, q) : ring->one)
            order *= q;
        if (i) x = ring_pow(ring, x, size);
    }
    return order;
}

static word local_order(word x, PrimePower *part) {
    if (part->p == 2) {
        word order = 1;
        for (; (x - 1) & (part->value - 1); x *= x) order *= 2;
        return order;
    }
    Ring ring;
    ring_init(&ring, part->value);
    return unit_order(&ring, ring_enter(&ring, x), part);
}

Answer word_order(word x, word m) {
    Anatomy *anatomy = anatomy_of(m);
    word order = 1;
    for (PrimePower *part = anatomy->parts; part < anatomy->parts + anatomy->count; part++) {
        if (x % part->p == 0) return NO_SOLUTION;
        word local = local_order(x, part);
        order *= local / word_gcd(local, order);
    }
    return order;
}

/* Whether a unit that is no square generates the units of `ring`. */
static int generates(const Ring *ring, word g, PrimePower *part) {
    const Factors *factors = totient_factors(part);
    for (int i = 1; i < factors->count; i++)
        if (ring_pow(ring, g, totient(part) / factors->at[i].p) == ring->one) return 0;
    return 1;
}

Answer word_primitive_root(word m) {
    if (m <= 4) return m - 1;
    if (m % 4 == 0) return NO_SOLUTION;
    Anatomy *anatomy = anatomy_of(m);
    int is_even = m % 2 == 0;
    if (anatomy->count > 1 + is_even) return NO_SOLUTION;
    PrimePower *part = &anatomy->parts[is_even];
    Ring ring;
    ring_init(&ring, part->value);
    for (word g = 2 + is_even;; g += 1 + is_even)
        if (jacobi(g, part->p) == -1 && generates(&ring, ring_enter(&ring, g), part)) return g;
}
