import { existsSync, mkdirSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import type { BoardEntry } from '../../core/board/model';
import { pickTiming, readable, readBoard, type Board } from '../../core/board/read';
import { mayHoldTiming } from '../../core/board/sniff';
import { SourceError } from '../../core/c/tokens';
import { Unreadable } from '../../core/document';
import { ifPossible, UserError } from '../../core/errors';
import { decodeText } from '../../core/formats/encoding';
import { withoutExtension } from '../../core/formats/written/names';
import { lineFinder } from '../../core/lines';
import { draftSpec } from '../../core/spec';
import { draftBoardSpec } from '../../core/spec/draft-board';
import { listed, printable } from '../../core/text';
import { boardFile } from '../io/board';
import { isStandardInput, isStandardOutput, readContent, STANDARD_STREAM } from '../io/files';
import { edidInput, failOn, failOnDamaged, onlyDump, readInput, type Input } from '../io/inputs';
import { print } from '../io/output';
import { sayNotes, writeFiles, writeResult } from '../io/save';
import type { OutputOptions } from './spec';

export interface DraftOptions extends OutputOptions {
  readonly outDir?: string;
  readonly timing?: string;
  readonly force?: boolean;
}

interface Draft {
  readonly name: string;
  readonly text: string;
  readonly notes: readonly string[];
}

function fromEdid(input: Input, { index }: DraftOptions): Draft[] {
  const found = edidInput(input);
  failOnDamaged(found);
  const name = isStandardInput(input.path) ? 'edid' : withoutExtension(basename(input.path));
  return [{ name, text: draftSpec(onlyDump(found, index).bytes), notes: [] }];
}

function placed(error: unknown, text: string): unknown {
  return error instanceof SourceError ? new Unreadable(error.message, lineFinder(text)(error.span.start)) : error;
}

/** With `--out-dir`, a timing that cannot be read does not stop the others. */
function fromBoard(path: string, board: Board, { output, outDir, timing, index }: DraftOptions): Draft[] {
  if (index !== undefined) throw new UserError('--index picks an EDID; name a timing with --timing');
  const folder = outDir ?? (output === undefined || isStandardOutput(output) ? undefined : dirname(output));
  const link = folder === undefined || isStandardInput(path) ? undefined : relative(folder, path).replaceAll(sep, '/');
  const how = 'name one with --timing, or draft all with --out-dir';
  const entries: readonly BoardEntry[] =
    outDir !== undefined && timing === undefined ? board.entries : [pickTiming(board, timing, how)];
  return entries.flatMap((entry) => {
    try {
      return draftBoardSpec(board, readable(entry), link);
    } catch (error) {
      failOn(path, placed(error, board.text));
      return [];
    }
  });
}

/** An EDID comes first where a file has both, as an X log does, unless timings are asked for. */
function draftsOf(path: string, options: DraftOptions): Draft[] {
  const content = readContent(path);
  const text = decodeText(content)?.text ?? '';
  const input = ifPossible(() => readInput({ path }, content));
  const isAsked = options.timing !== undefined || (options.outDir !== undefined && mayHoldTiming(text));
  if (input && !isAsked) return fromEdid(input, options);
  let board: Board;
  try {
    board = readBoard(boardFile(path, text));
  } catch (error) {
    if (options.timing !== undefined || (!input && (error instanceof SourceError || /^\s*#\s*include/m.test(text))))
      throw placed(error, text);
    return fromEdid(input ?? readInput({ path }, content), options);
  }
  try {
    return fromBoard(path, board, options);
  } catch (error) {
    throw placed(error, text);
  }
}

async function writeInto(folder: string, drafts: readonly Draft[], force: boolean | undefined): Promise<void> {
  const files = drafts.map(({ name, text }) => ({ path: join(folder, `${name}.panel.yaml`), content: text }));
  const taken = force ? [] : files.map(({ path }) => path).filter((path) => existsSync(path));
  const named = taken.length > 3 ? [...taken.slice(0, 2), `${taken.length - 2} more`] : taken;
  if (taken.length) throw new UserError(`${listed(named)} would be overwritten; --force allows that`);
  if (files.length) mkdirSync(folder, { recursive: true });
  await writeFiles(files);
  for (const { path } of files) print(printable(`Wrote ${path}`));
}

export async function draft(path: string, options: DraftOptions): Promise<void> {
  try {
    const drafts = draftsOf(path, options);
    if (options.outDir !== undefined) await writeInto(options.outDir, drafts, options.force);
    else await writeResult(options.output ?? STANDARD_STREAM, drafts[0].text, [path]);
    for (const { name, notes } of drafts) sayNotes(`${path}: ${name}`, notes);
  } catch (error) {
    failOn(path, error);
  }
}
