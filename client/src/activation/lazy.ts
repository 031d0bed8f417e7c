import { commands, TabInputCustom, TabInputWebview, window, type ExtensionContext, type Tab } from 'vscode';
import { messageOf } from '../../../server/src/shared';
import { HEX_EDITOR, watchForBinaryEdids } from '../editor/auto-open';
import { allTabs } from '../editor/tabs';
import { EdidDocuments } from './documents';

export interface Features {
  stop(): Promise<void>;
}

export type StartFeatures = (context: ExtensionContext, documents: EdidDocuments) => Features;

let features: Promise<Features> | undefined;

function isOurs({ input }: Tab): boolean {
  if (input instanceof TabInputCustom) return input.viewType === HEX_EDITOR;
  // VS Code puts a prefix of its own before a webview's type.
  return input instanceof TabInputWebview && /(^|-)edid\./.test(input.viewType);
}

/** Runs in every window, so it only watches for the first sign of an EDID, and loads the rest then. */
export function activateLazily(context: ExtensionContext, load: () => Promise<{ startFeatures: StartFeatures }>): void {
  const documents = new EdidDocuments();
  const declared: { command: string }[] = context.extension.packageJSON.contributes.commands;
  const standIns = declared.map(({ command }) =>
    commands.registerCommand(command, async (...args: unknown[]) => {
      await start();
      return commands.executeCommand(command, ...args);
    }),
  );

  function start(): Promise<Features> {
    return (features ??= load().then(({ startFeatures }) => {
      for (const standIn of standIns) standIn.dispose();
      return startFeatures(context, documents);
    }));
  }

  function wake(): void {
    if (!features)
      start().catch((error) => window.showErrorMessage(`EDID Workbench could not start: ${messageOf(error)}`));
  }

  function lookAt(tabs: readonly Tab[]): void {
    if (tabs.some(isOurs)) wake();
  }

  context.subscriptions.push(
    ...standIns,
    documents,
    documents.onDidAdd(wake),
    // A preview tab that shows another file counts as changed, not as opened.
    window.tabGroups.onDidChangeTabs(({ opened, changed }) => lookAt([...opened, ...changed])),
  );
  documents.watch();
  watchForBinaryEdids(context);
  lookAt(allTabs());
}

export async function deactivate(): Promise<void> {
  await (await features)?.stop();
}
