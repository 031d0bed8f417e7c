import { changeEdids } from '../../core/document';
import { byDump, forChosen, repairDump } from '../../core/document/change';
import { printable } from '../../core/text';
import { isStandardInput } from '../io/files';
import { dumpName, edidInput, forEachInput, type EdidInput } from '../io/inputs';
import { print, say } from '../io/output';
import { saveInPlace, sayNotes } from '../io/save';
import { fail } from '../io/status';

export interface FixOptions {
  readonly dryRun?: boolean;
  readonly rule: readonly string[];
  readonly all?: boolean;
  readonly unsafe?: boolean;
  readonly choice?: number;
  readonly ignore: readonly string[];
}

async function fixFile(input: EdidInput, options: FixOptions): Promise<void> {
  const { rule: rules, all, unsafe, choice, ignore: ignored, dryRun } = options;
  const { path, document } = input;
  const repairs = forChosen(document, undefined, (dump) => repairDump(dump, { rules, all, unsafe, choice, ignored }));
  const result = changeEdids(document, byDump(repairs));
  if (dryRun) sayNotes(path, result.notes);
  else await saveInPlace(input, result);
  const tell = isStandardInput(path) && !dryRun ? say : print;
  for (const { dump, applied, notes, damage, isUnfinished } of repairs) {
    const name = dumpName(input, dump);
    for (const { code, title } of applied)
      tell(printable(`${name}: ${dryRun ? 'would fix' : 'fixed'} ${code}: ${title}`));
    sayNotes(name, notes);
    if (damage) fail(name, `its checksum was left wrong. ${damage}`);
    if (isUnfinished) fail(name, 'it has too many findings to try them all in one run; some are left');
  }
}

export async function fix(paths: string[], options: FixOptions): Promise<void> {
  if (options.unsafe && !options.all) return fail('edid fix', '--unsafe goes with --all');
  if (options.choice !== undefined && !options.rule.length) return fail('edid fix', '--choice goes with --rule');
  if (options.rule.length) {
    const { requireKnownCode } = await import('../../core/catalog');
    options.rule.forEach(requireKnownCode);
  }
  await forEachInput(paths, async (input) => {
    if (input.kind === 'edid' || input.withinFolder === undefined) await fixFile(edidInput(input), options);
  });
}
