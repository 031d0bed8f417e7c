import { LIMITS } from '../../support/pdf';
import { itReads, range } from './support';

const _ = undefined;
const summary = (...rows) => ['Item|Specification', ...rows];
const SIZE = summary('Resolution|800 x 480');
const FULL_HD = summary('Resolution|1920 x 1080', 'Interface|LVDS');
const timing = (...rows) => ['2. Timing Characteristics', [LIMITS, ...rows]];
const typical = (name, value, unit = 'clocks') => `${name}|-|-|${value}|-|${unit}`;
const line = (...rows) =>
  timing(typical('H total', 1000), typical('H front porch', 140), typical('H pulse width', 20), ...rows);
const pins = (...names) => [
  '3. Pin Assignment',
  ['Pin|Symbol|Function', ...['VDD', 'VDD', 'GND', 'GND', ...names].map((name, at) => `${at + 1}|${name}|-`)],
];
const pairs = (...names) => names.flatMap((name) => [`${name}P`, `${name}N`]);
const H = 'timing.horizontal';

describe("a datasheet's traps", () => {
  itReads({
    'a back porch that includes the sync pulse': [
      [SIZE, ...line(typical('H back porch', 60))],
      { [`${H}.back_porch`]: range(_, 40) },
    ],
    'a blanking that ends at the picture': [
      [SIZE, ...line(typical('H blanking', 60))],
      { [`${H}.back_porch`]: range(_, 40), [`${H}.blanking`]: _ },
    ],
    'a symbol of the blanking that is the back porch': [
      [SIZE, ...line('HSD|thb|30|40|50|clocks')],
      { [`${H}.back_porch`]: range(30, 40, 50), [`${H}.blanking`]: _ },
    ],
    'a start of the picture, with no sync pulse and no total': [
      [SIZE, ...timing(typical('Horizontal start point (HS+HBP)', 24), typical('Horizontal front porch', 30))],
      { [`${H}.blanking`]: range(_, 54), [`${H}.back_porch`]: _ },
    ],
    'a blanking that is named as a sum': [
      [
        SIZE,
        ...timing('HS Width + Back Porch + Front Porch|-|130|160|190|clocks', 'VSD blanking|tvb+tvfp|10|35|200|H'),
      ],
      { [`${H}.blanking`]: range(130, 160, 190), 'timing.vertical.blanking': range(10, 35, 200) },
    ],
    'a total under the name of the picture': [
      [
        SIZE,
        '2. Timing',
        ['Signal|Item|Min.|Typ.|Max.', 'Vertical Active Display Term|Total|500|525|650', '^|Display|480|480|480'],
      ],
      { 'timing.vertical': { total: range(500, 525, 650), active: 480 } },
    ],
    'a pulse of DE, which is the picture': [
      [
        SIZE,
        ...timing(typical('DE period', 1000), typical('DE pulse width', 800), typical('DE frame width', 480, 'lines')),
      ],
      { [H]: { total: range(_, 1000), active: 800 }, 'timing.vertical': { active: 480 } },
    ],
    "a controller's mode for half the width": [
      [
        SIZE,
        ...timing(
          typical('H total', 520),
          typical('H active', 400),
          typical('H total', 1000),
          typical('H active', 800),
        ),
      ],
      { [H]: { total: range(_, 1000), active: 800 } },
    ],
    'a clock that is given as its period': [
      [
        SIZE,
        ...timing(typical('Clock period', 32, 'ns'), 'H total|t3|-|1000 x t5|-|-', typical('V total', 525, 'lines')),
      ],
      { 'timing.clock_mhz': range(_, 31.25) },
    ],
    "the whole line beside one channel's clock": [
      [
        FULL_HD,
        ...timing(
          typical('Clock frequency', 74.25, 'MHz'),
          typical('H total', 2200),
          typical('V total', 1125, 'lines'),
        ),
      ],
      { [H]: { total: range(_, 1100), active: 960 }, 'timing.clock_mhz': range(_, 74.25), 'interface.channels': 2 },
    ],
    'a porch in byte clocks': [[SIZE, ...timing(typical('Horizontal front porch', 96, 'ByteClock'))], { timing: _ }],
    'a size in pixels under the name of the area': [
      [summary('Resolution|800 x 480', 'Active area|800 x 480')],
      { 'display.active_area_mm': _ },
    ],
    'a diagonal in centimetres beside the area': [
      [['Item|Specification|Unit', 'Resolution|800 x 480|-', 'Active area|152.4 x 91.44 (17.8cm/7 inch)|mm']],
      { 'display.active_area_mm': [152.4, 91.44] },
    ],
    'three dots to the pixel': [[summary('Resolution|720 x 3 (RGB) x 1280')], { 'display.resolution': [720, 1280] }],
    'TTL for parallel RGB': [[summary('Resolution|800 x 480', 'Interface|TTL')], { 'interface.type': 'rgb' }],
    'lanes that only the pins give': [
      [SIZE, ...pins(...pairs('MIPI_D0', 'MIPI_D1'), 'MIPI-CLKP', 'MIPI_CLKN')],
      { interface: { type: 'dsi', lanes: 2 } },
    ],
    'a depth that only the pins give': [
      [SIZE, ...pins(...pairs('RXIN0', 'RXIN1', 'RXIN2', 'RXCLK'))],
      { 'interface.channels': 1, 'display.bits_per_color': 6 },
    ],
    'the clock edge and a polarity in words': [
      [
        summary('Resolution|800 x 480', 'Interface|Parallel RGB'),
        'Data is latched at the falling edge of DCLK.',
        'HSYNC is active low.',
      ],
      { 'interface.sample_edge': 'falling', [`${H}.polarity`]: 'negative' },
    ],
    "a bare backlight's luminance and voltage": [
      [
        SIZE,
        '4. Backlight Characteristics',
        [LIMITS, 'Luminance|Lv|2000|2400|-|cd/m2', 'Supply voltage|V|9|9.6|10.2|V'],
      ],
      { optical: _, power: _ },
    ],
    "the voltage of an LED, which is not the backlight's supply": [
      [SIZE, [LIMITS, 'LED Voltage|VLED|-|2.9|3.2|V']],
      { backlight: { led_forward_v: range(_, 2.9, 3.2) } },
    ],
    'a name that was copied from the other axis': [
      [
        SIZE,
        ...timing('V display area|tvd|-|480|-|lines', 'V period|tv|-|530|-|lines', 'H front porch|tvfp|-|12|-|lines'),
      ],
      { 'timing.vertical.front_porch': range(_, 12), [H]: _ },
    ],
    'a contrast whose condition speaks of the viewing angle': [
      [
        SIZE,
        [
          'Item|Condition|Min.|Typ.|Max.',
          'Contrast ratio|Normal viewing angle|600|850|-',
          'Viewing angle|CR|120|140|-',
        ],
      ],
      { 'optical.contrast_ratio': range(600, 850) },
    ],
    'a summary with numbered rows': [
      [
        [
          'No.|Item|Specification',
          '1|Resolution|800 x 480',
          '2|Display mode|Normally Black',
          '3|Panel power consumption|0.7W (Typ.)',
          '4|Backlight power consumption|2.2W (Typ.)',
        ],
      ],
      { 'display.mode': 'normally-black', power: { logic_w: range(_, 0.7) }, backlight: { power_w: range(_, 2.2) } },
    ],
    'a pitch whose sign is lost, and a response as rise and decay': [
      [summary('Dot pitch|0.060mm 0.180mm'), [LIMITS, 'Rise Time + Decay Time|-|-|-|45|ms']],
      { 'display.pixel_pitch_mm': [0.18, 0.18], 'optical.response_time_ms': range(_, _, 45) },
    ],
    'an I/O supply beside a data enable, which is no sign of DSI': [
      [SIZE, ...pins('VDDI', 'DE', ...pairs('DCLK', 'D0', 'D1'))],
      { 'interface.type': _ },
    ],
    'a pin table with no head': [
      [SIZE, '3. Pin Assignment', pins(...pairs('RXIN0', 'RXIN1', 'RXIN2', 'RXCLK'))[1].slice(1)],
      { 'interface.type': 'lvds' },
    ],
    'a model with a remark after its name': [['Model (Description): ZX0704122Z', SIZE], { model: 'ZX0704122Z' }],
    'a maker in a sentence about the warranty': [
      [SIZE, 'Innolux gives no warranty for the glass.'],
      { manufacturer: _ },
    ],
  });
});
