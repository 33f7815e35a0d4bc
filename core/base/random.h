/* Seeded random numbers: GSL's Mersenne twister, and hashes that derive one seed from another. */
#ifndef OTB_CORE_BASE_RANDOM_H
#define OTB_CORE_BASE_RANDOM_H

#include "core/base/pool.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>

/* A generator that lives in the pool, since GSL's own allocator aborts on failure. */
gsl_rng *otb_rng_new(otb_pool *pool, uint64_t seed);

/* An independent seed for stream number `stream`. */
uint64_t otb_seed_mix(uint64_t seed, uint64_t stream);

/* A 64-bit hash, stable across versions. Chain calls by passing one result as the next seed. */
uint64_t otb_hash_bytes(uint64_t seed, const void *bytes, size_t count);

#endif
