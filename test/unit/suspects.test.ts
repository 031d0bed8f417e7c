import { Edid } from '../../server/src/core/edid';
import { templateEdid } from '../../server/src/core/edits/templates';
import { assertSkipsHideNothing } from '../support/rules';

const VALUES = [0x00, 0x01, 0x02, 0x04, 0x0a, 0x10, 0x20, 0x3f, 0x7f, 0x80, 0xf0, 0xff];

describe('the quick tests that let rules skip a record', () => {
  for (const template of ['hdmi-4k-hdr', 'laptop']) {
    it(`hide no finding when any one byte of the ${template} template changes`, () => {
      const original = templateEdid(template);
      for (let at = 0; at < original.length; at++) {
        for (const value of VALUES) assertSkipsHideNothing(new Edid(original.slice().fill(value, at, at + 1)));
      }
    });
  }
});
