/* How much memory this process may use. Each figure is in bytes, and SIZE_MAX if nothing limits it.
 */
#ifndef OTB_CORE_BASE_MEMORY_H
#define OTB_CORE_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

size_t otb_physical_memory(void);

/* The least limit on this process's control group and those above it, in version 1 or 2. `root` is
 * the folder that holds proc/ and sys/: "" but in tests. */
size_t otb_cgroup_memory(const char *root);

/* The lesser of `ulimit -v` and `ulimit -d`, and how much of it is not mapped yet. */
size_t otb_address_limit(void);
size_t otb_address_room(void);

/* What all arrays together may take, under the machine's memory and all the limits above. */
size_t otb_memory_limit(void);

/* Whether a new block keeps the process within its control group. Beyond that the allocation would
 * succeed, and the kernel would kill the process once it used the block. */
bool otb_cgroup_has_room(size_t bytes);

#endif
