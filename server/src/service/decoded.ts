import { fromHex } from '../core/bytes';
import { Edid } from '../core/edid';
import { UserError } from '../core/errors';

/** The EDID of a request, which carries its bytes as hex. */
export function decoded(hex: string, absentBlocks?: readonly number[]): Edid {
  const bytes = fromHex(hex);
  if (!bytes) throw new UserError('The bytes must be given as hex pairs.');
  return new Edid(bytes, absentBlocks);
}
