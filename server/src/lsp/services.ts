import type { TextDocument } from 'vscode-languageserver-textdocument';
import { kindOf, type DocumentKind } from '../protocol/documents';
import { BOARD_HANDLERS, hoverOnTiming } from '../service/board';
import { COMMAND_HANDLERS } from '../service/commands';
import { dumpService, hostService } from '../service/dump';
import { edidYamlService } from '../service/edid-yaml';
import { EDITOR_HANDLERS } from '../service/editor';
import type { Handler, LanguageService } from '../service/language';
import { LINUX_HANDLERS } from '../service/linux';
import { SPEC_HANDLERS, specService } from '../service/spec';

const SERVICES: Partial<Record<DocumentKind, LanguageService>> = {
  dump: dumpService,
  host: {
    ...hostService,
    hover: async (...place) => (await hostService.hover?.(...place)) ?? hoverOnTiming(...place),
  },
  spec: specService,
  edidYaml: edidYamlService,
};

export const HANDLERS: readonly Handler[] = [
  ...EDITOR_HANDLERS,
  ...LINUX_HANDLERS,
  ...SPEC_HANDLERS,
  ...BOARD_HANDLERS,
  ...COMMAND_HANDLERS,
];

export function serviceFor(document: TextDocument): LanguageService | undefined {
  return SERVICES[kindOf(document.uri, document.languageId)];
}
