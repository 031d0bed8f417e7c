import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withChecksums, withRepeatsKept } from '../../server/src/core/checksums';
import { importDatasheet } from '../../server/src/core/datasheet';
import { diagnose, mend, parseTopic } from '../../server/src/core/diagnosis';
import { changeEdid, EdidDocument } from '../../server/src/core/document';
import { idleTail } from '../../server/src/core/damage';
import { Edid } from '../../server/src/core/edid';
import { applyEdit, structureOptions } from '../../server/src/core/jobs/apply';
import { JOBS } from '../../server/src/core/jobs';
import { templateEdid, TEMPLATES } from '../../server/src/core/edits/templates';
import { UserError } from '../../server/src/core/errors';
import { readFile } from '../../server/src/core/formats/read';
import { FORMS, writeForm } from '../../server/src/core/formats/write';
import { linuxView } from '../../server/src/core/linux';
import { diffEdids } from '../../server/src/core/present/diff';
import { explainByte } from '../../server/src/core/present/explain';
import { decodedJson } from '../../server/src/core/present/json';
import { linuxReport } from '../../server/src/core/present/linux-report';
import { reportLines } from '../../server/src/core/present/report';
import { reviewOf, withConfirmed } from '../../server/src/core/review';
import { importedSources, revised } from '../../server/src/core/review/revision';
import { readSources, withSources } from '../../server/src/core/review/sources';
import { checkEdid } from '../../server/src/core/rules/check';
import { applyFix } from '../../server/src/core/rules/side-effects';
import { buildEdid, checkSpec, draftSpec, EXPORT_TARGETS, exportPanel, parseSpec } from '../../server/src/core/spec';
import { FIXTURES, panelEdid, PANELS, ROOT } from '../support/edids';
import { assertSoundTree } from '../support/tree';
import { imported, SHEET } from '../unit/review/support';
import { BOARD_TARGETS } from './board-targets';
import { mutateEdid, mutateFile, randomFrom } from './mutate';

const filesIn = (folder, pattern) =>
  readdirSync(folder)
    .sort()
    .filter((name) => pattern.test(name))
    .map((name) => new Uint8Array(readFileSync(join(folder, name))));
const decode = (content) => new TextDecoder().decode(content);

/** A refusal with a message is a right answer to bad input. Any other exception is a fault. */
function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
}

/** Each template with all that can be added to it, one thing at a time, so that every kind of block is there to damage. */
function richEdids() {
  const add = (bytes, parent, kind) => unlessRefused(() => applyEdit(bytes, { op: 'add', parent, kind }).bytes) ?? [];
  const bare = [add(templateEdid('virtual'), '', 'displayid'), add(templateEdid('laptop'), '', 'cta')];
  bare.push(withChecksums(new Uint8Array(bare[0]).fill(0x20, 129, 130)));
  const grown = bare.flatMap((bytes) => {
    const edid = new Edid(bytes);
    return edid.blocks.flatMap((block) =>
      structureOptions(block).addable.flatMap(({ kind }) => add(bytes, block.path, kind)),
    );
  });
  return [...TEMPLATES.map(({ id }) => templateEdid(id)), ...grown];
}

