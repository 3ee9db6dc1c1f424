# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/etekmicro,et1616.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ETEK ET1616 and ET6218R LED matrix controllers

maintainers:
  - The etek-leds project <etek-leds@example.org>

description:
  Controllers for on/off LEDs, on three GPIO lines or on an SPI controller. The
  ET1616 has 7 segments on 4 grids. The ET6218R has 8 segments on 4 grids, which
  is the default, or 7 segments on 5, and scans 7 keys.

properties:
  compatible:
    enum:
      - etekmicro,et1616
      - etekmicro,et6218r

  reg:
    description: The SPI chip select, which is wired to STB.
    maxItems: 1

  spi-max-frequency:
    description: CLK goes no faster than 1.25 MHz, whatever this allows.
    minimum: 10000

  spi-3wire:
    description:
      Needed for keys. Leave it out if the controller lacks it, or the SPI core
      creates no device; the display then works, and the log says why there are
      no keys.

  spi-cpha: true
  spi-cpol: true

  clk-gpios:
    maxItems: 1

  dio-gpios:
    description:
      The data line, DIN on the ET1616. It is driven both ways when writing,
      unless it is flagged GPIO_OPEN_DRAIN.
    maxItems: 1

  stb-gpios:
    description:
      The strobe of each chip, GPIO_ACTIVE_LOW when wired directly. The chips
      share CLK and DIO.
    minItems: 1
    maxItems: 4

  clock-frequency:
    description: Upper bound on the rate of CLK.
    minimum: 10000
    maximum: 1250000
    default: 1000000

  max-brightness:
    maximum: 8

  default-brightness:
    maximum: 8

  led-max-microamp: false

  linux,keymap:
    description: The row is the chip, and columns 0 to 6 are KS1 to KS7.
    minItems: 1
    maxItems: 28
    items:
      maximum: 0x30602ff
      anyOf:
        - maximum: 0x602ff
        - minimum: 0x1000000
          maximum: 0x10602ff
        - minimum: 0x2000000
          maximum: 0x20602ff
        - minimum: 0x3000000

  linux,keycodes:
    description: KS1 to KS7 of the first chip, then those of the next.
    minItems: 1
    maxItems: 28

  poll-interval:
    description: With a clock-frequency below 167 kHz, the default is 40.
    minimum: 1
    maximum: 10000
    default: 20

  debounce-delay-ms:
    maximum: 1000
    default: 11

  linux,code: false
  linux,input-type: false
  power-off-time-sec: false
  reset-time-sec: false
  settling-time-us: false

  leds:
    type: object
    description: A cell is either on or off.
    additionalProperties: true

    patternProperties:
      'led@':
        $ref: '#/$defs/on-off'

        patternProperties:
          '^led@':
            $ref: '#/$defs/on-off'

patternProperties:
  '^keypad,num-(columns|rows)$': false

  '^digits-.+$':
    $ref: '#/$defs/on-off'

required:
  - compatible

dependencies:
  spi-3wire: [reg]
  spi-cpha: [reg]
  spi-cpol: [reg]
  spi-max-frequency: [reg]

