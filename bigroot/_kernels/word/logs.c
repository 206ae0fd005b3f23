/* The least x >= 0 with base^x ≡ a (mod m), for `a` and `base` in [0, m): Pohlig–Hellman modulo
 * each prime power. It is DECLINED if that takes a search in a subgroup above MAX_SEARCH.
 *
 * What is found first is the class of -x, which cancels `a`, because that takes no inverse. */
#include "word.h"

typedef enum { SOLVED, UNSOLVABLE, TOO_LONG } Outcome;

/* Modulo a power of 2, the lowest bit of g - 1 rises with each square of g, and can be cleared in
 * a - 1 by no later square. */
static Outcome cancel_modulo_two(Congruence *exponent, word a, word g, word m) {
    Congruence local = {0, 1};
    for (; (g - 1) & (m - 1); g *= g, local.modulus *= 2) {
        if ((a - 1) >> __builtin_ctzll(g - 1) & 1) {
            a *= g;
            local.residue += local.modulus;
        }
    }
    return !((a - 1) & (m - 1)) && intersect(exponent, local) ? SOLVED : UNSOLVABLE;
}

static Outcome cancel_modulo_odd(Congruence *exponent, word a, word g, PrimePower *part) {
    Ring ring;
    ring_init(&ring, part->value);
    a = ring_enter(&ring, a), g = ring_enter(&ring, g);
    word order = unit_order(&ring, g, part);
    if (ring_pow(&ring, a, order) != ring.one) return UNSOLVABLE;
    const Factors *factors = totient_factors(part);
    for (int i = factors->count; i--;) {
        word q = factors->at[i].p, others = order;
        int depth = remove_factor(&others, q);
        if (!depth) continue;
        word y = ring_pow(&ring, a, others);
        if (q > MAX_SEARCH && y != ring.one) return TOO_LONG;
        Answer x = cancelling_exponent(&ring, y, ring_pow(&ring, g, others), q, depth);
        if (!is_word(x)) return TOO_LONG;
        if (!intersect(exponent, (Congruence){x, order / others})) return UNSOLVABLE;
    }
    return SOLVED;
}

Answer word_discrete_log(word a, word base, word m) {
    /* Modulo the primes that m shares with the base, the powers reach 0 and stay there. */
    word shared = m / coprime_part(m, base), least = 0;
    for (word power = 1 % m;; power = product_mod(power, base, m), least++) {
        if (power == a) return least;
        if (power % shared == 0) break;
    }
    if (a % shared) return NO_SOLUTION;

    Anatomy *anatomy = anatomy_of(m);
    Congruence exponent = {0, 1};
    for (PrimePower *part = anatomy->parts; part < anatomy->parts + anatomy->count; part++) {
        if (shared % part->p == 0) continue;
        Outcome outcome = part->p == 2 ? cancel_modulo_two(&exponent, a, base, part->value)
                                       : cancel_modulo_odd(&exponent, a, base, part);
        if (outcome != SOLVED) return outcome == UNSOLVABLE ? NO_SOLUTION : DECLINED;
    }
    word x = negate_mod(exponent.residue, exponent.modulus);
    while (x < least) x += exponent.modulus;
    return x;
}
