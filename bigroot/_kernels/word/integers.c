/* Plain arithmetic on words. A modulus is any word but 0. */
#include "word.h"

word reduce(Signed n, word m) {
    word rest = n.size < m ? n.size : n.size % m;
    return n.negative ? negate_mod(rest, m) : rest;
}

/* x^exponent modulo 2^64. */
word wrapping_power(word x, word exponent) {
    word result = 1;
    for (; exponent; exponent >>= 1, x *= x) result *= pick(exponent & 1, x, 1);
    return result;
}

/* The inverse of x in [0, m), or 0 if there is none. */
word inverse_mod(word x, word m) {
    /* Euclid's cofactors alternate in sign, so their sizes add and stay below m. */
    word a = m, b = x, u = 0, v = 1;
    int negative = 0;
    for (; b > 1; negative ^= 1) {
        word rest = a % b, next = u + a / b * v;
        a = b, b = rest, u = v, v = next;
    }
    return b == 0 || m == 1 ? 0 : negative ? m - v : v;
}

/* The largest divisor of n >= 1 that is coprime to `other`. */
word coprime_part(word n, word other) {
    while ((other = word_gcd(n, other)) > 1) remove_factor(&n, other);
    return n;
}

/* Divides *n >= 1 by p > 1 as often as it goes, and returns how often that was. */
int remove_factor(word *n, word p) {
    int e = 0;
    if (p == 2)
        *n >>= e = __builtin_ctzll(*n);
    else
        for (; *n % p == 0; e++) *n /= p;
    return e;
}

/* The Jacobi symbol, for an odd m. */
int jacobi(word a, word m) {
    word flips = 0;
    while (a) {
        int twos = __builtin_ctzll(a);
        word odd = a >> twos;
        flips ^= (twos & (m >> 1 ^ m >> 2)) ^ (odd & m) >> 1;
        a = m % odd;
        m = odd;
    }
    return m > 1 ? 0 : flips & 1 ? -1 : 1;
}

static int power_exceeds(word x, word k, word n) {
    word power = x;
    int overflow = 0;
    while (--k) overflow |= __builtin_mul_overflow(power, x, &power);
    return overflow | (power > n);
}

/* The integer whose kth power is n, for k >= 1. */
Answer integer_root(word n, word k) {
    if (k == 1 || n <= 1) return n;
    if (k >= (word)bit_length(n)) return NO_SOLUTION;
    unsigned twos = __builtin_ctzll(n), small_k = k;
    if (twos % small_k || (k % 2 == 0 && (n >> twos) % 8 != 1)) return NO_SOLUTION;
    word root = (word)1 << (bit_length(n) - 1) / small_k;
    for (word bit = root >> 1; bit; bit >>= 1)
        root |= pick(power_exceeds(root | bit, k, n), 0, bit);
    return wrapping_power(root, k) == n ? root : NO_SOLUTION;
}

/* Narrows `known` to the numbers in `other` too. Returns 0 if there are none. The lcm must fit. */
int intersect(Congruence *known, Congruence other) {
    if (known->modulus == 1) {
        *known = other;
        return 1;
    }
    word common = word_gcd(known->modulus, other.modulus), rest = other.modulus / common;
    word from = known->residue % other.modulus;
    word gap = other.residue - from + (other.residue < from ? other.modulus : 0);
    if (gap % common) return 0;
    word steps = product_mod(gap / common, inverse_mod(known->modulus / common % rest, rest), rest);
    *known = (Congruence){known->residue + steps * known->modulus, known->modulus * rest};
    return 1;
}
