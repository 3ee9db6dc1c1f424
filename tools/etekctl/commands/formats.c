// SPDX-License-Identifier: GPL-2.0-only
/* Recognises image and video files by their first bytes, and says how to convert them. */

#include <err.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/quote.h"
#include "base/util.h"
#include "formats.h"

#define HEAD_SIZE	18

/* Patterns as in a shell, with \1 for a NUL. Each has too many bytes to be met by chance. */
static const struct format {
	const char *name;
	const char *pattern;
	bool moves;
} formats[] = {
	{ "PNG", "\x89PNG*", false },
	{ "PNM", "P[1-6][ \r\n][1-9#\n]*", false },
	{ "PAM", "P7\nWID*", false },
	{ "JPEG", "\xff\xd8\xff[\xdb\xe0\xe1\xfe]\1[\x10\x43\x84]*", false },
	{ "JPEG", "\xff\xd8\xff\xe1??Exif*", false },
	{ "BMP", "BM????\1\1\1\1??\1\1[(8l|]\1\1\1", false },
	{ "TIFF", "II[*]\1*", false },
	{ "TIFF", "MM\1[*]*", false },
	{ "WebP", "RIFF????WEBP*", false },
	{ "SVG", "<[?]xml*", false },
	{ "SVG", "<svg[ \r\n]*", false },
	{ "XPM", "/[*] XPM [*]/*", false },
	{ "XBM", "#define *", false },
	{ "GIF", "GIF8[79]a*", true },
	{ "AVI", "RIFF????AVI *", true },
	{ "MP4", "????ftyp*", true },
	{ "Matroska", "\x1a\x45\xdf\xa3*", true },
	{ "MPEG", "\1\1\1\xba[\x21\x44]*", true },
	{ "FLV", "FLV\1?\1\1\1\t*", true },
	{ "Ogg", "OggS\1*", true },
	{ "Y4M", "YUV4MPEG*", true },
};

/* On a panel of one colour, a pixel takes the brightest of its channels. */
static void print_recipe(bool moves, const struct picture *picture, const struct panel *panel)
{
	bool is_rgb = picture->channels == RGB_CHANNELS;
	struct panel *panels;

	if (moves)
		fprintf(stderr,
			"ffmpeg -v error -i FILE -vf 'format=rgba, premultiply=inplace=1, fps=25,\n"
			"    format=rgb24%s' \\\n"
			"    -s %dx%d -pix_fmt %s -f rawvideo - | etekctl play --gamma 2.2",
			is_rgb ? "" : ", extractplanes=r+g+b, xmedian=percentile=1",
			picture->width, picture->height, picture_format(picture));
	else
		fprintf(stderr, "convert FILE -background black -flatten -resize '%dx%d!' \\\n"
			"    %s:- | etekctl play", picture->width, picture->height,
			is_rgb ? "-depth 8 rgb" : "-grayscale Brightness -depth 8 gray");

	if (panels_list(&panels) > 1)
		fprintf(stderr, " -p %s", for_shell(panel->name));
	fputs(panel->has_levels ? "\n" : " --threshold 128\n", stderr);
}

/* The picture holds the first @size bytes of the input. */
void refuse_known_format(const struct panel *panel, const struct picture *picture, int size)
{
	char head[HEAD_SIZE + 1] = "";

	for (int i = 0; i < size && i < HEAD_SIZE; i++)
		head[i] = picture->levels[i] ?: '\1';

	for (int i = 0; i < ARRAY_SIZE(formats); i++) {
		if (fnmatch(formats[i].pattern, head, 0))
			continue;

		warnx("the input is a file in %s format, and play takes raw pictures; convert it:",
		      formats[i].name);
		print_recipe(formats[i].moves, picture, panel);
		exit(EXIT_FAILURE);
	}
}

void warn_of_size(const char *what, long long size, const struct panel *panel,
		  const struct picture *picture)
{
	warnx("%s has %lld byte%s, but a frame of %s has %d: %dx%d, %s", what, size, plural(size),
	      panel->name, picture->size, picture->width, picture->height, picture_format(picture));
}

/* Only a file's size is known beforehand. @size bytes of it have been read. */
void refuse_odd_file(const struct panel *panel, const struct picture *picture, int size)
{
	struct stat status;
	long long total;

	if (fstat(STDIN_FILENO, &status) || !S_ISREG(status.st_mode) || !status.st_size)
		return;

	total = status.st_size - lseek(STDIN_FILENO, 0, SEEK_CUR) + size;
	if (total % picture->size == 0)
		return;

	warn_of_size("the input", total, panel, picture);
	fputs("If it is an image, convert it:\n", stderr);
	print_recipe(false, picture, panel);
	fputs("If it is a video:\n", stderr);
	print_recipe(true, picture, panel);
	exit(EXIT_FAILURE);
}
