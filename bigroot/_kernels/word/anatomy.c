/* A modulus m >= 1 as its prime powers, ascending, with room for what is learnt about each.
 *
 * Calls tend to come in runs on one modulus, so each thread remembers its last. The result of
 * anatomy_of is therefore valid only until the thread's next call of it. */
#include <stdatomic.h>

#include "word.h"

static atomic_uint epoch; /* an anatomy from an earlier one is forgotten */
static _Thread_local struct {
    unsigned epoch;
    Anatomy anatomy;
} last;

void forget_anatomies(void) { epoch++; }

static void dissect(Anatomy *anatomy, word m) {
    Factors factors;
    if (word_is_prime(m))
        factors.count = 1, factors.at[0].p = m, factors.at[0].e = 1;
    else
        word_factorize(&factors, m);
    anatomy->m = m;
    anatomy->count = factors.count;
    for (int i = 0; i < factors.count; i++) {
        PrimePower *part = &anatomy->parts[i];
        part->p = factors.at[i].p;
        part->e = factors.at[i].e;
        part->value = wrapping_power(part->p, part->e);
        if (part->p > 2) ring_init(&part->field, part->p);
        part->totient.count = 0;
        part->plan.k = 0;
    }
}

Anatomy *anatomy_of(word m) {
    unsigned now = epoch;
    if (last.anatomy.m != m || last.epoch != now) dissect(&last.anatomy, m);
    last.epoch = now;
    return &last.anatomy;
}

/* The primes of φ(p^e), for an odd p. */
const Factors *totient_factors(PrimePower *part) {
    Factors *factors = &part->totient;
    if (factors->count) return factors;
    word_factorize(factors, part->p - 1);
    if (part->e > 1) {
        factors->at[factors->count].p = part->p;
        factors->at[factors->count++].e = part->e - 1;
    }
    return factors;
}
