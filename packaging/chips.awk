# SPDX-License-Identifier: GPL-2.0-only
# Reads the drivers' sources, and prints each chip of their ID tables with the printf format in the
# variable "row". The fields are its name, its module, whether it is on I2C, its most grids, and
# its keys.

BEGIN { FS = "[\t =\",]+" }

/^static const struct [a-z0-9]*_variant / { in_variant = 1 }
/^(static )?const struct i2c_device_id / { in_i2c_ids = 1 }
/^};/ { in_variant = in_i2c_ids = 0 }

in_variant && $2 == ".name" { name = $3 }
in_variant && $2 == ".max_grids" { grids[name] = $3 }
in_variant && $2 == ".num_keys" { keys[name] = $3 }
in_i2c_ids && $3 == ".name" { on_i2c[$4] = 1 }

$3 == ".compatible" {
	chips[++count] = $5
	folders = split(FILENAME, path, "/")
	module[$5] = path[folders - 1]
}

END {
	for (n = 1; n <= count; n++) {
		name = chips[n]
		if (!grids[name]) {
			print "chips.awk: found no max_grids for " name >"/dev/stderr"
			exit 1
		}
		printf row, name, module[name], on_i2c[name], grids[name], keys[name]
	}
	exit !count
}
