// `npm run samples` renews the snapshots. `npm run samples -- NAME HEX` first adds an EDID: NAME is a rule's code, or a
// block's path.
import { writeFileSync } from 'node:fs';
import { fromHex } from '../../server/src/core/bytes';
import { ALL_RULES } from '../../server/src/core/rules/all-rules';
import { lostPaths, readSamples, recipeOf, SAMPLE_FILES, snapshotOf } from './samples';

function refuse(why) {
  console.error(why);
  process.exit(1);
}

const [added, ...hex] = process.argv.slice(2);
const addedTo = added && (ALL_RULES.some(({ code }) => code === added) ? 'rules' : 'blocks');

const texts = Object.entries(SAMPLE_FILES).map(([file, path]) => {
  let samples = readSamples(path);
  const lost = samples.flatMap(lostPaths);
  if (lost.length) refuse(`These paths must keep their bytes; see docs/architecture.md:\n${lost.join('\n')}`);
  if (file === addedTo) {
    const bytes = fromHex(hex.join(' '));
    if (!bytes?.length) refuse('Give the EDID as hex pairs: npm run samples -- NAME "$(edid convert --to hex FILE)"');
    samples = [
      ...samples.filter(({ name }) => name !== added),
      { name: added, recipe: recipeOf(bytes), snapshot: [], bytes },
    ];
  }
  const paragraphs = samples.map((sample) => {
    const snapshot = snapshotOf(file, sample);
    if (!snapshot.length) refuse(`The sample for ${sample.name} does not show it. Add one that does, under that name.`);
    return [sample.name, sample.recipe, ...snapshot].join('\n');
  });
  return [path, `${paragraphs.sort().join('\n\n')}\n`];
});
for (const [path, text] of texts) writeFileSync(path, text);
