/* A solution of x^k ≡ a (mod m) for any m >= 1: the one that _roots/equation.py picks. */
#include "word.h"

/* x^exponent modulo a prime power. */
static word power_mod(word x, word exponent, word m) {
    if (m % 2 == 0) return wrapping_power(x, exponent) & (m - 1);
    Ring ring;
    ring_init(&ring, m);
    return ring_leave(&ring, ring_pow(&ring, ring_enter(&ring, x), exponent));
}

/* The least root of the unit `a` modulo m = p^e that agrees with the root y modulo p (or 4). */
static Answer lift(word y, word a, word k, word p, word m) {
    word cofactor = k, shift = word_gcd(m, wrapping_power(p, remove_factor(&cofactor, p)));
    word known = p == 2 ? 4 : p, step = m / shift;
    word over_a = inverse_mod(a, m), over_cofactor = inverse_mod(cofactor % m, m);
    word excess = product_mod(power_mod(y, k, m), over_a, m) - 1; /* y^k/a - 1 */
    if (step <= known) return excess ? NO_SOLUTION : y;
    if (excess % (shift * known)) return NO_SOLUTION;
    while (excess) { /* each of Newton's steps about doubles the precision */
        y = product_mod(y, m - product_mod(excess / shift, over_cofactor, m) + 1, m);
        excess = product_mod(power_mod(y, k, m), over_a, m) - 1;
    }
    return y % step;
}

static Answer root_modulo_prime_power(PrimePower *part, word a, word k) {
    word p = part->p;
    if (a == 0) return 0;
    if (part->e == 1) return p == 2 ? a : root_modulo_prime(part, a, k);
    word zeros = remove_factor(&a, p);
    if (zeros % k) return NO_SOLUTION;
    Answer y = p > 2 ? root_modulo_prime(part, a, k) : k % 2 ? a % 4 : 1;
    if (is_word(y)) y = lift(y, a, k, p, part->value / wrapping_power(p, zeros));
    return is_word(y) ? y * wrapping_power(p, zeros / k) : y;
}

static Answer combine(word a, word k, word m) {
    Anatomy *anatomy = anatomy_of(m);
    Congruence root = {0, 1};
    for (PrimePower *part = anatomy->parts; part < anatomy->parts + anatomy->count; part++) {
        Answer x = root_modulo_prime_power(part, a % part->value, k);
        if (!is_word(x)) return x;
        intersect(&root, (Congruence){x, part->value});
    }
    return root.residue;
}

Answer word_kth_root(Signed given, Signed k, word m) {
    word a = reduce(given, m);
    if (m == 1) return 0;
    if (k.size == 0) return a == 1 ? 1 : NO_SOLUTION;
    if (k.negative && !(a = inverse_mod(a, m))) return NO_SOLUTION;
    Answer x = integer_root(a, k.size);
    if (is_word(x)) return x;
    int was_reduced = given.negative ? k.size % 2 : given.size >= m; /* and may be a power */
    if (was_reduced && !k.negative && is_word(x = integer_root(given.size, k.size)))
        return reduce((Signed){x, given.negative}, m);
    return combine(a, k.size, m);
}
