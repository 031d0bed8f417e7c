import {
  choice,
  figure,
  flag,
  group,
  keyInside,
  list,
  number,
  numberChoice,
  pair,
  PERCENT,
  POSITIVE,
  required,
  SIGNED,
  table,
  text,
  whole,
  type Key,
  type ValueOf,
} from './shapes';

const polarity = (help: string): Key<'positive' | 'negative'> =>
  choice(help, { positive: 'Active high', negative: 'Active low' });

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the keys are the type
function axis(help: string, unit: string) {
  return group(help, {
    total: figure('The whole period: active plus blanking.', unit, whole(1, 131072)),
    active: figure('The part of the period that carries the picture.', unit, whole(1, 65535)),
    blanking: figure('Front porch, sync and back porch together.', unit, whole(0, 65535)),
    front_porch: figure('From the end of the picture to the sync pulse.', unit, whole(0, 65535)),
    sync: figure('The width of the sync pulse.', unit, whole(0, 65535)),
    back_porch: figure(
      'From the end of the sync pulse to the picture. Where a datasheet counts the pulse in, take it off.',
      unit,
      whole(0, 65535),
    ),
    polarity: polarity('The level of the sync pulse.'),
  });
}

const MODE_KEYS = {
  frame_rate_hz: figure('Frames each second.', 'Hz', POSITIVE),
  clock_mhz: figure('The pixel clock, of one channel for LVDS.', 'MHz', POSITIVE),
  horizontal: axis('One line, in clocks of one channel.', 'clocks'),
  vertical: axis('One frame, in lines.', 'lines'),
  interlaced: flag(
    'A frame is sent as two fields. The figures still count whole frames, as in a modeline: 1080i at 60 fields a second has 1125 lines and a frame rate of 30.',
  ),
};

const MODE = group('One further mode.', { name: text('What the datasheet calls it.'), ...MODE_KEYS });

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the keys are the type
function colourPoint(help: string) {
  const range = { least: 0, most: 1 };
  return group(help, { x: figure('CIE 1931 x.', undefined, range), y: figure('CIE 1931 y.', undefined, range) });
}

const angle = (side: string): Key<ValueOf<ReturnType<typeof figure>>> =>
  figure(`From the normal towards ${side}.`, '°', { least: 0, most: 90 });

const PIN = group('One pin.', {
  pin: required(number('Its number, from 1.', whole(1, 1000))),
  name: required(text('Its signal. The halves of a differential pair end in + and -, or in P and N.')),
  description: text('What it does.'),
});

const RAIL = group('One supply.', {
  name: required(
    text('Its name, such as IOVCC. In a device tree it becomes iovcc-supply.', {
      test: /^[A-Za-z][A-Za-z0-9_-]{0,23}$/,
      help: 'a short name such as IOVCC',
    }),
  ),
  voltage_v: figure('Its voltage.', 'V', SIGNED),
  current_ma: figure('What the panel draws from it.', 'mA'),
  delay_ms: figure('From switching it on to the next rail, or after the last one to the reset pulse.', 'ms'),
});

export const STEP_MEANINGS = {
  'power-rise': 'The supply rises',
  'power-to-video': 'From power on to valid video',
  'power-to-hpd': 'From power on to HPD high',
  'power-to-backlight': 'From power on to backlight on',
  'video-to-picture': 'From valid video to the picture',
  'video-to-backlight': 'From valid video to backlight on',
  'backlight-off-to-video-off': 'From backlight off to the end of video',
  'backlight-off-to-power-off': 'From backlight off to power off',
  'video-off-to-power-off': 'From the end of video to power off',
  'power-fall': 'The supply falls',
  'power-off': 'The supply stays off',
  other: 'Nothing that a panel driver waits for',
};
const STEP_MEANING = choice('What the step lies between.', STEP_MEANINGS);

const stepTable = <Item>(help: string, item: Key<Item>): ReturnType<typeof table<Item>> =>
  table(help, /^[A-Za-z][A-Za-z0-9_-]{0,23}$/, 'a short name such as T1', item);