allOf:
  - $ref: etekmicro,panel-common.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: etekmicro,et1616
    then:
      properties:
        etekmicro,num-grids:
          const: 4
        linux,keycodes: false
        linux,keymap: false
    else:
      properties:
        etekmicro,num-grids:
          enum: [4, 5]

  # One pin of the ET6218R is either its eighth segment or its fifth grid.
  - if:
      properties:
        compatible:
          contains:
            const: etekmicro,et6218r
    then:
      if:
        properties:
          etekmicro,num-grids:
            const: 5
        required:
          - etekmicro,num-grids
      then:
        $ref: '#/$defs/seven-segments'
      else:
        $ref: '#/$defs/eight-segments'
    else:
      $ref: '#/$defs/seven-segments'

  - if:
      required:
        - reg
    then:
      $ref: /schemas/spi/spi-peripheral-props.yaml#
      properties:
        clk-gpios: false
        dio-gpios: false
        stb-gpios: false
        clock-frequency: false
      required:
        - spi-max-frequency
    else:
      required:
        - clk-gpios
        - dio-gpios
        - stb-gpios

  # At most one list of keys, and no settings for keys without one.
  - if:
      required:
        - linux,keymap
    then:
      properties:
        linux,keycodes: false
    else:
      dependencies:
        autorepeat:
          - linux,keycodes
        debounce-delay-ms:
          - linux,keycodes
        poll-interval:
          - linux,keycodes

  # Seven keys, and one row, for each chip.
  - if:
      properties:
        stb-gpios:
          maxItems: 1
    then:
      properties:
        linux,keycodes:
          minItems: 1
          maxItems: 7
        linux,keymap:
          minItems: 1
          maxItems: 7
          items:
            maximum: 0x602ff

  - if:
      properties:
        stb-gpios:
          maxItems: 2
    then:
      properties:
        linux,keycodes:
          minItems: 1
          maxItems: 14
        linux,keymap:
          minItems: 1
          maxItems: 14
          items:
            maximum: 0x10602ff

  - if:
      properties:
        stb-gpios:
          maxItems: 3
    then:
      properties:
        linux,keycodes:
          minItems: 1
          maxItems: 21
        linux,keymap:
          minItems: 1
          maxItems: 21
          items:
            maximum: 0x20602ff

unevaluatedProperties: false

$defs:
  on-off:
    properties:
      max-brightness:
        const: 1
      default-brightness:
        maximum: 1
      default-intensity:
        maximum: 1

  cells-of-seven:
    items:
      items:
        - description: any grid
        - enum: [0, 1, 2, 3, 4, 5, 6, 0xff]

  cells-of-eight:
    items:
      items:
        - description: any grid
        - enum: [0, 1, 2, 3, 4, 5, 6, 7, 0xff]

  seven-segments:
    patternProperties:
      '^digits(-.+)?$':
        type: object
        additionalProperties: true
        patternProperties:
          '^digit@':
            properties:
              segments:
                $ref: '#/$defs/cells-of-seven'
    properties:
      pixels:
        type: object
        additionalProperties: true
        properties:
          etekmicro,cells:
            $ref: '#/$defs/cells-of-seven'
      leds:
        type: object
        additionalProperties: true
        patternProperties:
          'led@':
            properties:
              reg:
                $ref: '#/$defs/cells-of-seven'
            patternProperties:
              '^led@':
                properties:
                  reg:
                    $ref: '#/$defs/cells-of-seven'

  eight-segments:
    patternProperties:
      '^digits(-.+)?$':
        type: object
        additionalProperties: true
        patternProperties:
          '^digit@':
            properties:
              segments:
                $ref: '#/$defs/cells-of-eight'
    properties:
      pixels:
        type: object
        additionalProperties: true
        properties:
          etekmicro,cells:
            $ref: '#/$defs/cells-of-eight'
      leds:
        type: object
        additionalProperties: true
        patternProperties:
          'led@':
            properties:
              reg:
                $ref: '#/$defs/cells-of-eight'
            patternProperties:
              '^led@':
                properties:
                  reg:
                    $ref: '#/$defs/cells-of-eight'

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>

    led-controller {
        compatible = "etekmicro,et6218r";
        clk-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        dio-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        stb-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
        etekmicro,num-grids = <5>;
        linux,keymap = <MATRIX_KEY(0, 0, KEY_UP)>, <MATRIX_KEY(0, 1, KEY_DOWN)>;
        autorepeat;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <0 3>, <0 1>, <0 2>, <0 6>, <0 4>, <0 5>, <0 0>;
            };
        };

        leds {
            #address-cells = <2>;
            #size-cells = <0>;

            led@4,4 {
                reg = <4 4>;
                function = "colon";
            };
        };
    };

  - |
    #include <dt-bindings/input/input.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        led-controller@0 {
            compatible = "etekmicro,et6218r";
            reg = <0>;
            spi-max-frequency = <1000000>;
            spi-3wire;
            linux,keycodes = <KEY_UP>, <KEY_DOWN>;
            rotation = <180>;
            etekmicro,default-message = "8";

            digits {
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>;
                };
            };
        };
    };
