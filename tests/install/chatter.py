# SPDX-License-Identifier: GPL-2.0-only
"""Patterns for the messages that the tests expect on standard error."""

DEBCONF = ["^debconf: delaying package configuration"]
# scripts/need passes all that apt prints to standard error.
APT = [*DEBCONF, r"^Installing [\w .+=-]+\.\.\.$",
       r"^(Reading|Building) (package|dependency|state) ",
       r"^(The following|Suggested|Recommended) .*:$", r"^  [\w .+|:-]+$",
       r"^Use '.*apt autoremove'", r"^\d+ upgraded, ", r"^Get:\d+ ",
       "^(Need to get|After this operation,|Fetched) ", "^[NW]: ",
       r"^\(Reading database", "^Not building database; man-db",
       "^(Selecting previously|Preparing to unpack|Unpacking|Setting up) ",
       "^(Processing triggers for|update-alternatives: using) "]
NO_SUCH_PACKAGE = [*APT, "^E: (Unable to locate|Couldn't find any) package"]
NO_HEADERS = ["^The headers of Linux .* are missing", "^If apt does not have",
              "^    sudo (apt|reboot)"]
MAKE_STOPS = [r"^make(\[\d\])?: \*\*\* "]
NO_BTF = ["^Skipping BTF generation"]
COMPILER_STOPS = [*MAKE_STOPS, "panel.h:.* #error", r"^ +\d* *\| ",
                  "^(In file included| +) from ", *NO_BTF]
HOOK = ["^Building the etek-leds drivers for"]
DKMS_FAILS = [*HOOK, "^(Sign command|Signing key|Public certificate)",
              "^Binary .*sign-file not found", "^Building module:",
              "^Cleaning build area", "^make -j", "^Error! Bad return status",
              "^Consult .*make.log", "^warning: the compiler differs",
              "^etek-leds: Linux .* has no drivers", "^    sudo dkms install"]
BUILDPACKAGE = ["^ (dpkg-source|dpkg-gen|debian/rules )"]
DPKG_STOPS = ["^dpkg: error processing archive", "pre-installation script",
              "^Errors were encountered", r"^ clone/build/\S+\.deb$"]
