import { importDatasheet } from '../../core/datasheet';
import { UserError } from '../../core/errors';
import { buildEdid, draftSpec, exportPanel } from '../../core/spec';
import { fromBase64, toBase64 } from '../../protocol/documents';
import { IMPORT_DATASHEET, SPEC_BUILD, SPEC_DRAFT, SPEC_EXPORT, SPEC_PREVIEW } from '../../protocol/spec';
import { handler, type Handler, type LanguageService } from '../language';
import { CLOCK_HANDLERS } from './clock';
import { completion } from './completion';
import { actions, findings } from './findings';
import { hover, inlayHints } from './hover';
import { documentAt, linkedEdid, specOf, type FoundEdid, type Linked } from './linked';
import { links, symbols } from './outline';
import { previewOf } from './preview';

export const specService = {
  findings,
  actions,
  hover,
  completion,
  symbols,
  links,
  inlayHints,
} satisfies LanguageService;

/** Going on without an EDID that the spec names would quietly give other bytes. */
function required(linked: Linked): FoundEdid | undefined {
  if (linked && 'missing' in linked) throw new UserError(`The spec's EDID cannot be used: ${linked.missing}.`);
  return linked;
}

export const SPEC_HANDLERS: Handler[] = [
  handler(SPEC_PREVIEW, async ({ uri }, workspace) => previewOf(await documentAt(uri, workspace), workspace)),
  handler(SPEC_BUILD, async ({ uri, from }, workspace) => {
    const document = await documentAt(uri, workspace);
    const linked = await linkedEdid(document, workspace);
    const spec = specOf(document);
    const { bytes, notes, differences } = buildEdid(
      spec,
      linked && 'missing' in linked && linked.isAbsent ? undefined : required(linked)?.bytes,
      from,
    );
    const unread = linked && 'missing' in linked ? ['Built from the spec alone, as the linked file is not there.'] : [];
    return { base64: toBase64(bytes), model: spec.panel.model ?? '', notes: [...unread, ...notes], differences };
  }),
  handler(SPEC_EXPORT, async (params, workspace) => {
    if ('base64' in params) return exportPanel(params.target, { edid: fromBase64(params.base64) });
    const document = await documentAt(params.uri, workspace);
    const edid = required(await linkedEdid(document, workspace))?.edid;
    return exportPanel(params.target, { spec: specOf(document), edid, from: params.from });
  }),
  handler(SPEC_DRAFT, ({ base64, edidPath }) => draftSpec(fromBase64(base64), edidPath)),
  handler(IMPORT_DATASHEET, ({ text }) => importDatasheet(text)),
  ...CLOCK_HANDLERS,
];
