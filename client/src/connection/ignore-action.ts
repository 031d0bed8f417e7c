import {
  CodeAction,
  CodeActionKind,
  commands,
  ConfigurationTarget,
  DiagnosticSeverity,
  languages,
  workspace,
  type Diagnostic,
  type ExtensionContext,
  type Uri,
} from 'vscode';

const IGNORE_FINDING = 'edid.ignoreFinding';

async function ignoreFinding(uri: Uri, code: string): Promise<void> {
  const settings = workspace.getConfiguration('edid', uri);
  const target = workspace.getWorkspaceFolder(uri) ? ConfigurationTarget.WorkspaceFolder : ConfigurationTarget.Global;
  await settings.update(
    'ignoredFindings',
    [...new Set([...settings.get<string[]>('ignoredFindings', []), code])],
    target,
  );
}

function ignoreAction(uri: Uri, diagnostic: Diagnostic): CodeAction {
  const code = String(typeof diagnostic.code === 'object' ? diagnostic.code.value : diagnostic.code);
  const action = new CodeAction(
    `Ignore ${code} ${workspace.getWorkspaceFolder(uri) ? 'in this folder' : 'everywhere'}`,
    CodeActionKind.QuickFix,
  );
  action.command = { title: action.title, command: IGNORE_FINDING, arguments: [uri, code] };
  return action;
}

/** The quick fix that adds a code to `edid.ignoredFindings`. Errors get none: a driver does not ignore them. */
export function registerIgnoreAction(context: ExtensionContext): void {
  context.subscriptions.push(
    commands.registerCommand(IGNORE_FINDING, ignoreFinding),
    languages.registerCodeActionsProvider(
      '*',
      {
        provideCodeActions: ({ uri }, _range, { diagnostics }) =>
          diagnostics
            .filter(({ source, code, severity }) => source === 'edid' && code && severity !== DiagnosticSeverity.Error)
            .map((diagnostic) => ignoreAction(uri, diagnostic)),
      },
      { providedCodeActionKinds: [CodeActionKind.QuickFix] },
    ),
  );
}
