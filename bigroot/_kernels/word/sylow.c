/* The least x with y·base^x = 1, where `base` has order q^depth for a prime q <= MAX_SEARCH.
 *
 * The ring is modulo a prime power, and y must be a power of the base. As in _groups/sylow.py, the
 * digits of x are split in two recursively, and baby and giant steps find a window of them.
 *
 * The tables for the last few bases are kept, and grow as their calls pay for it. All together take
 * at most 4 MiB. With no memory for one, the answer is DECLINED. */
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "word.h"

enum {
    WALKED = 16,        /* an order up to this needs no table */
    FIRST_RADIX = 16,   /* the values of a window at a first call, if q is less */
    LAST_RADIX = 4096,  /* and at most; a larger table leaves the cache */
    MAX_BABIES = 65535, /* a slot is 16 bits */
    SLOTS_PER_BABY = 4, /* so most probes end at once, on a branch that is predicted */
    LAST_GROWTH = 4096, /* the call after which a table stays as it is */
    SHELVES = 6,
};

typedef struct {
    word modulus, calls;
    int depth, width;            /* the digits in all, and in a window */
    word weights[65], bases[64]; /* q^i and base^(q^i) */
    word radix, giant;           /* q^width, and the power that follows the last baby */
    uint32_t size, slot_count;
    uint16_t *slots; /* each is 0, or 1 more than the place of a baby */
    word babies[];   /* the first powers of an element of order `radix` */
} Group;

static uint32_t home(const Group *group, word y) {
    return (y * 0x9E3779B97F4A7C15 >> 32) * group->slot_count >> 32;
}

static uint32_t next(const Group *group, uint32_t slot) {
    return slot + 1 == group->slot_count ? 0 : slot + 1;
}

static void take_baby_steps(Group *group, const Ring *ring, word step) {
    memset(group->slots, 0, group->slot_count * sizeof *group->slots);
    word y = ring->one;
    for (uint32_t j = 0; j < group->size; j++, y = ring_mul(ring, y, step)) {
        uint32_t slot = home(group, y);
        while (group->slots[slot]) slot = next(group, slot);
        group->slots[slot] = j + 1;
        group->babies[j] = y;
    }
    group->giant = y;
}

/* The x in [0, radix) that cancels y in the subgroup of that order. */
static word take_giant_steps(const Group *group, const Ring *ring, word y) {
    for (word x = group->radix; x < 2 * group->radix + group->size; x += group->size) {
        for (uint32_t slot = home(group, y); group->slots[slot]; slot = next(group, slot))
            if (group->babies[group->slots[slot] - 1] == y)
                return (x - (group->slots[slot] - 1)) % group->radix;
        y = ring_mul(ring, y, group->giant);
    }
    return 0;
}

/* The same where `radix` is the prime of the modulus, so that (1 + z)^x is 1 + x·z. */
static word divide_steps(const Group *group, const Ring *ring, word y) {
    word p = group->radix, unit = group->modulus / p;
    word step = ring_sub(ring, group->bases[group->depth - 1], ring->one) / unit;
    return product_mod(ring_sub(ring, ring->one, y) / unit, inverse_mod(step, p), p);
}

/* The x in [0, q^digits) that cancels y in the subgroup of that order. */
static word solve(const Group *group, const Ring *ring, word y, int digits) {
    if (digits <= group->width) {
        word x = (group->size ? take_giant_steps : divide_steps)(group, ring, y);
        return x / group->weights[group->width - digits];
    }
    int high = (digits + group->width - 1) / group->width / 2 * group->width, low = digits - high;
    word x = solve(group, ring, ring_pow(ring, y, group->weights[high]), low);
    y = ring_mul(ring, y, ring_pow(ring, group->bases[group->depth - digits], x));
    return x + group->weights[low] * solve(group, ring, y, high);
}

/* The babies that cost about as much as the giant steps of all `searches`. */
static uint32_t table_size(word radix, word searches) {
    word size = radix <= FIRST_RADIX ? radix : (word)1 << bit_length(radix * searches / 2) / 2;
    if (size > radix) size = radix;
    return size < MAX_BABIES ? size : MAX_BABIES;
}

/* Tables worth as much as so many `calls`, or NULL. */
static Group *new_group(const Ring *ring, word base, word q, int depth, word calls) {
    word radix = q, most = FIRST_RADIX * calls < LAST_RADIX ? FIRST_RADIX * calls : LAST_RADIX;
    int width = 1;
    for (; width < depth && radix * q <= most; width++) radix *= q;
    int is_linear = width == 1 && ring_modulus(ring) % q == 0;
    uint32_t size = is_linear ? 0 : table_size(radix, calls * depth);
    size_t baby_bytes = sizeof(word) + SLOTS_PER_BABY * sizeof(uint16_t);
    Group *group = malloc(sizeof *group + size * baby_bytes);
    if (!group) return NULL;
    group->modulus = ring_modulus(ring), group->calls = calls;
    group->depth = depth, group->width = width, group->radix = radix;
    group->size = size, group->slot_count = SLOTS_PER_BABY * size;
    group->slots = (uint16_t *)(group->babies + size);
    group->weights[0] = 1, group->bases[0] = base;
    for (int i = 1; i <= depth; i++) group->weights[i] = group->weights[i - 1] * q;
    for (int i = 1; i <= depth - width; i++)
        group->bases[i] = base = q == 2 ? ring_mul(ring, base, base) : ring_pow(ring, base, q);
    take_baby_steps(group, ring, base);
    return group;
}

/* A thread takes a group off its shelf for as long as it uses it. */
static _Atomic(Group *) shelves[SHELVES];

/* The primes of one problem should seldom share a shelf, and least of all the costly ones. */
static _Atomic(Group *) *shelf_for(word q) { return shelves + (q > 2) + bit_length(q) / 7; }

void forget_groups(void) {
    for (int i = 0; i < SHELVES; i++) free(atomic_exchange(shelves + i, NULL));
}

/* Tables are built at calls 1, 4, 16, ... */
static int is_outgrown(word calls) {
    return calls <= LAST_GROWTH && calls == (word)1 << bit_length(calls) / 2 * 2;
}

Answer cancelling_exponent(const Ring *ring, word y, word base, word q, int depth) {
    word x = 0;
    if (y == ring->one || wrapping_power(q, depth) <= WALKED) {
        for (; y != ring->one && x < WALKED; x++) y = ring_mul(ring, y, base);
        return x;
    }
    Group *group = atomic_exchange(shelf_for(q), NULL);
    int fits = group && group->modulus == ring_modulus(ring) && group->bases[0] == base;
    word calls = fits ? ++group->calls : 1;
    if (is_outgrown(calls)) {
        free(group);
        if (!(group = new_group(ring, base, q, depth, calls))) return DECLINED;
    }
    x = solve(group, ring, y, depth);
    free(atomic_exchange(shelf_for(q), group));
    return x;
}
