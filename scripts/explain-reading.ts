// Says why a text is read as it is: npx tsx scripts/explain-reading.ts FILE
import { readFileSync } from 'node:fs';
import { rankingOf } from '../server/src/core/formats/text';

for (const { candidate, bytes, isEdid, score, merits } of rankingOf(readFileSync(process.argv[2], 'utf8'))) {
  const faults = candidate.grid.problems.map(({ code }) => code);
  console.log(`${isEdid ? score : 'no EDID'}\t${candidate.name}: ${bytes.length} bytes`);
  console.log(`\t${[...merits, ...new Set(faults)].join(', ')}`);
}
