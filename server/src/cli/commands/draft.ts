import { draftSpec } from '../../core/spec';
import { STANDARD_STREAM } from '../io/files';
import { edidInput, onlyDump, withInput } from '../io/inputs';
import { writeResult } from '../io/save';
import type { OutputOptions } from './spec';

export async function draft(path: string, options: OutputOptions): Promise<void> {
  await withInput(path, async (input) => {
    await writeResult(options.output ?? STANDARD_STREAM, draftSpec(onlyDump(edidInput(input), options.index).bytes), [
      path,
    ]);
  });
}
