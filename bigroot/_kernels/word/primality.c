/* The Baillie–PSW test, which no composite word passes, and the primes for trial division. */
#include "word.h"

enum { QUICK_PRIMES = 32 }; /* tried before the first power; they leave 11% of all words */

TrialPrime trial_primes[TRIAL_BOUND / 4];

__attribute__((constructor)) static void list_trial_primes(void) {
    TrialPrime *end = trial_primes;
    for (word n = 3, last = 0; last < TRIAL_BOUND; n += 2) {
        const TrialPrime *t = trial_primes;
        while (t < end && t->p * t->p <= n && n * t->inverse > t->limit) t++;
        if (t == end || t->p * t->p > n)
            *end++ = (TrialPrime){last = n, limb_inverse(n), UINT64_MAX / n};
    }
}

/* Selfridge's Q = (1 - D)/4 for the first D of 5, -7, 9, ... that is no square modulo n. Its size
 * is 0 if the search shows that n is composite. */
static Signed selfridge_q(word n) {
    for (word d = 5;; d += 2) {
        int symbol = jacobi(n % d, d); /* which is that of ±d modulo n, by reciprocity */
        if (symbol < 0) return (Signed){(d + 1) / 4, d % 4 == 1};
        if (symbol == 0 || (d == 17 && is_word(integer_root(n, 2)))) return (Signed){0, 0};
    }
}

/* Miller–Rabin, given y = 2^odd, where n - 1 = odd·2^twos. */
static int passes_miller_rabin(const Ring *ring, word y, int twos) {
    word minus_one = ring_modulus(ring) - ring->one;
    if (y == ring->one) return 1;
    while (y != minus_one && --twos) y = ring_mul(ring, y, y);
    return y == minus_one;
}

/* The Lucas test has P = 1. It runs on w(i) = γ^i + γ^-i, where γ is the quotient of the roots of
 * x² - x + Q, as that takes two products a bit and no power of Q. */
typedef struct {
    word two, first; /* w(0) and w(1) */
    word even, odd;  /* w(i) and w(i + 1), by the parity of the index */
} Lucas;

static Lucas start_lucas(const Ring *ring, Signed q) {
    word n = ring_modulus(ring), two = ring_add(ring, ring->one, ring->one);
    q.size = inverse_mod(q.size, n);
    word first = ring_sub(ring, ring_enter(ring, reduce(q, n)), two);
    return (Lucas){two, first, two, first};
}

/* Appends a bit to i. `differs` is whether it differs from the last. */
INLINE void extend_lucas(const Ring *ring, Lucas *w, word differs) {
    word halfway = pick(differs, w->odd, w->even);
    w->odd = ring_mul_sub(ring, w->even, w->odd, w->first);
    w->even = ring_mul_sub(ring, halfway, halfway, w->two);
}

/* The strong test, given the odd i with n + 1 = i·2^twos: γ^i is ±1, or a square of it is -1. */
static int passes_lucas(const Ring *ring, Lucas w, int twos) {
    if (w.odd == w.two && w.even == w.first) return 1;
    if (!ring_add(ring, w.odd, w.two) && !ring_add(ring, w.even, w.first)) return 1;
    for (word y = w.odd; --twos; y = ring_mul_sub(ring, y, y, w.two))
        if (y == 0) return 1;
    return 0;
}

/* Each of the two powers mostly waits for its last product, so they share one loop. */
static int passes_baillie_psw(word n) {
    Signed q = selfridge_q(n);
    if (!q.size) return 0;
    Ring ring;
    ring_init(&ring, n);
    Lucas w = start_lucas(&ring, q);
    word y = ring.one, below = n - 1, above = n + 1; /* 2^64 - 1 does not come this far */
    int twos_below = remove_factor(&below, 2), twos_above = remove_factor(&above, 2);
    for (int place = bit_length(below | above); place--;) {
        y = ring_mul(&ring, y, y);
        y = ring_add(&ring, y, pick(below >> place & 1, y, 0));
        extend_lucas(&ring, &w, (above ^ above >> 1) >> place & 1);
    }
    return passes_miller_rabin(&ring, y, twos_below) && passes_lucas(&ring, w, twos_above);
}

int word_is_prime(word n) {
    if (n % 2 == 0 || n == 1) return n == 2;
    const TrialPrime *t = trial_primes;
    for (; t < trial_primes + QUICK_PRIMES; t++)
        if (n * t->inverse <= t->limit) return n == t->p;
    return n < t->p * t->p || passes_baillie_psw(n);
}
