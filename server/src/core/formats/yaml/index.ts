import type { Dump, Reading } from '../dump';
import { buildEdid } from './build';
import { problemOf } from './faults';
import { isBlank, VERSION, VERSION_KEY } from './model';
import { parseYaml } from './parse';
import { yamlProblem } from './problems';
import { gluedKeys } from './slips';
import { YamlDump } from './yaml-dump';

export { writeEdidYaml } from './write';

const MOST_PROBLEMS = 20;

/** One dump for each document. A file with an error gives none, as its bytes would be a guess. */
export function readEdidYaml(text: string): Reading {
  const parsed = parseYaml(text);
  const problems = parsed.problems.slice(0, MOST_PROBLEMS);
  const dumps: Dump[] = [];
  for (const [index, root] of parsed.documents.entries()) {
    if (problems.length || isBlank(root.value)) continue;
    const built = buildEdid(root);
    problems.push(...built.faults.map(problemOf).sort((a, b) => a.span.start - b.span.start));
    dumps.push(new YamlDump(text, root, index, built));
  }
  if (!dumps.length && !problems.length) {
    problems.push(yamlProblem('yaml/version', `An EDID in YAML starts with "${VERSION_KEY}: ${VERSION}".`));
  }
  if (!problems.length) return { dumps, problems, isHost: false };
  const glued = problems[0].code === 'yaml/too-large' ? [] : gluedKeys(text, MOST_PROBLEMS);
  return { dumps: [], problems: glued.length ? glued : problems, isHost: false };
}
