import type { TextDocument } from 'vscode-languageserver-textdocument';
import { CodeActionKind, type CodeAction, type Range, type TextEdit } from 'vscode-languageserver-types';
import { BLOCK_SIZE } from '../../core/bytes';
import { withSoundChecksums } from '../../core/checksums';
import { changeEdid, changeEdids } from '../../core/document';
import { UserError } from '../../core/errors';
import type { Dump } from '../../core/formats/dump';
import { repair } from '../../core/rules/repair';
import { applyFix } from '../../core/rules/side-effects';
import { isBefore } from '../presentation';
import type { Settings } from '../settings';
import { analyze, MOST_DUMPS_LISTED, toEdits } from './analysis';
import { findingsOf, type Shown } from './findings';

/** Each fix is tried on the text before it is offered, and a selection may take in hundreds of findings. */
const MOST_FINDINGS_WITH_FIXES = 12;

const offered = new WeakMap<Shown, CodeAction[]>();

function actionsFor(document: TextDocument, { finding, diagnostic, placed }: Shown): CodeAction[] {
  const fixes = finding.fixes();
  return fixes.map((fix) => {
    const action = { title: fix.title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic] };
    try {
      const changes =
        'changes' in fix
          ? fix.changes
          : placed
            ? changeEdid(analyze(document).reading, placed.dump, applyFix(placed.dump.bytes, fix)).changes
            : [];
      const edit = { changes: { [document.uri]: toEdits(document, changes) } };
      return { ...action, edit, isPreferred: 'safe' in fix && fix.safe && fixes.length === 1 };
    } catch (error) {
      if (error instanceof UserError) return { ...action, disabled: { reason: error.message } };
      throw error;
    }
  });
}

export function quickFixes(document: TextDocument, asked: Range, ignored: readonly string[]): CodeAction[] {
  return findingsOf(document, ignored)
    .filter(({ diagnostic: { range } }) => !isBefore(range.end, asked.start) && !isBefore(asked.end, range.start))
    .slice(0, MOST_FINDINGS_WITH_FIXES)
    .flatMap((finding) => {
      const actions = offered.get(finding) ?? actionsFor(document, finding);
      offered.set(finding, actions);
      return actions;
    });
}

/** Changes the bytes of every dump that is not half typed. */
function rewriteWhole(document: TextDocument, change: (dump: Dump) => Uint8Array): TextEdit[] {
  const isWhole = (dump: Dump): boolean => dump.sound && dump.bytes.length % BLOCK_SIZE === 0;
  const { reading } = analyze(document);
  const dumps = reading.dumps.slice(0, MOST_DUMPS_LISTED).filter(isWhole);
  return toEdits(document, changeEdids(reading, new Map(dumps.map((dump) => [dump, change(dump)]))).changes);
}

function mayChangeOnSave(document: TextDocument, settings: Settings): boolean {
  return settings.fixChecksumsOnSaveInHostFiles || !analyze(document).isHost;
}

/** Many users run `source.fixAll` on every save for their linters, which is no opt-in for the EDIDs in their code. */
export function fixAll(document: TextDocument, settings: Settings, onSave: boolean): TextEdit[] {
  if (onSave && !mayChangeOnSave(document, settings)) return [];
  return rewriteWhole(
    document,
    ({ bytes, absentBlocks }) => repair(bytes, { all: true, ignored: settings.ignoredFindings }, absentBlocks).bytes,
  );
}

export function checksumsOnSave(document: TextDocument, settings: Settings): TextEdit[] {
  if (!settings.fixChecksumsOnSave || !mayChangeOnSave(document, settings)) return [];
  return rewriteWhole(document, ({ bytes }) => withSoundChecksums(bytes));
}
