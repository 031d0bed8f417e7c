import { JOBS } from '../../core/jobs';
import { templateEdid, TEMPLATES } from '../../core/edits/templates';
import { EXPORT_TARGETS } from '../../core/spec/export/targets';
import { NEW_PANEL_SNIPPET } from '../../core/spec/template';
import { toBase64 } from '../../protocol/documents';
import { OFFERS, TEMPLATE } from '../../protocol/offers';
import { handler, type Handler } from '../language';

export const OFFER_HANDLERS: Handler[] = [
  handler(OFFERS, () => ({
    jobs: JOBS,
    templates: TEMPLATES,
    exportTargets: EXPORT_TARGETS,
    newPanelSnippet: NEW_PANEL_SNIPPET,
  })),
  handler(TEMPLATE, ({ id }) => toBase64(templateEdid(id))),
];
