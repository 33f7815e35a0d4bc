#include "core/base/random.h"

/* The SplitMix64 finaliser. */
uint64_t otb_seed_mix(uint64_t seed, uint64_t stream) {
    uint64_t z = seed + 0x9e3779b97f4a7c15U * (stream + 1);
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/* FNV-1a, finalised so that every bit depends on every byte. */
uint64_t otb_hash_bytes(uint64_t seed, const void *bytes, size_t count) {
    const unsigned char *next = bytes;
    uint64_t hash = seed ^ 0xcbf29ce484222325U;
    for (size_t i = 0; i < count; i++)
        hash = (hash ^ next[i]) * 0x100000001b3U;
    return otb_seed_mix(hash, count);
}

gsl_rng *otb_rng_new(otb_pool *pool, uint64_t seed) {
    gsl_rng *rng = OTB_NEW(pool, 1, gsl_rng);
    void *state = otb_pool_alloc(pool, 1, gsl_rng_mt19937->size);
    if (!rng || !state)
        return NULL;
    *rng = (gsl_rng){.type = gsl_rng_mt19937, .state = state};
    gsl_rng_set(rng, otb_seed_mix(seed, 0) >> 32);
    return rng;
}
