/* Control groups, on mock copies of /proc and /sys. */
#include "core/base/memory.h"
#include "core/formats/output.h"
#include "tests/support/testing.h"

static void put(const char *folder, const char *name, const char *text) {
    assert_ok(otb_make_folder(test_path(folder), &test_error));
    test_file(otb_format(&test_pool, "%s/%s", folder, name), text);
}

TEST(version_2_takes_the_least_limit_above_the_group) {
    put("two/proc/self", "cgroup", "0::/slurm/job/step\n");
    put("two/sys/fs/cgroup/slurm/job/step", "memory.max", "max\n");
    assert_true(otb_cgroup_memory(test_path("two")) == SIZE_MAX);
    put("two/sys/fs/cgroup/slurm/job", "memory.max", "2000000\n");
    put("two/sys/fs/cgroup/slurm", "memory.max", "9000000\n");
    assert_int_equal(otb_cgroup_memory(test_path("two")), 2000000);
}

TEST(version_1_in_a_container_has_its_limit_at_the_top) {
    put("one/proc/self", "cgroup", "5:cpu:/other\n4:memory:/docker/abc\n0::/\n");
    put("one/sys/fs/cgroup/memory", "memory.limit_in_bytes", "3000000\n");
    assert_int_equal(otb_cgroup_memory(test_path("one")), 3000000);
    assert_true(otb_cgroup_memory(test_path("none")) == SIZE_MAX);
}

TEST_SUITE(cmocka_unit_test(version_2_takes_the_least_limit_above_the_group),
           cmocka_unit_test(version_1_in_a_container_has_its_limit_at_the_top))
