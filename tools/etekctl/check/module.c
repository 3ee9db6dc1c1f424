// SPDX-License-Identifier: GPL-2.0-only
/* Is the module built, allowed and loaded? */

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>

#include "base/quote.h"
#include "base/sysfs.h"
#include "base/util.h"
#include "base/version.h"
#include "base/wait.h"
#include "check.h"

#define SHARED_MODULE	"etek_panel"
#define DKMS_KEY	"/var/lib/dkms/mok.pub"
#define UBUNTU_KEY	"/var/lib/shim-signed/mok/MOK.der"
/* An ordinary user's PATH may lack it. */
#define MODINFO		"PATH=$PATH:/usr/sbin:/sbin modinfo"
#define BLANKS		" \t"

/* Since boot, as the log counts. A refusal from before then says nothing of today's files. */
static s64 changed_us;

static bool note_change(const char *file)
{
	struct timespec now;
	struct stat status;
	s64 age_ns;

	if (stat(file, &status))
		return false;

	clock_gettime(CLOCK_REALTIME, &now);
	age_ns = (now.tv_sec - status.st_ctim.tv_sec) * NS_PER_SECOND + now.tv_nsec -
		 status.st_ctim.tv_nsec;
	/* A board without a clock may be living before its files were made. */
	if (age_ns >= 0 && (now_ns() - age_ns) / 1000 > changed_us)
		changed_us = (now_ns() - age_ns) / 1000;

	return true;
}

/* A line of modules.dep is the module's file, a colon, and the files that it needs. */
static bool is_built(const char *module, const char *release)
{
	const char *folder = join("/lib/modules", "/", release);
	char *rest = sysfs_try_read(folder, "modules.dep", NULL);

	while (rest) {
		char *line = strsep(&rest, "\n"), *file = strsep(&line, ":");
		const char *suffix = after_prefix(last_part(file, '/'), module);

		if (!suffix || !after_prefix(suffix, ".ko"))
			continue;

		for (; file; file = strsep(&line, " ")) {
			if (*file && !note_change(*file == '/' ? file : join(folder, "/", file)))
				return false;
		}
		return true;
	}

	return false;
}

static bool is_word(const char *text, const char *separators, const char *word)
{
	char *rest = allocated(strdup(text));

	while (rest) {
		if (streq(strsep(&rest, separators), word))
			return true;
	}

	return false;
}

static bool blocks(const char *file, const char *module)
{
	for (char *rest = sysfs_try_read("", file, NULL); rest;) {
		const char *command = strtok(strsep(&rest, "\n"), BLANKS) ?: "";

		if (is_word("blacklist install", " ", command) &&
		    streq(strtok(NULL, BLANKS) ?: "", module))
			return true;
	}

	return false;
}

/* Returns where the module is blacklisted, or NULL. */
static const char *find_blacklist(const char *module)
{
	static const char * const tops[] = { "/etc", "/run", "/usr/local/lib", "/usr/lib", "/lib" };
	char *rest = allocated(strdup(text_of("/proc", "cmdline")));

	while (rest) {
		char *value = strsep(&rest, " "), *key = strsep(&value, "=");

		if (value && is_word("module_blacklist modprobe.blacklist", " ", key) &&
		    is_word(value, ",", module))
			return join(key, "= ", "on the kernel's command line");
	}

	for (int i = 0; i < ARRAY_SIZE(tops); i++) {
		const char *folder = join(tops[i], "/", "modprobe.d");

		note_change(folder);
		for (char **name = sysfs_list(folder); *name; name++) {
			const char *file = join(folder, "/", *name);

			if (**name != '.' && ends_with(file, ".conf") && note_change(file) &&
			    blocks(file, module))
				return file;
		}
	}

	return NULL;
}

