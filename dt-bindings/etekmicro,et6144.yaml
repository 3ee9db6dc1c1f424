# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/etekmicro,et6144.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ETEK ET6142, ET6143 and ET6144 LED matrix controllers

maintainers:
  - The etek-leds project <etek-leds@example.org>

description:
  Constant-current controllers on I2C, for 12 segments on up to 6, 10 or 12
  grids, with 8-bit PWM for each LED. All grids are scanned by default.

properties:
  compatible:
    enum:
      - etekmicro,et6142
      - etekmicro,et6143
      - etekmicro,et6144

  reg:
    description:
      0x32 with the ADDR pin at ground, 0x33 with it at VDD. Both, in either
      order, make one panel of two chips.
    oneOf:
      - enum: [0x32, 0x33]
      - items:
          - items:
              - const: 0x32
          - items:
              - const: 0x33
      - items:
          - items:
              - const: 0x33
          - items:
              - const: 0x32

  led-max-microamp:
    description:
      Peak current of a segment, rounded down to a step of 1.25 mA. With one
      grid the LEDs never rest, so 17500 then holds in place of the default.
    minimum: 11250
    maximum: 50000
    default: 30000

  etekmicro,total-max-microamp:
    description:
      Most average current that the LEDs of each chip may draw. A picture that
      needs more is dimmed as a whole. The default suits the weakest package
      of the chip. It is 110000 for the ET6142, 175000 for the ET6143 and 145000
      for the ET6144.
    minimum: 1000

  etekmicro,pwm-clock-hz:
    description:
      The matrix is redrawn at this rate divided by the number of grids, and by
      255 plus the line feed cycles.
    enum: [1000000, 2000000, 4000000, 8000000]
    default: 1000000

  etekmicro,line-feed-cycles:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: PWM clock cycles of darkness between one grid and the next.
    enum: [4, 8, 12, 16]
    default: 4

  etekmicro,segment-blanking:
    $ref: /schemas/types.yaml#/definitions/string
    description: Strength of the circuit against ghosting on the segment lines.
    enum: ['off', weak, medium, strong]
    default: weak

  etekmicro,grid-blanking:
    $ref: /schemas/types.yaml#/definitions/string
    description: Strength of the circuit against ghosting on the grid lines.
    enum: ['off', weak, strong]
    default: 'off'

required:
  - compatible
  - reg

allOf:
  - $ref: etekmicro,panel-common.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: etekmicro,et6142
    then:
      properties:
        etekmicro,num-grids:
          maximum: 6
  - if:
      properties:
        compatible:
          contains:
            const: etekmicro,et6143
    then:
      properties:
        etekmicro,num-grids:
          maximum: 10
        etekmicro,pwm-clock-hz: false
  # Grids from 12 on need a second chip.
  - if:
      properties:
        reg:
          maxItems: 1
    then:
      patternProperties:
        '^digits(-.+)?$':
          patternProperties:
            '^digit@':
              properties:
                segments:
                  $ref: '#/$defs/first-chip'
      properties:
        pixels:
          properties:
            etekmicro,cells:
              $ref: '#/$defs/first-chip'
        leds:
          patternProperties:
            'led@':
              properties:
                reg:
                  $ref: '#/$defs/first-chip'
              patternProperties:
                '^led@':
                  properties:
                    reg:
                      $ref: '#/$defs/first-chip'

unevaluatedProperties: false

$defs:
  first-chip:
    items:
      items:
        - enum: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0xff]
        - description: any segment

  # The budget of each chip's best package, its QFN. A higher one is valid,
  # but a bright picture can then overheat the chip.
  et6142-best-budget:
    maximum: 235000
  et6143-best-budget:
    maximum: 260000
  et6144-best-budget:
    maximum: 290000

examples:
  - |
    #include <dt-bindings/leds/common.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        led-controller@32 {
            compatible = "etekmicro,et6144";
            reg = <0x32>;
            label = "display";
            led-max-microamp = <20000>;
            etekmicro,num-grids = <3>;
            etekmicro,pwm-clock-hz = <2000000>;
            etekmicro,grid-blanking = "weak";

            digits {
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>, <0 7>;
                };
            };

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@1,0 {
                    reg = <1 0>;
                    function = LED_FUNCTION_POWER;
                    default-state = "on";
                };

                multi-led@2,0 {
                    reg = <2 0>;
                    color = <LED_COLOR_ID_RGB>;
                    function = LED_FUNCTION_STATUS;
                    #address-cells = <2>;
                    #size-cells = <0>;

                    led@2,0 {
                        reg = <2 0>;
                        color = <LED_COLOR_ID_RED>;
                    };

                    led@2,1 {
                        reg = <2 1>;
                        color = <LED_COLOR_ID_GREEN>;
                    };

                    led@2,2 {
                        reg = <2 2>;
                        color = <LED_COLOR_ID_BLUE>;
                    };
                };
            };
        };
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        led-controller@32 {
            compatible = "etekmicro,et6142";
            reg = <0x32>, <0x33>;
            rotation = <90>;
            etekmicro,num-grids = <2>;
            etekmicro,total-max-microamp = <100000>;

            /* Grids 2 and 3 are the second chip's. */
            pixels {
                etekmicro,width = <4>;
                etekmicro,cells = <0 0>, <0 1>, <2 0>, <2 1>,
                                  <1 0>, <1 1>, <3 0>, <0xff 0xff>;
            };
        };
    };
