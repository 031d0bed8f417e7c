import * as vscode from 'vscode';
import type { Differing, FromEither } from '../../../server/src/protocol/spec';

/** Makes a result, and asks whose timing it is to have where the spec's and its EDID's differ. Undefined if cancelled. */
export async function withChosenTiming<Result extends Differing>(
  make: (choice: FromEither) => Promise<Result>,
  given?: unknown,
): Promise<Result | undefined> {
  if (given === 'spec' || given === 'edid') return make({ from: given });
  const usual = await make({});
  if (!usual.differences.length) return usual;
  const picked = await vscode.window.showQuickPick(
    [
      { label: "The spec's typical timing", isSpecs: true },
      { label: "The EDID's preferred timing", isSpecs: false },
    ].map((choice) => ({
      ...choice,
      detail: usual.differences
        .map(({ name, inSpec, inEdid }) => `${name} ${choice.isSpecs ? inSpec : inEdid}`)
        .join(', '),
    })),
    { title: 'The spec and its EDID differ', placeHolder: 'Whose timing do you want?' },
  );
  return picked && (picked.isSpecs ? make({ from: 'spec' }) : usual);
}
