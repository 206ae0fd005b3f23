/* The primes of a word n >= 1, ascending, with their exponents. */
#include "word.h"

static void record(Factors *factors, word p, int e) {
    int place = 0;
    while (place < factors->count && factors->at[place].p < p) place++;
    if (place < factors->count && factors->at[place].p == p) {
        factors->at[place].e += e;
        return;
    }
    for (int i = factors->count++; i > place; i--) factors->at[i] = factors->at[i - 1];
    factors->at[place].p = p;
    factors->at[place].e = e;
}

/* Returns what remains: 1, a prime, or a number with no prime below TRIAL_BOUND. */
static word trial_divide(Factors *factors, word n) {
    if (n % 2 == 0) record(factors, 2, remove_factor(&n, 2));
    for (const TrialPrime *t = trial_primes; t->p < TRIAL_BOUND && t->p * t->p <= n; t++) {
        int e = 0;
        for (; __builtin_expect(n * t->inverse <= t->limit, 0); e++) n *= t->inverse;
        if (e) record(factors, t->p, e);
    }
    return n;
}

/* Records the primes of n^e, where n > 1 divides what trial division left. */
static void take_apart(Factors *factors, word n, int e) {
    Answer root;
    if (n < TRIAL_BOUND * TRIAL_BOUND || word_is_prime(n)) {
        record(factors, n, e);
    } else if (is_word(root = integer_root(n, 2))) {
        take_apart(factors, root, 2 * e);
    } else {
        word divisor = proper_divisor(n);
        take_apart(factors, divisor, e);
        take_apart(factors, n / divisor, e);
    }
}

void word_factorize(Factors *factors, word n) {
    factors->count = 0;
    if ((n = trial_divide(factors, n)) > 1) take_apart(factors, n, 1);
}
