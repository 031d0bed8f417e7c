import {
  CompletionItemKind,
  InsertTextFormat,
  InsertTextMode,
  MarkupContent,
  MarkupKind,
  SymbolKind,
  TextEdit,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type CompletionItem,
  type Diagnostic,
  type DocumentLink,
  type DocumentSymbol,
  type FoldingRange,
  type Hover,
  type SymbolInformation,
  type TextDocumentClientCapabilities,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { ClientOptions } from '../protocol/documents';
import { APPLY_EDIT } from './commands';
import { plainText } from './plain-text';

/** A tab stop, bare or with its default or first choice. */
const TAB_STOP = /\$\d+|\$\{\d+(?::([^}]*)|\|([^,|]*)[^}]*)\}/g;

function markup(content: MarkupContent, formats: readonly MarkupKind[] = []): MarkupContent {
  if (content.kind === MarkupKind.PlainText || formats[0] === MarkupKind.Markdown) return content;
  return { kind: MarkupKind.PlainText, value: plainText(content.value) };
}

/** An editor that lists its kinds copes with any other too. One that does not knows the protocol's first 18. */
function knownKind<Kind extends number>(kind: Kind, listed: unknown, last: Kind, otherwise: Kind): Kind {
  return listed || kind <= last ? kind : otherwise;
}

/** The services answer in full. This takes out, or puts more simply, whatever the editor has not declared. */
export class Editor {
  private readonly can: TextDocumentClientCapabilities;

  constructor(
    private readonly capabilities: ClientCapabilities = {},
    readonly options: ClientOptions = {},
  ) {
    this.can = capabilities.textDocument ?? {};
  }

  get takesActionLiterals(): boolean {
    return Boolean(this.can.codeAction?.codeActionLiteralSupport);
  }

  version(document: TextDocument | undefined): number | undefined {
    return this.can.publishDiagnostics?.versionSupport ? document?.version : undefined;
  }

  /** Key by key: there may be a thousand at each keystroke, and a spread of each is slow. */
  diagnostic(found: Diagnostic, href?: string): Diagnostic {
    const can = this.can.publishDiagnostics;
    const { range, severity, code, source, message } = found;
    const relatedInformation = can?.relatedInformation ? found.relatedInformation : undefined;
    const codeDescription = can?.codeDescriptionSupport && href ? { href } : undefined;
    return { range, severity, code, source, message, relatedInformation, codeDescription };
  }

  hover(hover: Hover): Hover {
    const { contents } = hover;
    return MarkupContent.is(contents) ? { ...hover, contents: markup(contents, this.can.hover?.contentFormat) } : hover;
  }

  completions(items: readonly CompletionItem[], document: TextDocument): CompletionItem[] {
    const { completionItem: can, completionItemKind } = this.can.completion ?? {};
    return items.map(({ kind, documentation, insertTextMode, ...full }) => {
      const item = can?.snippetSupport ? full : this.withoutSnippet(full, document);
      const takesMode = insertTextMode && can?.insertTextModeSupport?.valueSet.includes(insertTextMode);
      return {
        ...item,
        kind:
          kind && knownKind(kind, completionItemKind?.valueSet, CompletionItemKind.Reference, CompletionItemKind.Value),
        documentation: MarkupContent.is(documentation)
          ? markup(documentation, can?.documentationFormat)
          : documentation,
        insertTextMode: takesMode && item === full ? insertTextMode : undefined,
      };
    });
  }

  actions(all: readonly CodeAction[]): (CodeAction | Command)[] {
    const can = this.can.codeAction;
    const actions = all.filter(({ command }) => !command || this.options.fixCommands?.includes(command.command));
    if (!this.takesActionLiterals) {
      if (!this.capabilities.workspace?.applyEdit) return [];
      return actions.flatMap(({ title, edit }) =>
        edit ? { title, command: APPLY_EDIT, arguments: [title, edit] } : [],
      );
    }
    return actions
      .filter(({ disabled }) => !disabled || can?.disabledSupport)
      .map(({ isPreferred, diagnostics, ...action }) => ({
        ...action,
        diagnostics: diagnostics?.map((diagnostic) => this.diagnostic(diagnostic)),
        isPreferred: can?.isPreferredSupport ? isPreferred : undefined,
      }));
  }

  symbols(symbols: readonly DocumentSymbol[], uri: string): DocumentSymbol[] | SymbolInformation[] {
    const can = this.can.documentSymbol;
    const kindOf = ({ kind }: DocumentSymbol): SymbolKind =>
      knownKind(kind, can?.symbolKind?.valueSet, SymbolKind.Array, SymbolKind.Class);
    const nested = (symbol: DocumentSymbol): DocumentSymbol => ({
      ...symbol,
      kind: kindOf(symbol),
      children: symbol.children?.map(nested),
    });
    const flat = (symbol: DocumentSymbol, containerName?: string): SymbolInformation[] => [
      { name: symbol.name, kind: kindOf(symbol), location: { uri, range: symbol.range }, containerName },
      ...(symbol.children ?? []).flatMap((child) => flat(child, symbol.name)),
    ];
    return can?.hierarchicalDocumentSymbolSupport ? symbols.map(nested) : symbols.flatMap((symbol) => flat(symbol));
  }

  links(links: DocumentLink[]): DocumentLink[] {
    return this.can.documentLink?.tooltipSupport ? links : links.map(({ range, target }) => ({ range, target }));
  }

  /** The longest are kept. */
  folding(ranges: FoldingRange[]): FoldingRange[] {
    const limit = this.can.foldingRange?.rangeLimit ?? Infinity;
    if (ranges.length <= limit) return ranges;
    return ranges.toSorted((a, b) => b.endLine - b.startLine - (a.endLine - a.startLine)).slice(0, limit);
  }

  /** An editor indents a snippet's later lines, but plain text only where it says so. */
  private withoutSnippet(item: CompletionItem, document: TextDocument): CompletionItem {
    const { insertTextFormat, textEdit, ...rest } = item;
    if (insertTextFormat !== InsertTextFormat.Snippet || !TextEdit.is(textEdit)) return item;
    const { start } = textEdit.range;
    const before = document.getText({ start: { ...start, character: 0 }, end: start });
    const indents = this.can.completion?.insertTextMode === InsertTextMode.adjustIndentation;
    const newText = textEdit.newText
      .replace(TAB_STOP, '$1$2')
      .replaceAll('\n', `\n${indents ? '' : before.slice(0, before.search(/\S|$/))}`);
    return { ...rest, textEdit: { range: textEdit.range, newText } };
  }
}
