// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Two panels for a board with ACPI: an ET6144 with two digits, a field, an LED
 * and three pixels, and an ET6218R with a digit and two keys.
 *
 * The first UUID of a node stands before its properties, and the second before
 * its children. Both have the names that they would have in a device tree.
 */

DefinitionBlock ("", "SSDT", 2, "ETEK", "PANELS", 1)
{
    External (\_SB.I2C1, DeviceObj)
    External (\_SB.GPO0, DeviceObj)

    Device (\_SB.I2C1.DISP)
    {
        Name (_HID, "PRP0001")
        Name (_UID, "display")
        Name (_CRS, ResourceTemplate () {
            I2cSerialBusV2 (0x32, ControllerInitiated, 400000, AddressingMode7Bit, "\\_SB.I2C1")
        })
        Name (_DSD, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () {
                Package () { "compatible", "etekmicro,et6144" },
                Package () { "etekmicro,default-message", "17" },
            },
            ToUUID ("dbb8e3e6-5886-4ba6-8795-1319f52a966b"),
            Package () {
                Package () { "digits", "DIGS" },
                Package () { "digits-speed", "SPED" },
                Package () { "leds", "LEDS" },
                Package () { "pixels", "PIXS" },
            },
        })

        Name (DIGS, Package () {
            ToUUID ("dbb8e3e6-5886-4ba6-8795-1319f52a966b"),
            Package () {
                Package () { "digit@0", "DIG0" },
                Package () { "digit@1", "DIG1" },
            },
        })

        Name (DIG0, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () {
                Package () { "reg", 0 },
                Package () { "segments", Package () {
                    0, 0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6 } },
            },
        })

        Name (DIG1, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () {
                Package () { "reg", 1 },
                Package () { "segments", Package () {
                    1, 0, 1, 1, 1, 2, 1, 3, 1, 4, 1, 5, 1, 6 } },
            },
        })

        Name (SPED, Package () {
            ToUUID ("dbb8e3e6-5886-4ba6-8795-1319f52a966b"),
            Package () {
                Package () { "digit@0", "SPD0" },
            },
        })

        Name (SPD0, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () {
                Package () { "reg", 0 },
                Package () { "segments", Package () {
                    2, 0, 2, 1, 2, 2, 2, 3, 2, 4, 2, 5, 2, 6 } },
            },
        })

        Name (LEDS, Package () {
            ToUUID ("dbb8e3e6-5886-4ba6-8795-1319f52a966b"),
            Package () {
                Package () { "led@3,0", "LED0" },
            },
        })

        Name (LED0, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () {
                Package () { "reg", Package () { 3, 0 } },
                Package () { "function", "power" },
            },
        })

        Name (PIXS, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () {
                Package () { "etekmicro,width", 3 },
                Package () { "etekmicro,cells", Package () { 4, 2, 4, 1, 4, 0 } },
            },
        })
    }

    Device (\_SB.FRNT)
    {
        Name (_HID, "PRP0001")
        Name (_UID, "front")
        Name (_CRS, ResourceTemplate () {
            GpioIo (Exclusive, PullDefault, 0, 0, IoRestrictionNone, "\\_SB.GPO0") { 17, 27, 22 }
        })

        /* A GPIO is the device, the resource, the place of the pin in it, and 1 for active low. */
        Name (_DSD, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () {
                Package () { "compatible", "etekmicro,et6218r" },
                Package () { "label", "front" },
                Package () { "clk-gpios", Package () { ^FRNT, 0, 0, 0 } },
                Package () { "dio-gpios", Package () { ^FRNT, 0, 1, 0 } },
                Package () { "stb-gpios", Package () { ^FRNT, 0, 2, 1 } },
                Package () { "linux,keycodes", Package () { 103, 108 } },
            },
            ToUUID ("dbb8e3e6-5886-4ba6-8795-1319f52a966b"),
            Package () {
                Package () { "digits", "DIGS" },
            },
        })

        Name (DIGS, Package () {
            ToUUID ("dbb8e3e6-5886-4ba6-8795-1319f52a966b"),
            Package () {
                Package () { "digit@0", "DIG0" },
            },
        })

        Name (DIG0, Package () {
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () {
                Package () { "reg", 0 },
                Package () { "segments", Package () {
                    0, 0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6 } },
            },
        })
    }
}
