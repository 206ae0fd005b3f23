/* The least x with y·base^x = 1, where `base` has order q^depth for a prime q <= MAX_SEARCH.
 *
 * The ring's units must form a cyclic group, and y must be a power of the base. As in
 * _groups/sylow.py, the digits of x are split in two recursively, and a window of them is found by
 * a baby-step giant-step search. It is DECLINED if there is no memory for a table, which takes
 * at most 1 MiB. */
#include <stdlib.h>
#include <string.h>

#include "word.h"

enum {
    SCANNED = 16,        /* a window with no more values than this needs no hashing */
    STACK_BABIES = 256,  /* and a table with no more needs no allocation */
    MAX_BABIES = 65535,  /* a slot is 16 bits */
    SLOTS_PER_BABY = 4,  /* so most probes end at once, on a branch that is predicted */
};

/* Baby steps to a base of order `radix`. */
typedef struct {
    word radix, giant;
    word *babies;
    uint16_t *slots; /* 0, or 1 more than the place of a baby */
    uint32_t size, slot_count;
} Window;

typedef struct {
    const Ring *ring;
    Window window;
    int depth, width;            /* the digits in all, and in a window */
    word weights[64], bases[64]; /* q^i and base^(q^i) */
} Group;

static uint32_t home(const Window *window, word y) {
    return (y * 0x9E3779B97F4A7C15 >> 32) * window->slot_count >> 32;
}

static uint32_t next(const Window *window, uint32_t slot) {
    return slot + 1 == window->slot_count ? 0 : slot + 1;
}

static void fill(Window *window, const Ring *ring, word base) {
    word y = ring->one;
    for (uint32_t j = 0; j < window->size; j++, y = ring_mul(ring, y, base)) window->babies[j] = y;
    window->giant = y;
    if (window->radix <= SCANNED) return;
    memset(window->slots, 0, window->slot_count * sizeof *window->slots);
    for (uint32_t j = 0; j < window->size; j++) {
        uint32_t slot = home(window, window->babies[j]);
        while (window->slots[slot]) slot = next(window, slot);
        window->slots[slot] = j + 1;
    }
}

/* The x in [0, radix) that cancels y. */
static word search(const Window *window, const Ring *ring, word y) {
    word radix = window->radix, found = 0;
    if (radix <= SCANNED) {
        for (word j = 1; j < radix; j++) found |= pick(window->babies[j] == y, radix - j, 0);
        return found;
    }
    for (word x = radix; x < 2 * radix + window->size; x += window->size) {
        for (uint32_t slot = home(window, y); window->slots[slot]; slot = next(window, slot))
            if (window->babies[window->slots[slot] - 1] == y)
                return (x - (window->slots[slot] - 1)) % radix;
        y = ring_mul(ring, y, window->giant);
    }
    return 0;
}

/* The x in [0, q^digits) that cancels y, in the subgroup of that order. */
static word solve(const Group *group, word y, int digits) {
    const Ring *ring = group->ring;
    if (digits <= group->width) {
        word x = search(&group->window, ring, y);
        return digits == group->width ? x : x / group->weights[group->width - digits];
    }
    int high = (digits + group->width - 1) / group->width / 2 * group->width, low = digits - high;
    word x = solve(group, ring_pow(ring, y, group->weights[high]), low);
    y = ring_mul(ring, y, ring_pow(ring, group->bases[group->depth - digits], x));
    return x + group->weights[low] * solve(group, y, high);
}

/* The size at which a table costs about as much as the giant steps of all `searches`. */
static uint32_t table_size(word radix, int searches) {
    if (radix <= SCANNED) return radix;
    word size = (word)1 << bit_length(radix * searches / 2) / 2;
    return size < MAX_BABIES ? size : MAX_BABIES;
}

Answer cancelling_exponent(const Ring *ring, word y, word base, word q, int depth) {
    if (y == ring->one) return 0;
    Group group;
    group.ring = ring, group.depth = depth, group.width = 1;
    group.weights[0] = 1, group.bases[0] = base;
    for (int i = 1; i <= depth; i++) {
        group.weights[i] = group.weights[i - 1] * q;
        if (group.weights[i] <= SCANNED) group.width = i;
    }
    for (int i = 1; i <= depth - group.width; i++)
        group.bases[i] = base = q == 2 ? ring_mul(ring, base, base) : ring_pow(ring, base, q);

    word radix = group.weights[group.width], stack[STACK_BABIES];
    uint16_t stack_slots[SLOTS_PER_BABY * STACK_BABIES];
    uint32_t size = table_size(radix, depth), slot_count = SLOTS_PER_BABY * size;
    word *heap = NULL;
    if (size > STACK_BABIES && !(heap = malloc(size * sizeof(word) + slot_count * sizeof(uint16_t))))
        return DECLINED;
    group.window = (Window){radix, 0, heap ? heap : stack,
                            heap ? (uint16_t *)(heap + size) : stack_slots, size, slot_count};
    fill(&group.window, ring, group.bases[depth - group.width]);
    word x = solve(&group, y, depth);
    free(heap);
    return x;
}
