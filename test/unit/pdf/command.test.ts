import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { PDFDocument, PDFName, PDFString } from 'pdf-lib';
import { parse } from 'yaml';
import { toHex } from '../../../server/src/core/bytes';
import { UserError } from '../../../server/src/core/errors';
import { Sheet } from '../../../server/src/pdf';
import { mutateFile, randomFrom } from '../../fuzz/mutate';
import { useCommand } from '../../support/command';
import { panelEdid, SEED } from '../../support/edids';
import { DIST, drawPdf, drawSheet, pictureOf, SUMMARY, table } from '../../support/pdf';
import { imported } from './support';

const hex = (value) => value.toString(16).toUpperCase().padStart(2, '0');

/** The table runs over four pages. */
function edidSheet(change = (rows) => rows) {
  const rows = change(
    [...panelEdid()].map((value, at) => `${hex(at)}|Field|${hex(value)}|${value.toString(2).padStart(8, '0')}`),
  );
  const pages = [0, 32, 64, 96].map((start) => [table(['Address|Name|Hex|Binary', ...rows.slice(start, start + 32)])]);
  return drawPdf([['Model Name: ZX116QA1', 'Appendix: EDID'], ...pages]);
}

async function changed(pdf, change) {
  const document = await PDFDocument.load(pdf);
  change(document);
  return document.save({ useObjectStreams: false });
}

describe('edid import of a PDF', () => {
  const { edid, write, path } = useCommand();
  const run = (bytes) => edid('import', write('sheet.bin', bytes), '--out-dir', 'out');
  const specOf = (model) => parse(readFileSync(path(`out/${model}.panel.yaml`), 'utf8'));

  it('gives a spec that checks clean and exports its mode', async () => {
    assert.equal(run(await drawSheet()).status, 0);
    assert.equal(edid('check', '--strict', 'out').status, 0);
    assert.match(
      edid('export', '--to', 'modeline', 'out/ZX070QA1.panel.yaml').out,
      / 31\.50* +800 \d+ \d+ 1000 +480 \d+ \d+ 525/,
    );
  });

  it('is what check advises, and writes into the current folder unless told otherwise', async () => {
    const sheet = write('sheet.pdf', await drawSheet());
    assert.match(edid('check', sheet).error, /"edid import"/);
    assert.equal(edid('import', sheet).status, 0);
    assert.ok(existsSync(path('ZX070QA1.panel.yaml')));
  });

  it('writes and links the EDID, which gives a resolution that no row states', async () => {
    assert.equal(run(await edidSheet()).status, 0);
    assert.equal(edid('decode', '--json', 'out/ZX116QA1.edid').json()[0].hex, toHex(panelEdid()));
    assert.deepEqual([specOf('ZX116QA1').edid, specOf('ZX116QA1').display.resolution], ['ZX116QA1.edid', [1366, 768]]);
  });

  it('fails on an EDID with lost rows, and does not link it', async () => {
    const { status, error } = run(await edidSheet((rows) => rows.filter((_, at) => at !== 0x36 && at !== 0x50)));
    assert.deepEqual([status, specOf('ZX116QA1').edid], [2, undefined]);
    assert.match(error, /page 3: error: The rows of EDID bytes 0x36 and 0x50 cannot be read/);
  });

  it('fails on an EDID that does not add up', async () => {
    const { status, error } = run(await edidSheet((rows) => rows.with(0x11, '11|Field|01|00000001')));
    assert.equal(status, 2);
    assert.match(error, /error: The EDID table does not add up/);
  });

  it('fails on a draft without a resolution', async () => {
    const { status, error } = run(await drawPdf([[table(['Item|Specification', 'Active Area|152.4 x 91.44 mm'])]]));
    assert.equal(status, 2);
    assert.match(error, /error: Left out display.resolution/);
  });

  const refused = {
    'a cut-off PDF': [async () => (await drawSheet()).subarray(0, 900), /cut off/],
    'an encrypted PDF': [
      async () =>
        changed(await drawSheet(), ({ context }) => {
          const key = PDFString.of('k'.repeat(32));
          context.trailerInfo.Encrypt = context.register(
            context.obj({ Filter: 'Standard', V: 1, R: 2, P: -4, O: key, U: key }),
          );
        }),
      /encrypted; open it with its password/,
    ],
    'too many pages': [() => drawPdf(Array(201).fill([])), /201 pages, and the limit is 200/],
    'a letter': [() => drawPdf([['Dear customer, your parcel is on its way.']]), /no panel's datasheet/],
    "a chip's datasheet": [
      () =>
        drawPdf([
          ['Serial flash memory'],
          [table(['Item|Symbol|Min|Typ|Max|Unit', 'Supply voltage|VCC|2.7|3.3|3.6|V'])],
        ]),
      /no panel's datasheet/,
    ],
    'a cut-off PNG': [async () => (await pictureOf(await drawSheet())).subarray(0, 200), /damaged or cut-off PNG/],
    'a PNG of too many pixels': [
      async () => {
        const png = Buffer.from(await pictureOf(await drawSheet(), { scale: 0.1 }));
        png.writeUInt32BE(900_000, 16);
        return png;
      },
      /900000 × 84 pixels, and the limit is 40 million/,
    ],
  };
  for (const [name, [make, cause]] of Object.entries(refused)) {
    it(`refuses ${name} with the cause, and writes nothing`, async () => {
      const { status, error } = run(await make());
      assert.match(error, cause);
      assert.deepEqual([status, error.trim().split('\n').length, existsSync(path('out'))], [2, 1, false]);
    });
  }

  it('reads a PDF whose script would never end', async () => {
    const pdf = await changed(await drawPdf([SUMMARY]), ({ catalog, context }) =>
      catalog.set(PDFName.of('OpenAction'), context.obj({ S: 'JavaScript', JS: PDFString.of('for (;;);') })),
    );
    assert.equal(run(pdf).status, 0);
  });
});

describe('a damaged PDF', () => {
  it('gives a draft or a cause, whatever is changed in it', async () => {
    const pdf = await changed(await drawSheet(), () => {});
    for (let seed = SEED; seed < SEED + 60; seed++)
      await imported(mutateFile(pdf, randomFrom(seed))).catch((error) => assert.ok(error instanceof UserError, error));
  });
});

describe('a sheet in its worker', () => {
  it('reports its progress, stops in the middle of OCR, and can be used again', async () => {
    const sheet = new Sheet(await drawSheet({ pictured: true }), DIST);
    const [stop, messages] = [new AbortController(), []];
    const onProgress = ({ message }) => messages.push(message) && /OCR/.test(message) && stop.abort();
    await assert.rejects(sheet.import({ onProgress, signal: stop.signal }), { name: 'AbortError' });
    assert.deepEqual(messages, ['Reading page 1 of 2', 'Reading page 2 of 2', 'Reading page 2 by OCR']);
    assert.equal((await sheet.pages()).length, 2);
    sheet.close();
  });
});
