// SPDX-License-Identifier: GPL-2.0-only
/* Overlays on the live device tree, for which mainline has no interface from user space. */

#include <linux/errno.h>
#include <linux/kernel_read_file.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

#include "board.h"
#include "compat.h"

int emu_overlay_apply(struct emu_socket *socket, const char *path)
{
	void *blob = NULL;
	ssize_t size;
	int ret;

	if (socket->overlay)
		return -EINVAL;

	size = kernel_read_file_from_path(path, 0, &blob, SZ_1M, NULL, READING_UNKNOWN);
	if (size < 0)
		return size;

	ret = of_overlay_fdt_apply(blob, size, &socket->overlay, NULL);
	vfree(blob);

	/* An overlay that fails may be partly applied. */
	if (ret)
		emu_overlay_remove(socket);

	return ret;
}

int emu_overlay_remove(struct emu_socket *socket)
{
	return socket->overlay ? of_overlay_remove(&socket->overlay) : -EINVAL;
}
