/* SPDX-License-Identifier: GPL-2.0-only */
/* Came with Linux 6.3. The suites do not run on older kernels. */
#define KUNIT_STATIC_STUB_REDIRECT(function, args...) do {} while (0)
