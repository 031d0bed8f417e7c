import { hostService } from '../dump';
import type { LanguageService } from '../language';
import { hints, noteComments, renewComments } from './comments';
import { completeEdidYaml } from './completion';
import { hover } from './hover';

export const edidYamlService = {
  ...hostService,
  findings(document, workspace) {
    noteComments(document);
    return hostService.findings(document, workspace);
  },
  hover,
  completion: completeEdidYaml,
  inlayHints: hints,
  beforeSave(document, settings) {
    const checksums = hostService.beforeSave?.(document, settings);
    return checksums?.length ? checksums : renewComments(document);
  },
} satisfies LanguageService;
