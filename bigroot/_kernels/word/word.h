/* Whole problems on numbers below 2^64. Each file's contract is at its top.
 *
 * The general code in Python is the twin of these kernels, and must give the same answers. None of
 * them takes over a few milliseconds: one that might is DECLINED, and left to the general code. */
#pragma once

#include "ring.h"

/* A word, or one of the two values beyond. */
typedef wide Answer;
#define NO_SOLUTION ((Answer)1 << 64)
#define DECLINED ((Answer)2 << 64)
static inline int is_word(Answer answer) { return answer >> 64 == 0; }

enum {
    MAX_PRIMES = 15,        /* that divide one word */
    MAX_SQUARED_PRIMES = 9, /* whose squares do */
    TRIAL_BOUND = 1 << 11,  /* dividing up to here costs about as much as one primality test */
};
#define MAX_SEARCH ((word)1 << 32) /* beyond it the general code's lasting tables pay */

/* integers.c */

typedef struct {
    word size;
    int negative;
} Signed;

typedef struct {
    word residue, modulus;
} Congruence;

static inline int bit_length(word n) { return n ? 64 - __builtin_clzll(n) : 0; }
static inline word product_mod(word x, word y, word m) { return (wide)x * y % m; }
static inline word negate_mod(word x, word m) { return x ? m - x : 0; }

word reduce(Signed n, word m);
word wrapping_power(word x, word exponent);
word inverse_mod(word x, word m);
word coprime_part(word n, word other);
int remove_factor(word *n, word p);
int jacobi(word a, word m);
Answer integer_root(word n, word k);
int intersect(Congruence *known, Congruence other);

/* primality.c */

typedef struct {
    word p, inverse, limit; /* p divides n if n·inverse, which is then n/p, is at most `limit` */
} TrialPrime;

extern TrialPrime trial_primes[]; /* the odd primes below TRIAL_BOUND, then one above */
int word_is_prime(word n);

/* factoring.c and splitting.c */

typedef struct {
    int count;
    struct {
        word p;
        int e;
    } at[MAX_PRIMES];
} Factors;

void word_factorize(Factors *factors, word n);
word proper_divisor(word n);

/* sylow.c */

Answer cancelling_exponent(const Ring *ring, word y, word base, word q, int depth);
void forget_groups(void);

/* anatomy.c */

/* The errors of a kth root whose order is a power of the prime q. */
typedef struct {
    word q, others; /* the power `others` of any error is one of these */
    word generator; /* of the Sylow q-subgroup */
    word base;      /* generator^(k·others), of order q^depth */
    int depth;
} ErrorGroup;

/* Everything about x^k ≡ a (mod p) that does not depend on a. */
typedef struct {
    word k; /* 0 until there is a plan */
    word exponent, shared, error_order;
    int group_count; /* 0 until an error needs them */
    ErrorGroup groups[MAX_SQUARED_PRIMES];
} RootPlan;

typedef struct {
    word p, value; /* value = p^e */
    int e;
    Ring field;      /* modulo p, if that is odd */
    Factors totient; /* use totient_factors */
    RootPlan plan;
} PrimePower;

typedef struct {
    word m;
    int count;
    PrimePower parts[MAX_PRIMES];
} Anatomy;

Anatomy *anatomy_of(word m);
const Factors *totient_factors(PrimePower *part);
void forget_anatomies(void);

static inline word totient(const PrimePower *part) { return part->value - part->value / part->p; }

/* prime_root.c and roots.c */

Answer root_modulo_prime(PrimePower *part, word a, word k);
Answer word_kth_root(Signed a, Signed k, word m);

/* units.c and logs.c */

word unit_order(const Ring *ring, word x, PrimePower *part);
Answer word_order(word x, word m);
Answer word_primitive_root(word m);
Answer word_discrete_log(word a, word base, word m);