/** The one definition of the format: validation, completion, hover, the JSON Schema and the reference come from it. */
export const PANEL_SPEC = group("A panel's datasheet as data.", {
  panel_spec: required(
    numberChoice('Marks the file as a panel spec, and gives the version of the format.', { 1: 'Version 1' }),
  ),
  manufacturer: text("Who makes the panel. Three capitals also serve as a built EDID's vendor ID."),
  model: required(text('The model name.')),
  revision: text('The hardware or datasheet revision that the figures come from.'),
  edid: text("The panel's EDID file, in any form, as a path from this file's folder."),
  board: text("A device tree, driver or modeline that drives the panel, as a path from this file's folder."),
  board_timing: text("The symbol or node of the panel's timing, where the board file has several."),
  identity: group('How the panel names itself in its EDID.', {
    vendor_id: text('The PNP ID of the maker.', { test: /^[A-Z]{3}$/, help: 'three capital letters' }),
    product_code: number(
      'The product code, such as 0x405c. Linux finds a panel by it and the vendor ID.',
      whole(0, 0xffff),
    ),
    year: number('The year of manufacture.', whole(1990, 2245)),
    week: number('The week of manufacture.', whole(1, 54)),
    name: text('The name in the EDID, where it is not the model.', {
      test: /^[ -~]{1,13}$/,
      help: 'up to 13 ASCII characters',
    }),
  }),
  display: required(
    group('The picture.', {
      resolution: required(pair('Pixels across and down, of the whole panel.', 'pixels', whole(1, 65535))),
      active_area_mm: pair('The width and height of the picture.', 'mm'),
      diagonal_mm: figure('The diagonal of the picture.', 'mm', POSITIVE),
      pixel_pitch_mm: pair('From one whole pixel to the next, across and down.', 'mm'),
      bits_per_color: numberChoice('Bits that the interface carries for each of red, green and blue.', {
        6: '262,144 colours',
        8: '16.7 million colours',
        10: '1.07 billion colours',
        12: '68.7 billion colours',
        14: '14 bits',
        16: '16 bits',
      }),
      technology: text('The kind of cell, such as TN, IPS or OLED.'),
      mode: choice('What an undriven pixel shows.', { 'normally-black': 'Dark', 'normally-white': 'Bright' }),
      pixel_layout: text('How the subpixels are arranged, such as RGB vertical stripe.'),
      surface: choice('The finish of the front.', { glare: 'Glossy', 'anti-glare': 'Matt' }),
    }),
  ),
  interface: group('How the picture gets to the panel.', {
    type: choice('The kind of link.', {
      lvds: 'LVDS (FPD-Link, OpenLDI)',
      edp: 'Embedded DisplayPort',
      dsi: 'MIPI DSI',
      rgb: 'Parallel RGB (DPI, TTL)',
    }),
    version: text("The version of the link's standard, such as 1.2."),
    channels: numberChoice('LVDS: how many channels share the pixels of a line. Timing is that of one.', {
      1: 'Single channel',
      2: 'Odd and even pixels',
      4: 'Four channels',
    }),
    data_mapping: choice('LVDS: the order of the bits on the data pairs, by its name in Linux.', {
      'jeida-18': '6 bits on three pairs',
      'jeida-24': '8 bits, the lowest two on the fourth pair',
      'vesa-24': '8 bits, the highest two on the fourth pair',
      'jeida-30': '10 bits, the lowest two on the fifth pair',
      'vesa-30': '10 bits, the highest two on the fifth pair',
    }),
    lanes: number('eDP and DSI: the number of data lanes.', whole(1, 8)),
    lane_rate_gbps: figure('eDP and DSI: the bit rate of one lane, such as 1.62, 2.7 or 5.4.', 'Gbit/s', POSITIVE),
    dsc_bits_per_pixel: number('eDP and DSI: bits a pixel after Display Stream Compression.', { least: 6, most: 48 }),
    dsi_mode: choice('DSI: how frames are sent.', {
      burst: 'Video mode, each line in a burst',
      'sync-pulse': 'Video mode with sync pulses',
      'sync-event': 'Video mode with sync events',
      command: "Command mode, to the panel's own memory",
    }),
    dsi_clock: choice('DSI: whether the clock lane may rest between packets.', {
      continuous: 'It must keep running',
      'non-continuous': 'It may rest',
    }),
    bus_width: numberChoice('Parallel RGB: the number of data lines.', { 16: 'RGB565', 18: 'RGB666', 24: 'RGB888' }),
    sample_edge: choice('Parallel RGB: the clock edge on which the panel reads the data.', {
      rising: 'Low to high',
      falling: 'High to low',
    }),
    de_polarity: polarity('The level of data enable during the picture.'),
    differential_mv: figure('The swing that the receiver needs on a data pair.', 'mV'),
    common_mode_v: figure('The common-mode voltage of a data pair.', 'V', SIGNED),
    aux_differential_mv: figure('eDP: the swing on the AUX pair.', 'mV'),
    hpd_v: figure('eDP: the high level of hot-plug detect.', 'V'),
  }),
  timing: group("The panel's main mode. For LVDS it is per channel, as datasheets print it.", {
    ...MODE_KEYS,
    de_only: flag('The panel follows data enable alone, so any split of the blanking into porches will do.'),
    modes: list(
      'Further modes, such as one at 40 Hz. A direction that a mode leaves out is that of the main mode.',
      MODE,
    ),
  }),
  optical: group('What the picture measures.', {
    luminance_nits: figure('White at full backlight.', 'cd/m²'),
    uniformity_5_points: figure('The brightest of five points over the dimmest.'),
    uniformity_13_points: figure('The brightest of thirteen points over the dimmest.'),
    contrast_ratio: figure('White over black: 800 for 800:1.'),
    crosstalk_percent: figure('How much a dark area changes the grey beside it.', '%', PERCENT),
    response_time_ms: figure('Rise and fall together.', 'ms'),
    viewing_angle_deg: group('How far off axis the contrast stays above 10.', {
      left: angle('the left'),
      right: angle('the right'),
      up: angle('the top'),
      down: angle('the bottom'),
    }),
    gamma: figure('The exponent of the tone curve.', undefined, { least: 1, most: 3.54 }),
    ntsc_percent: figure("The gamut's area against that of NTSC, in CIE 1931.", '%', { least: 0, most: 200 }),
    srgb_percent: figure("The gamut's area against that of sRGB, in CIE 1931.", '%', { least: 0, most: 300 }),
    chromaticity: group('The colour of the primaries and of white.', {
      red: colourPoint('The red primary.'),
      green: colourPoint('The green primary.'),
      blue: colourPoint('The blue primary.'),
      white: colourPoint('The white point.'),
    }),
  }),
  mechanical: group('The outline of the module.', {
    width_mm: figure("Along the picture's lines.", 'mm'),
    height_mm: figure("Across the picture's lines.", 'mm'),
    thickness_mm: figure('At the thickest place.', 'mm'),
    glass_thickness_mm: figure('Of one sheet of glass.', 'mm'),
    weight_g: figure('Of the whole module.', 'g'),
  }),
  power: group('The supply of the logic.', {
    total_w: figure('Logic and backlight together.', 'W'),
    vdd_v: figure('The logic supply.', 'V'),
    logic_w: figure('What the logic draws.', 'W'),
    logic_ma: figure('The current of the logic supply.', 'mA'),
    inrush_ma: figure('The peak current at power-on.', 'mA'),
    ripple_mv: figure('The ripple allowed on the logic supply, peak to peak.', 'mV'),
    rails: list('The supplies of a panel that has several, in the order of switching on.', RAIL),
  }),
  backlight: group('The backlight and its driver.', {
    power_w: figure('What the backlight draws.', 'W'),
    supply_v: figure("The LED driver's supply.", 'V'),
    led_forward_v: figure('The forward voltage of an LED, or of a string where the board drives it.', 'V'),
    led_current_ma: figure('The forward current of the LEDs.', 'mA'),
    life_hours: figure('Until the luminance has halved.', 'hours'),
    pwm_hz: figure('The frequency of the dimming input.', 'Hz'),
    duty_percent: figure('The duty of the dimming input.', '%', PERCENT),
    enable_high_v: figure('The high level of the enable input.', 'V'),
    enable_low_v: figure('The low level of the enable input.', 'V', SIGNED),
    pwm_high_v: figure('The high level of the dimming input.', 'V'),
    pwm_low_v: figure('The low level of the dimming input.', 'V', SIGNED),
  }),
  touch: group('The touch sensor, if the module has one.', {
    technology: text('Such as projected capacitive.'),
    interface: choice('How it reports.', { i2c: 'I²C', spi: 'SPI', usb: 'USB', analog: 'Resistive wires' }),
    controller: text('The part number of its controller.'),
    points: number('How many touches it tells apart.', whole(1, 256)),
    active_area_mm: pair('The width and height that sense.', 'mm'),
    report_rate_hz: figure('Reports each second.', 'Hz'),
    supply_v: figure('Its supply.', 'V'),
    power_mw: figure('What it draws while active.', 'mW'),
  }),
  environment: group('The climate that the module stands.', {
    operating_c: figure('The temperature in use.', '°C', SIGNED),
    storage_c: figure('The temperature in storage.', '°C', SIGNED),
    operating_humidity_percent: figure('The relative humidity in use.', '%', PERCENT),
    storage_humidity_percent: figure('The relative humidity in storage.', '%', PERCENT),
  }),
  absolute_ratings: group('Limits beyond which the module may be damaged.', {
    vdd_v: figure('On the logic supply.', 'V', SIGNED),
    signal_v: figure("On the backlight's enable and dimming inputs.", 'V', SIGNED),
    backlight_supply_v: figure("On the LED driver's supply.", 'V', SIGNED),
    led_current_ma: figure('Through the LEDs.', 'mA'),
    touch_supply_v: figure("On the touch sensor's supply.", 'V', SIGNED),
  }),
  connector: group('The signal connector.', {
    manufacturer: text('Who makes it.'),
    part: text('Its part number.'),
    mating_part: text("The part number of the cable's plug."),
    pin_count: number('How many pins it has.', whole(1, 1000)),
    pins: list('The pin table.', PIN),
  }),
  power_sequence: group('The order and delays of switching on and off.', {
    scheme: choice('Whose numbering the steps follow.', {
      edp: "T1 to T12 have the eDP standard's meaning, so driver delays can be worked out",
      vendor: "The datasheet's own",
    }),
    steps_ms: stepTable('Each step by its name in the datasheet.', figure('How long the step takes.', 'ms')),
    meanings: stepTable('What each of steps_ms means, so that driver delays can be worked out.', STEP_MEANING),
    reset: group('The pulse on the reset line, once the supplies are up.', {
      polarity: polarity('The level that holds the panel in reset. Most are active low.'),
      pulse_ms: figure('How long the panel is held in reset.', 'ms'),
      wait_ms: figure('From the end of the pulse to the first command, or to video.', 'ms'),
    }),
    init_commands: text(
      "DSI: what is sent after the reset. After a |, paste a table with a command on each line (B9 FF 83 94, delay 120), a device tree's byte list or a vendor's C.",
    ),
    exit_commands: text('DSI: what is sent before power off, written like init_commands.'),
  }),
  notes: text('Anything else worth keeping.'),
});

/** The valid values of a spec. What is absent or invalid is left out. */
export type Panel = ValueOf<typeof PANEL_SPEC>;
export type PanelMode = ValueOf<typeof MODE>;
export type Axis = NonNullable<PanelMode['horizontal']>;
export type Pin = ValueOf<typeof PIN>;
export type Rail = ValueOf<typeof RAIL>;
export type StepMeaning = ValueOf<typeof STEP_MEANING>;
export type InterfaceType = NonNullable<NonNullable<Panel['interface']>['type']>;

export const COLOURS = ['red', 'green', 'blue', 'white'] as const;
export type Colour = (typeof COLOURS)[number];

/** The definition of the key at a path such as `connector.pins[3].name`. */
export function keyAt(path: string): Key | undefined {
  const names = path.split(/[.[\]]+/).filter(Boolean);
  return names.reduce<Key | undefined>((key, name) => key && keyInside(key, name), PANEL_SPEC);
}
