/* A kth root of a unit modulo an odd prime p, for k >= 1: the generalized Tonelli–Shanks.
 *
 * _roots/prime.py explains the method, and states the rule that picks the root. */
#include "word.h"

static void make_plan(RootPlan *plan, word k, word p) {
    word count = word_gcd(p - 1, k), powers = (p - 1) / count;
    word shared = word_gcd(powers, count), easy = coprime_part(powers, shared);
    plan->k = k;
    plan->exponent = easy == 1 ? 0 : inverse_mod(k % easy, easy) - 1;
    plan->shared = shared;
    plan->error_order = powers / easy;
    plan->group_count = 0;
}

static word next_prime(word z) {
    while (!word_is_prime(++z)) {}
    return z;
}

/* Finds a generator of each Sylow subgroup, whose orders are `sizes`. */
static void find_generators(RootPlan *plan, const Ring *field, const word *sizes) {
    word p = ring_modulus(field), all = 1, z = 2;
    for (int i = 0; i < plan->group_count; i++) all *= sizes[i];
    while (all % 2 == 0 && jacobi(z, p) == 1) z = next_prime(z);
    for (int missing = plan->group_count;; z = next_prime(z)) {
        if (z == p) continue;
        word y = ring_pow(field, ring_enter(field, z), (p - 1) / all);
        for (int i = 0; i < plan->group_count; i++) {
            ErrorGroup *group = &plan->groups[i];
            if (group->generator) continue;
            word g = ring_pow(field, y, all / sizes[i]);
            if (group->q > 2 && ring_pow(field, g, sizes[i] / group->q) == field->one) continue;
            group->generator = g;
            if (!--missing) return;
        }
    }
}

static void prepare_groups(RootPlan *plan, const Ring *field) {
    Factors shared;
    word sizes[MAX_SQUARED_PRIMES], p = ring_modulus(field);
    word_factorize(&shared, plan->shared);
    plan->group_count = shared.count;
    for (int i = 0; i < shared.count; i++) {
        word q = shared.at[i].p, rest = p - 1, others = plan->error_order;
        int depth = remove_factor(&others, q);
        sizes[i] = wrapping_power(q, remove_factor(&rest, q));
        plan->groups[i] = (ErrorGroup){.q = q, .others = others, .depth = depth};
    }
    find_generators(plan, field, sizes);
    for (int i = 0; i < shared.count; i++) {
        ErrorGroup *group = &plan->groups[i];
        word exponent = product_mod(plan->k, group->others, sizes[i]);
        group->base = ring_pow(field, group->generator, exponent);
    }
}

Answer root_modulo_prime(PrimePower *part, word a, word k) {
    const Ring *field = &part->field;
    RootPlan *plan = &part->plan;
    if (plan->k != k) make_plan(plan, k, part->p);

    a = ring_enter(field, a);
    word w = ring_pow(field, a, plan->exponent), x = ring_mul(field, w, a);
    word error = ring_mul(field, w, ring_pow(field, x, k - 1)); /* x^k / a */
    if (error == field->one) return ring_leave(field, x);
    if (ring_pow(field, error, plan->error_order) != field->one) return NO_SOLUTION;

    if (!plan->group_count) prepare_groups(plan, field);
    for (int i = 0; i < plan->group_count; i++) {
        const ErrorGroup *group = &plan->groups[i];
        word y = ring_pow(field, error, group->others);
        Answer exponent = cancelling_exponent(field, y, group->base, group->q, group->depth);
        if (!is_word(exponent)) return exponent;
        x = ring_mul(field, x, ring_pow(field, group->generator, exponent));
    }
    return ring_leave(field, x);
}
