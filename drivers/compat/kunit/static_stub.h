/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A stand-in for <kunit/static_stub.h>, which came with Linux 6.3. It does nothing, as the
 * KUnit suites do not run on older kernels.
 */
#define KUNIT_STATIC_STUB_REDIRECT(function, args...) do {} while (0)
