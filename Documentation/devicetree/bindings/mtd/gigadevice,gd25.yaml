# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/mtd/gigadevice,gd25.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: GigaDevice GD25 SPI NOR flash

maintainers:
  - spi-nor-gd25 maintainers <maintainers@spi-nor-gd25.invalid>

description:
  Serial NOR flash with block protection, lockable security registers and, on
  most parts, a unique ID of 64 or 128 bits. The security registers, laid end to
  end, are the "user-otp" region; the unique ID is the "factory-otp" region.
  Properties shared with "jedec,spi-nor" have the same meaning here.

select:
  properties:
    compatible:
      contains:
        pattern: "^gigadevice,gd25(lb32e|lq(128|255e|64e)|q(16|32|64)[bce]|q127c|q128[ce]|q256e|ve16c)$"
  required:
    - compatible

properties:
  compatible:
    description:
      Generations of a part share its JEDEC ID, but differ in their status
      registers and one-time bits. Name the generation that is fitted.
    minItems: 1
    items:
      - enum:
          - gigadevice,gd25lb32e
          - gigadevice,gd25lq128
          - gigadevice,gd25lq255e
          - gigadevice,gd25lq64e
          - gigadevice,gd25q127c
          - gigadevice,gd25q128c
          - gigadevice,gd25q128e
          - gigadevice,gd25q16b
          - gigadevice,gd25q16c
          - gigadevice,gd25q16e
          - gigadevice,gd25q256e
          - gigadevice,gd25q32b
          - gigadevice,gd25q32c
          - gigadevice,gd25q32e
          - gigadevice,gd25q64b
          - gigadevice,gd25q64c
          - gigadevice,gd25q64e
          - gigadevice,gd25ve16c
      - const: jedec,spi-nor

  reg:
    maxItems: 1

  spi-cpha: true
  spi-cpol: true

  spi-rx-bus-width:
    enum: [1, 2, 4]

  spi-tx-bus-width:
    enum: [1, 2, 4]

  m25p,fast-read:
    type: boolean
    description:
      Use Fast Read (0Bh) on a single data line even at a clock rate that Read
      (03h) allows.

  broken-flash-reset:
    type: boolean
    description:
      A system reset does not reset the flash, so the boot ROM meets it in
      whatever mode it was left.

  no-wp:
    type: boolean
    description:
      WP# is unconnected or tied low. Setting SRP0 would then make the status
      registers read-only for good.

  reset-gpios:
    maxItems: 1
    description:
      The RESET# pin, active low. A reset clears all volatile state, including
      volatile locks that a bootloader set.

  vcc-supply:
    description: The supply on the VCC pin.

  gigadevice,qpi:
    type: boolean
    description:
      The board tolerates QPI (4-4-4) mode. Every kind of system reset also
      resets the flash or cuts its power, or the boot ROM does not need it.

  gigadevice,quad-program:
    type: boolean
    description:
      The controller can send a page program's data on four lines (1-1-4). Some
      controllers claim to, and write wrong data.

  gigadevice,volatile-status:
    type: boolean
    description:
      The stored status registers belong to the firmware. Quad enable and locks
      go to their volatile copy, which lasts until reset or power-off.

dependencies:
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]

required:
  - compatible
  - reg

allOf:
  - $ref: mtd.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - gigadevice,gd25lb32e
                - gigadevice,gd25lq128
                - gigadevice,gd25lq255e
                - gigadevice,gd25lq64e
                - gigadevice,gd25q128c
    then:
      properties:
        gigadevice,qpi: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - gigadevice,gd25q16b
              - gigadevice,gd25q32b
              - gigadevice,gd25q64b
    then:
      properties:
        gigadevice,volatile-status: false

  - if:
      required:
        - gigadevice,quad-program
    then:
      properties:
        spi-tx-bus-width:
          const: 4
      required:
        - spi-tx-bus-width

  - if:
      required:
        - gigadevice,qpi
    then:
      properties:
        broken-flash-reset: false
        spi-rx-bus-width:
          const: 4
        spi-tx-bus-width:
          const: 4
      required:
        - spi-rx-bus-width
        - spi-tx-bus-width

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        flash@0 {
            compatible = "gigadevice,gd25lq255e";
            reg = <0>;
            spi-max-frequency = <133000000>;
            spi-rx-bus-width = <4>;
            spi-tx-bus-width = <4>;
            reset-gpios = <&gpio 12 GPIO_ACTIVE_LOW>;
            vcc-supply = <&reg_1v8>;
            gigadevice,qpi;
        };
    };
...
