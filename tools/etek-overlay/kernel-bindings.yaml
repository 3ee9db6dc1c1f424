# SPDX-License-Identifier: GPL-2.0-only
#
# A board has neither the kernel's bindings nor dtschema. So this has the names, types and limits
# that our bindings borrow from them, each under the name by which our bindings refer to it.

# What dtschema knows of any node, from a property's name alone.
conventions:
  $defs:
    anywhere:
      enum: [compatible, 'linux,phandle', name, phandle, pinctrl-names, status]
  properties:
    clock-frequency: &number
      $ref: /schemas/types.yaml#/definitions/uint32
    compatible: &strings
      $ref: /schemas/types.yaml#/definitions/string-array
    label: &string
      $ref: /schemas/types.yaml#/definitions/string
    reg: &matrix
      $ref: /schemas/types.yaml#/definitions/uint32-matrix
    spi-3wire: &flag
      $ref: /schemas/types.yaml#/definitions/flag
    spi-cpha: *flag
    spi-cpol: *flag
  patternProperties:
    '^#.*-cells$': *number
    '-(hz|microamp|ms|ns|us)$': *number
    '-gpios$': &references
      $ref: /schemas/types.yaml#/definitions/phandle-array
    '-supply$':
      $ref: /schemas/types.yaml#/definitions/phandle

common.yaml:
  properties:
    active-high: *flag
    active-low: *flag
    color:
      <<: *number
      minimum: 0
      maximum: 14
    default-brightness: *number
    default-intensity: *number
    default-state: *string
    flash-max-microamp: true
    flash-max-timeout-us: true
    function: *string
    function-enumerator: *number
    inactive-high-impedance: *flag
    label: true
    led-max-microamp: true
    led-pattern: *matrix
    led-sources: &numbers
      $ref: /schemas/types.yaml#/definitions/uint32-array
    linux,default-trigger:
      <<: *string
      anyOf:
        - enum: [audio-micmute, audio-mute, backlight, bluetooth-power, default-on,
                 disk-activity, disk-read, disk-write, flash, gpio, heartbeat, kbd-capslock,
                 mtd, nand-disk, netdev, none, pattern, rc-feedback, timer, torch, usb-gadget,
                 usb-host, usbport]
        - pattern: '^(cpu[0-9]*|hci[0-9]+-power|mmc[0-9]+|phy[0-9]+tx)$'
    max-brightness: *number
    panic-indicator: *flag
    retain-state-shutdown: *flag
    trigger-sources: *references

leds-class-multicolor.yaml:
  properties:
    color:
      enum: [8, 9]

/schemas/input/input.yaml:
  properties:
    autorepeat: *flag
    debounce-delay-ms: true
    linux,keycodes:
      <<: *numbers
      items:
        maximum: 767
    poll-interval: *number

/schemas/input/matrix-keymap.yaml:
  properties:
    linux,keymap: *numbers

/schemas/spi/spi-peripheral-props.yaml:
  properties:
    reg:
      items:
        maximum: 256
    rx-sample-delay-ns: true
    spi-cs-high: *flag
    spi-cs-hold-delay-ns: true
    spi-cs-inactive-delay-ns: true
    spi-cs-setup-delay-ns: true
    spi-lsb-first: *flag
    spi-max-frequency: *number
    spi-rx-bus-width: *numbers
    spi-rx-delay-us: true
    spi-tx-bus-width: *numbers
    spi-tx-delay-us: true
