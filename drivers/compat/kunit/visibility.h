/* SPDX-License-Identifier: GPL-2.0-only */
/* Came with Linux 6.2. The suites do not run on older kernels. */
#if IS_ENABLED(CONFIG_KUNIT)
#define VISIBLE_IF_KUNIT
#else
#define VISIBLE_IF_KUNIT static
#endif
#define EXPORT_SYMBOL_IF_KUNIT(symbol)
