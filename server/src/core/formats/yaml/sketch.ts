import { isError } from '../../finding';
import type { Dump } from '../dump';
import { buildBlocks } from './build';
import { parseYaml, type Parsed } from './parse';
import { YamlDump } from './yaml-dump';

/** The parser may notice a slip only on a later line. */
const LINES_TRIED = 3;
const MOST_LINES_DROPPED = 3;

const reach = ({ documents, problems }: Parsed): number =>
  documents.length ? Infinity : (problems.find(isError)?.span.start ?? 0);

/** Blanks out the lines that do not parse, so that every other character keeps its place. */
function parseAroundSlips(source: string): Parsed {
  let best = { text: source, parsed: parseYaml(source) };
  for (let round = 0; round < MOST_LINES_DROPPED && best.parsed.problems[0]?.code === 'yaml/syntax'; round++) {
    const { text, parsed } = best;
    let last = reach(parsed);
    for (let tried = 0; tried < LINES_TRIED && last >= 0 && !best.parsed.documents.length; tried++) {
      const start = last && text.lastIndexOf('\n', last - 1) + 1;
      const without = text.slice(0, start) + text.slice(start).replace(/.*/, (line) => ' '.repeat(line.length));
      const trial = { text: without, parsed: parseYaml(without) };
      if (reach(trial.parsed) > reach(best.parsed)) best = trial;
      last = text.slice(0, start).trimEnd().length - 1;
    }
    if (best.text === text) break;
  }
  return best.parsed;
}

/** What the sound lines of a file with errors say. It serves to explain them; its bytes are partly a guess. */
export function sketchEdidYaml(text: string): Dump[] {
  return parseAroundSlips(text).documents.map((root, index) => new YamlDump(text, root, index, buildBlocks(root)));
}
