import assert from 'node:assert/strict';
import { LIMITS, overprinted, SUMMARY, table, TIMING, watermark } from '../../support/pdf';
import { importDrawn, itReads, range } from './support';

const _ = undefined;
const SIZE = ['Item|Specification', 'Resolution|800 x 480'];
const HEADING = '2. Timing Characteristics';
const TOTAL = 'timing.horizontal.total';

describe("the tables of a PDF's page", () => {
  itReads({
    'gives a name that spans rows to each of them': [
      [
        SIZE,
        HEADING,
        ['Item|<|Min.|Typ.|Max.|Unit', 'Horizontal|Period|900|1000|1200|clocks', '^|Front porch|10|40|90|^'],
      ],
      { [TOTAL]: range(900, 1000, 1200), 'timing.horizontal.front_porch': range(10, 40, 90) },
    ],
    'knows a column by its place where the others are empty': [
      [SIZE, HEADING, [LIMITS, 'Horizontal total|th|||1200|clocks', 'Vertical total|tv||525||lines']],
      { [TOTAL]: range(_, _, 1200), 'timing.vertical.total': range(_, 525) },
    ],
    'parts rows that are stacked in one cell': [
      [SIZE, HEADING, [LIMITS, 'Horizontal total\nVertical total|th\ntv|900\n500|1000\n525|1200\n650|clocks\nlines']],
      { [TOTAL]: range(900, 1000, 1200), 'timing.vertical.total': range(500, 525, 650) },
    ],
    'reads a table without rules': [
      [SIZE, HEADING, table(TIMING.slice(0, 3), { ruled: false })],
      { [TOTAL]: range(900, 1000, 1200) },
    ],
    'keeps apart two tables side by side': [
      [
        SIZE,
        HEADING,
        ['Item|Min|Typ|Max', 'H total|900|1000|1200'],
        table(['Item|Min|Typ|Max', 'V total|500|525|650'], { left: 320, beside: true }),
      ],
      { [TOTAL]: range(900, 1000, 1200), 'timing.vertical.total': range(500, 525, 650) },
    ],
    'joins limits that have a row each': [
      [
        SIZE,
        HEADING,
        ['Item|<|Min.|Typ.|Max.|Unit', 'HSYNC pulse width|Min.|2|<|<|DCLK', '^|Typ.|-|<|<|^', '^|Max.|90|<|<|^'],
      ],
      { 'timing.horizontal.sync': range(2, _, 90) },
    ],
    'takes the first of two buses that share each column': [
      [
        SIZE,
        HEADING,
        [
          'Item|Min|<|Typ|<|Max|<|Unit',
          '^|24 bit|8 bit|24 bit|8 bit|24 bit|8 bit|^',
          'Clock frequency|-|-|31.5|94.5|40|120|MHz',
          'Horizontal total|-|-|1000|3000|1200|3600|clocks',
        ],
      ],
      { [TOTAL]: range(_, 1000, 1200), 'timing.clock_mhz': range(_, 31.5, 40) },
    ],
    'passes over a watermark, and reads overprinted type once': [
      [watermark('Confidential 2024'), overprinted('Resolution: 800 x 480'), HEADING, TIMING],
      { 'display.resolution': [800, 480], [TOTAL]: range(900, 1000, 1200) },
    ],
    'reads full-width digits and Japanese names': [
      [
        ['項目|仕様', '画素構成|８００×４８０'],
        HEADING,
        ['項目|最小|標準|最大', '水平 周期|900|1000|1200', '水平 バックポーチ|-|46|-'],
      ],
      {
        'display.resolution': [800, 480],
        [TOTAL]: range(900, 1000, 1200),
        'timing.horizontal.back_porch': range(_, 46),
      },
    ],
    'reads a name that is spread over its cell': [
      [['Item|Specification', '分     辨     率|800 x 480']],
      { 'display.resolution': [800, 480] },
    ],
    'reads a head in two languages': [
      [SIZE, ['项目|Min 最小|Typ.中间|Max 最大|单位', '电源电压 VDD|3.0|3.3|3.6|V']],
      { 'power.vdd_v': range(3, 3.3, 3.6) },
    ],
    'reads a range in one cell': [
      [SIZE, ['Item|Rating|Unit', 'Storage temperature|-30 to +70|°C']],
      { 'environment.storage_c': range(-30, _, 70) },
    ],
    'reads a resolution in two rows': [
      [['Item|<|Specification|Unit', 'Resolution|Horizontal|1280|pixel', '^|Vertical|800|pixel']],
      { 'display.resolution': [1280, 800] },
    ],
    'reads a numbered list': [
      [
        ['Item|Specification', 'Dot format|640x(R,G,B)(W)x480(H)'],
        '(2) Supply voltage : 3.3V',
        '(3) Brightness : 500 cd/m2',
      ],
      { 'display.resolution': [640, 480], 'power.vdd_v': range(_, 3.3), 'optical.luminance_nits': range(_, 500) },
    ],
    'reads the steps of a power sequence from two tables, in any order': [
      [
        SIZE,
        '3. Power Sequence',
        ['LED|Min|Max|Unit', 'T3|200|-|ms'],
        ['Logic|Min|Max|Unit', 'T1|0.5|10|ms', 'T2|0|50|ms'],
      ],
      { 'power_sequence.steps_ms': { T1: range(0.5, _, 10), T2: range(0, _, 50), T3: range(200) } },
    ],
    'reads all six periods from a list of settings': [
      [SIZE, 'HSA=10, HBP=40, HFP=30', 'VSA=2, VBP=14, VFP=16'],
      { 'timing.horizontal.sync': range(_, 10), 'timing.vertical.front_porch': range(_, 16) },
    ],
    'does not take the conditions of a measurement for a timing': [[SIZE, 'Measured at HBP=40, VBP=14'], { timing: _ }],
  });

  it('follows a table over a page, and notes the page and the box of each figure', async () => {
    const rest = ['Horizontal active|Symbol|Min.|Typ.|Max.|Unit', 'Vertical total|tv|500|525|650|lines'];
    const first = [rest[0].replace('Horizontal active', 'Item'), 'Horizontal active|thd|800|800|800|lines'];
    const { spec, figure } = await importDrawn(
      [...SUMMARY, HEADING, table(first)],
      [table([rest[0].replace(/Min.\|Typ.\|Max./, 'N/A.|N/A.|N/A.'), rest[1]])],
    );
    assert.deepEqual(spec.timing.vertical.total, range(500, 525, 650));
    const { page, box, isFromOcr } = figure('timing.vertical.total');
    assert.deepEqual([page, isFromOcr], [2, false]);
    assert.ok(box.left > 150 && box.right < 320 && box.top > 65 && box.bottom < 86, JSON.stringify(box));
  });
});
