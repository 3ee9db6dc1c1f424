# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/etekmicro,panel-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of ETEK LED matrix controllers

maintainers:
  - The etek-leds project <etek-leds@example.org>

description: |
  These controllers scan a matrix of LEDs, one grid (cathode line) at a time.
  A cell of the matrix is named by its grid and its segment (anode line), both
  counted from 0, so that <0 0> lies between the pins GRID1 and SEG1.

  One node may describe several chips of one kind. The scanned grids of each are
  then numbered on from those of the one before it.

  The node is itself an LED, whose brightness is that of the whole panel.

properties:
  label:
    description: Name of the whole panel. The default is the name of the chip.

  max-brightness:
    description:
      The default is the highest step that the chip, and its current limit,
      allow.
    minimum: 1
    maximum: 32

  default-brightness:
    description: Brightness at start. The default is max-brightness.
    maximum: 32

  color: false
  default-state: false
  function: false
  function-enumerator: false

  vdd-supply: true

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Degrees by which the panel is mounted counter-clockwise.
    enum: [0, 90, 180, 270]
    default: 0

  etekmicro,num-grids:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Number of grids that each chip scans, from its first one up.
    minimum: 1
    maximum: 12

  etekmicro,default-message:
    $ref: /schemas/types.yaml#/definitions/string
    description: Text on the digits at start, of at most 1024 bytes.
    pattern: '^[\s\S]{0,1024}$'

  digits:
    type: object
    description: The panel's own row of digits.
    additionalProperties: false

    properties:
      '#address-cells': true
      '#size-cells': true

    patternProperties:
      '^digit@[0-9a-f]+$': true

  pixels:
    type: object
    description: A rectangle of pixels. Its cells may also be LEDs.
    additionalProperties: false

    properties:
      etekmicro,width:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: Pixels in a row, before any rotation.
        minimum: 1
        maximum: 1024

      etekmicro,channels:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: Cells in a pixel. Three are red, green and blue.
        enum: [1, 3]
        default: 1

      etekmicro,cells:
        $ref: /schemas/types.yaml#/definitions/uint32-matrix
        description:
          Grid and segment of each channel, in whole rows from the top left.
          <0xff 0xff> stands where there is no LED.
        minItems: 1
        maxItems: 1024
        items:
          minItems: 2
          maxItems: 2
          oneOf:
            - items:
                - maximum: 23
                - maximum: 11
            - items:
                - const: 0xff
                - const: 0xff

    required:
      - etekmicro,width
      - etekmicro,cells

  leds:
    type: object
    description: Icons and other lights that stand alone.
    additionalProperties: false

    properties:
      '#address-cells':
        const: 2

      '#size-cells':
        const: 0

    patternProperties:
      '^led@[0-9a-f]+,[0-9a-f]+$':
        type: object
        unevaluatedProperties: false

        allOf:
          - $ref: '#/$defs/led'
          - $ref: '#/$defs/cell'
          - $ref: '#/$defs/cover'

      '^multi-led@[0-9a-f]+,[0-9a-f]+$':
        type: object
        description: Its reg is that of the first channel.
        unevaluatedProperties: false

        allOf:
          - $ref: '#/$defs/led'
          - $ref: '#/$defs/cell'
          - $ref: '#/$defs/cover'

        properties:
          # Not that whole schema, whose node names have one address cell.
          color:
            $ref: leds-class-multicolor.yaml#/properties/color

          '#address-cells':
            const: 2

          '#size-cells':
            const: 0

        patternProperties:
          '^led@[0-9a-f]+,[0-9a-f]+$':
            type: object
            additionalProperties: false

            allOf:
              - $ref: common.yaml#
              - $ref: '#/$defs/cell'

            properties:
              reg: true
              color: true
              max-brightness: true
              active-high: true

              default-intensity:
                description: The default is the highest that the channel has.
                maximum: 255

            required:
              - color

        required:
          - color

patternProperties:
  '^digits(-.+)?$':
    type: object
    description: A row of digits, all of 7 segments or all of 14.
    additionalProperties: true

    properties:
      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

    patternProperties:
      '^digit@[0-9a-f]+$':
        type: object
        additionalProperties: false

        properties:
          reg:
            description: Position from the left. None may be left out.
            minimum: 0
            maximum: 31

          segments:
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            description: |
              The cells of segments a to g, or of a to f, g1, g2 and h to m.
              One more cell may follow, which is the point of the digit.
              <0xff 0xff> stands for a segment or a point that has no LED.

                 --a--       ---a---
                f     b     f h i j b
                 --g--       -g1-g2-
                e     c     e k l m c
                 --d--       ---d---
            minItems: 7
            maxItems: 15
            items:
              minItems: 2
              maxItems: 2
              oneOf:
                - items:
                    - maximum: 23
                    - maximum: 11
                - items:
                    - const: 0xff
                    - const: 0xff

        required:
          - reg
          - segments

        oneOf:
          - properties:
              segments:
                minItems: 7
                maxItems: 8
          - properties:
              segments:
                minItems: 14
                maxItems: 15

  '^digits-.+$':
    type: object
    description:
      A field, which is a further row of digits, and an LED with a text of its
      own. While it has a text, it covers its cells. Its name is what follows
      the dash, unless it is named as an LED is. It starts on by default.
    unevaluatedProperties: false

    allOf:
      - $ref: '#/$defs/led'
      - $ref: '#/$defs/levels'

    properties:
      '#address-cells': true
      '#size-cells': true

      etekmicro,default-message:
        $ref: /schemas/types.yaml#/definitions/string
        description: Text on the field at start, of at most 1024 bytes.
        pattern: '^[\s\S]{0,1024}$'

    patternProperties:
      '^digit@[0-9a-f]+$': true

    required:
      - digit@0

dependencies:
  etekmicro,default-message: [digits]

allOf:
  - $ref: '#/$defs/led'
  - if:
      patternProperties:
        '^digits(-.+)?$': false
    then:
      dependencies:
        rotation: [pixels]
    else:
      properties:
        rotation:
          enum: [0, 180]

additionalProperties: true

$defs:
  led:
    description:
      An LED, less what these chips cannot do. The matrix fixes the polarity,
      its state cannot be read, and the bus is out of reach in a panic.
    $ref: common.yaml#

    properties:
      default-state:
        enum: ['on', 'off']

      retain-state-suspended:
        $ref: /schemas/types.yaml#/definitions/flag
        description:
          It stays as it is while the system is suspended, and the supply stays
          on.

      active-low: false
      default-intensity: false
      flash-max-microamp: false
      flash-max-timeout-us: false
      inactive-high-impedance: false
      led-sources: false
      panic-indicator: false

  levels:
    description: A part of the panel, with no current of its own.

    properties:
      max-brightness:
        minimum: 1
        maximum: 255

      default-brightness:
        maximum: 255

      led-max-microamp: false

  cell:
    description: A node that stands for one cell.
    $ref: '#/$defs/levels'

    properties:
      reg:
        description: Grid and segment.
        items:
          - items:
              - maximum: 23
              - maximum: 11

    required:
      - reg

  cover:
    properties:
      etekmicro,covers:
        $ref: /schemas/types.yaml#/definitions/flag
        description:
          While its brightness is above 0, the LED hides what other interfaces
          write to its cells. No cell may have two covers, be they such LEDs or
          fields.
