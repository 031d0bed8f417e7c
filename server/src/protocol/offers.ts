import type { Template } from '../core/edits/templates';
import type { ExportTarget } from '../core/spec/export/targets';
import { request } from './request';
import type { JobDescription } from './values';

/** What the palette's lists offer, whatever the file. */
export interface Offers {
  readonly jobs: readonly JobDescription[];
  readonly templates: readonly Template[];
  readonly exportTargets: readonly ExportTarget[];
  readonly newPanelSnippet: string;
}

export const OFFERS = request<object, Offers>('offers');
/** A template's EDID as base64. */
export const TEMPLATE = request<{ readonly id: string }, string>('template');