export function fuzzTargets(moreEdids = []) {
  const forms = ['open', 'source'].flatMap((kind) => filesIn(join(FIXTURES, 'forms', kind), /(?<!\.expected)$/));
  const edids = [
    ...richEdids(),
    ...forms.flatMap((content) => readFile(content).dumps.map(({ bytes }) => bytes)),
    ...moreEdids,
  ];
  const files = [
    ...forms,
    ...FORMS.flatMap(({ id }) => [writeForm(id, panelEdid()), writeForm(id, templateEdid('hdmi-4k-hdr'))]),
  ];
  const specs = filesIn(join(ROOT, 'examples', 'panels'), /\.panel\.yaml$/);

  const targets = {
    decoder(random) {
      const original = random.pick(edids);
      const bytes = mutateEdid(original, random);
      const edid = new Edid(bytes);
      assertSoundTree(bytes);
      assert.doesNotMatch(JSON.stringify(decodedJson(edid, true)) + reportLines(edid).join(), /NaN|Infinity|\[object/);
      if (bytes.length) assert.ok(explainByte(edid, random.below(bytes.length)).fields.length);
      diffEdids(new Edid(original), edid);
      for (const finding of checkEdid(edid)) {
        assert.doesNotMatch(finding.message, /NaN|Infinity|\[object|\p{Cc}/u, finding.code);
        assert.ok(finding.offset >= 0 && finding.offset + finding.length <= bytes.length, finding.code);
        for (const fix of finding.fixes())
          assert.notDeepEqual(applyFix(bytes, fix), bytes, `${finding.code}: its fix changes nothing`);
      }
    },
    jobs(random) {
      const bytes = mutateEdid(random.pick(edids), random);
      const { id, inputs } = random.pick(JOBS);
      const values = Object.fromEntries(inputs.map(({ key, example }) => [key, example]));
      unlessRefused(() => applyEdit(bytes, { op: 'job', job: id, values }));
      const path = random.pick(new Edid(bytes).records).path;
      unlessRefused(() =>
        applyEdit(
          bytes,
          random.pick([
            { op: 'remove', path },
            { op: 'move', path, by: -1 },
          ]),
        ),
      );
    },
    readers(random) {
      const content = mutateFile(random.pick(files), random);
      const dedicated = random.below(3) === 0;
      const document = new EdidDocument(content, { dedicated });
      assert.ok(document.dumps.length || document.problems.length, 'neither an EDID nor a reason');
      assert.deepEqual(document.contentAfter([{ start: 0, end: 0, text: '' }]), content);
      document.dumps.forEach((dump, index) => {
        if (dump.bytes.length) dump.offsetAt(dump.spanOf(random.below(dump.bytes.length)).start);
        // Once its blocks add up, a few bytes after them are the file's own.
        if (!dump.sound || !dump.bytes.length || dump.bytes.length % 128) return;
        // No edit seals a base block that broke off, whose FF would then count extensions.
        if (idleTail(dump.bytes, 0)) return;
        const next = withRepeatsKept(dump.bytes, withChecksums(new Uint8Array(dump.bytes).fill(0x5a, 12, 16)));
        const edited = unlessRefused(() => changeEdid(document, dump, next).content);
        if (edited) assert.deepEqual(new EdidDocument(edited, { dedicated }).dumps[index].bytes, next);
      });
    },
    diagnoses(random) {
      const bytes = mutateEdid(random.pick(edids), random);
      const edid = new Edid(bytes);
      const topic = parseTopic(random.pick(['hdr', 'vrr', 'audio', 'colors', '3840x2160@60', '1920x1080']));
      const { verdict, causes, cautions } = diagnose(edid, topic);
      assert.doesNotMatch(JSON.stringify(linuxReport(linuxView(edid))), /NaN|Infinity|\[object/);
      assert.equal(verdict === 'offered', !causes.length);
      for (const { message } of [...causes, ...cautions])
        assert.doesNotMatch(message, /NaN|Infinity|undefined|\p{Cc}/u);
      const mended = unlessRefused(() => mend(bytes, topic, applyEdit).bytes);
      if (mended) assert.equal(diagnose(new Edid(mended), topic).verdict, 'offered');
    },
    yaml(random) {
      const bytes = mutateEdid(random.pick(edids), random);
      if (bytes.length >= 128) assert.deepEqual(readFile(writeForm('yaml', bytes)).dumps[0]?.bytes, bytes);
    },
    specs(random) {
      const spec = parseSpec(decode(mutateFile(random.pick(specs), random)));
      const edid = random.below(2) ? mutateEdid(panelEdid(random.pick(PANELS)), random) : undefined;
      checkSpec(spec, edid && { bytes: edid });
      unlessRefused(() => buildEdid(spec, edid));
      const exported = unlessRefused(() => exportPanel(random.pick(EXPORT_TARGETS).id, { spec, edid }).text);
      assert.doesNotMatch(exported ?? '', /NaN|Infinity|undefined/);
      if (edid) unlessRefused(() => draftSpec(edid));
    },
    reviews(random) {
      const first = imported();
      const draft = withSources(first.specText, { sheet: SHEET, figures: importedSources(first) });
      const text = decode(mutateFile(Buffer.from(draft), random));
      const { figures = [] } = reviewOf(text) ?? {};
      if (!figures.length) return;
      const confirmed = unlessRefused(() => withConfirmed(text, [random.pick(figures).key]));
      if (confirmed) assert.deepEqual(parseSpec(confirmed).data, parseSpec(text).data);
      const fresh = importedSources(imported({ total: '1000' }));
      const next = unlessRefused(() => revised(text, readSources(text)!.figures, fresh, false).text);
      const typed = parseSpec(text).panel.timing?.clock_mhz;
      if (next && typed) assert.deepEqual(parseSpec(next).panel.timing?.clock_mhz, typed);
    },
    ...BOARD_TARGETS,
    datasheets(random) {
      const sheet = readFileSync(join(FIXTURES, 'forms', 'open', 'datasheet-table.txt'));
      const imported = unlessRefused(() => importDatasheet(decode(mutateFile(sheet, random))));
      if (imported)
        assert.deepEqual(
          parseSpec(imported.specText).problems.filter(({ code }) => code === 'spec/syntax'),
          [],
        );
    },
  };
  return Object.entries(targets).map(([name, target]) => ({ name, run: (seed) => target(randomFrom(seed)) }));
}
