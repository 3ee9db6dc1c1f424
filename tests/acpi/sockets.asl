// SPDX-License-Identifier: GPL-2.0-only
/* The two controllers that the manual's table refers to. Each is a socket of the emulated board. */

DefinitionBlock ("", "SSDT", 2, "ETEK", "SOCKETS", 1)
{
    Name (\_SB.SOCK, Package () {
        ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
        Package () { Package () { "compatible", "etek-test,socket" } }
    })

    Device (\_SB.I2C1)
    {
        Name (_HID, "PRP0001")
        Name (_UID, "i2c")
        Method (_DSD) { Return (SOCK) }
    }

    Device (\_SB.GPO0)
    {
        Name (_HID, "PRP0001")
        Name (_UID, "gpio")
        Method (_DSD) { Return (SOCK) }
    }
}