static bool check_refusal(struct subject *subject, const char *line, const char *dkms_name)
{
	const char *module = subject->module, *said = after_prefix(line, join(module, ":", " "));
	const char *cause = formatted("the kernel refused the module %s:\n%s", module, line);
	bool shared_loaded = sysfs_exists("/sys/module", SHARED_MODULE);

	if (!said && !shared_loaded)
		said = after_prefix(line, SHARED_MODULE ": ");
	if (said && (after_prefix(said, "version magic") || after_prefix(said, "Unknown symbol") ||
		     after_prefix(said, "disagrees about version")))
		return blame(subject, cause,
			     formatted("build it anew, with this kernel's own headers:\n"
				       "sudo dkms remove %s\nsudo dkms install %s",
				       dkms_name, dkms_name));
	if (said && strstr(said, "for parameter"))
		return blame(subject, cause,
			     "correct its options in /etc/modprobe.d, or on the kernel's command line");

	/* These name no module. But ours share a key, so one that is loaded clears the others. */
	if (!shared_loaded && ((after_prefix(line, "Loading of ") && ends_with(line, "rejected")) ||
			       strstr(line, "unsigned module loading is restricted")))
		return blame(subject,
			     formatted("the kernel refused a signature, most likely that of %s:\n"
				       "%s", module, line),
			     formatted("if 'sudo modprobe %s' fails, enrol DKMS's key and reboot:\n"
				       "sudo mokutil --import %s", module,
				       sysfs_exists("", UBUNTU_KEY) ? UBUNTU_KEY : DKMS_KEY));

	return false;
}

static bool blame_not_built(struct subject *subject, const char *release, const char *dkms_name)
{
	const char *cure = formatted("install this kernel's headers, and run:\n"
				     "sudo dkms install %s", dkms_name);

	/* The build leaves out a driver for which the kernel lacks something. */
	if (is_built("etek-panel", release))
		cure = streq(subject->module, "et614x") ? "use a kernel with CONFIG_REGMAP_I2C" :
		       "use a kernel with CONFIG_GPIOLIB and CONFIG_INPUT";

	return blame(subject, formatted("the module %s is not built for Linux %s", subject->module,
					release), cure);
}

/* Returns "" if modinfo cannot tell. */
static const char *installed_version(const char *module)
{
	FILE *modinfo = popen(formatted(MODINFO " -F version %s 2>/dev/null", for_shell(module)),
			      "r");
	char *version = NULL;
	size_t size;

	if (!modinfo)
		return "";
	if (getline(&version, &size, modinfo) < 0)
		version = NULL;
	pclose(modinfo);

	return strsep(&version, "\n") ?: "";
}

static void note_old_module(struct subject *subject)
{
	const char *module = subject->module;
	const char *loaded = text_of(join("/sys/module", "/", module), "version");
	const char *installed = *loaded ? installed_version(module) : "";

	if (*installed && !streq(installed, loaded))
		note(subject, "Note",
		     formatted("%s %s is loaded, but %s is installed, so reboot.\n"
			       "If that does not help, the initramfs has the old one: renew it,\n"
			       "with 'sudo update-initramfs -u' or 'sudo dracut --force'",
			       module, loaded, installed));
}

bool check_module(struct subject *subject)
{
	const char *module = subject->module, *place, *dkms_name;
	struct utsname system;

	/* This also holds for a driver that is built in. */
	if (sysfs_exists(join("/sys/bus/", subject->bus, "/drivers"), module)) {
		note_old_module(subject);
		return false;
	}

	uname(&system);
	changed_us = 0;
	dkms_name = formatted("etek-leds/%s -k %s", ETEKCTL_VERSION, system.release);
	if (!is_built(module, system.release))
		return blame_not_built(subject, system.release, dkms_name);

	place = find_blacklist(module);
	if (place)
		return blame(subject, formatted("the module %s is blocked by %s", module, place),
			     formatted("take it out there, and reboot or run: sudo modprobe %s",
				       module));

	for (const struct record *record = log_newest(); record && record->time_us >= changed_us;
	     record = record->older) {
		if (check_refusal(subject, record->text, dkms_name))
			return true;
	}
	log_note_gap(subject);

	return blame(subject, formatted("the module %s is not loaded", module),
		     formatted("run 'sudo modprobe %s'; if a reboot does not load it,\n"
			       "name it in /etc/modules-load.d/etek-leds.conf", module));
}
