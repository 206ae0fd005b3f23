/* The BSGS table: fingerprints of the products x·y mod m, for a whole grid of x and y.
 *
 * A row is an x in [0, m), of n limbs. A column is F = floor(y·2^(64(n+1))/m), of n+1 limbs.
 * Limb n of x·F is then the leading 64 bits of the fraction (x·y mod m)/m. The fingerprint sums
 * only the 2n half-products that land in that limb. It falls short of 2^64·(x·y mod m)/m, modulo
 * 2^64, by less than 2n: under 1 for the floor in F, under n for the low halves in limb n-1, and
 * under n-1 for all the products below that. So equal residues have fingerprints within 2n.
 *
 * A cell is a fingerprint without its last few bits. A slot holds the low 32 bits of a cell as its
 * tag, and the entry's number plus 1, or 0 when empty. A bucket fills from its first slot, and
 * spills into the next bucket. One is read whole, so a step seldom mispredicts a branch. There are
 * under 2^32 buckets, and a grid has under 2^32 points, numbered row by row. */
#include "kernels.h"

enum { LOOKAHEAD = 16 }; /* buckets are prefetched this many steps early */

/* Half of a bucket's tags or entries. Every 64-bit machine has vectors of this width. */
typedef uint32_t Lanes __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint64_t Halves __attribute__((vector_size(16)));

inline uint64_t fingerprint(const limb *x, const limb *fraction, size_t n) {
    uint64_t sum = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < n; i++)
        sum += x[i] * fraction[n - i] + (uint64_t)((wide)x[i] * fraction[n - 1 - i] >> 64);
    return sum;
}

/* A cell spans over 64 times the error, so few probes have to look at a neighbour. */
static int cell_shift(size_t n) { return 64 - __builtin_clzll(2 * n) + 6; }

static Bucket *home(Table table, uint64_t print) {
    return table.buckets + ((print >> 32) * table.count >> 32);
}

static Bucket *next(Table table, Bucket *bucket) {
    return ++bucket == table.buckets + table.count ? table.buckets : bucket;
}

static int is_full(const Bucket *bucket) { return bucket->entries[BUCKET_SLOTS - 1] != 0; }

/* How many of a bucket's tags, or of its entries, equal `value`. */
static inline uint32_t count_equal(const uint32_t *words, uint32_t value) {
    const Lanes *lanes = (const Lanes *)words;
    Halves counts = (Halves)(-(lanes[0] == value) - (lanes[1] == value));
    uint64_t pair = counts[0] + counts[1];
    return pair + (pair >> 32);
}

static inline void fingerprints(uint64_t *prints, const limb *row, Grid grid, size_t n) {
    for (size_t j = 0; j < grid.column_count; j++)
        prints[j] = fingerprint(row, grid.columns + j * (n + 1), n);
}

static void fingerprint_row(uint64_t *prints, Table table, Grid grid, size_t row) {
    const limb *x = grid.rows + row * grid.n;
    switch (grid.n) { /* a constant lets the compiler unroll the sum */
        case 1: fingerprints(prints, x, grid, 1); break;
        case 2: fingerprints(prints, x, grid, 2); break;
        case 4: fingerprints(prints, x, grid, 4); break;
        default: fingerprints(prints, x, grid, grid.n);
    }
    for (size_t j = 0; j < LOOKAHEAD && j < grid.column_count; j++)
        __builtin_prefetch(home(table, prints[j]));
}

static inline void look_ahead(Table table, Grid grid, const uint64_t *prints, size_t j) {
    if (j + LOOKAHEAD < grid.column_count) __builtin_prefetch(home(table, prints[j + LOOKAHEAD]));
}

/* Enters the grid's points as entries first, first + 1, ... Returns 0 if the table is full. */
int table_insert(Table table, Grid grid, uint32_t first) {
    uint64_t prints[MAX_COLUMNS];
    int shift = cell_shift(grid.n);
    for (size_t row = 0; row < grid.row_count; row++) {
        fingerprint_row(prints, table, grid, row);
        for (size_t j = 0; j < grid.column_count; j++) {
            look_ahead(table, grid, prints, j);
            Bucket *bucket = home(table, prints[j]);
            for (size_t left = table.count; is_full(bucket); bucket = next(table, bucket))
                if (!--left) return 0;
            uint32_t slot = BUCKET_SLOTS - count_equal(bucket->entries, 0);
            bucket->tags[slot] = prints[j] >> shift;
            bucket->entries[slot] = ++first;
        }
    }
    return 1;
}

static void emit_matches(const Bucket *bucket, uint32_t tag, uint32_t point, Output *hits) {
    for (int slot = 0; slot < BUCKET_SLOTS && bucket->entries[slot]; slot++) {
        if (bucket->tags[slot] == tag) {
            emit(hits, point);
            emit(hits, bucket->entries[slot] - 1);
        }
    }
}

static inline void probe_cell(Table table, uint64_t print, int shift, uint32_t point,
                              Output *hits) {
    Bucket *bucket = home(table, print);
    for (size_t left = table.count; left--; bucket = next(table, bucket)) {
        if (count_equal(bucket->tags, print >> shift))
            emit_matches(bucket, print >> shift, point, hits);
        if (!is_full(bucket)) break;
    }
}

/* Emits (point, entry) for every entry that may equal a point of the grid, points ascending. */
void table_probe(Table table, Grid grid, Output *hits) {
    uint64_t prints[MAX_COLUMNS];
    int shift = cell_shift(grid.n);
    uint32_t point = 0;
    for (size_t row = 0; row < grid.row_count; row++) {
        fingerprint_row(prints, table, grid, row);
        for (size_t j = 0; j < grid.column_count; j++, point++) {
            look_ahead(table, grid, prints, j);
            uint64_t low = prints[j] - 2 * grid.n, high = prints[j] + 2 * grid.n;
            probe_cell(table, low, shift, point, hits);
            if (low >> shift != high >> shift) probe_cell(table, high, shift, point, hits);
        }
    }
}
