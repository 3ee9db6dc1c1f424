/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A stand-in for <kunit/visibility.h>, which came with Linux 6.2. It exports nothing, as the
 * KUnit suites do not run on older kernels.
 */
#if IS_ENABLED(CONFIG_KUNIT)
#define VISIBLE_IF_KUNIT
#else
#define VISIBLE_IF_KUNIT static
#endif
#define EXPORT_SYMBOL_IF_KUNIT(symbol)
