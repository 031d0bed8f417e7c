import type { TextDocument } from 'vscode-languageserver-textdocument';
import type * as Lsp from 'vscode-languageserver-types';
import type { Request } from '../protocol/request';
import type { Settings } from './settings';

export type Awaitable<T> = T | Promise<T>;

/** What a service may know beyond one document. */
export interface Workspace {
  /** A file as the user sees it, unsaved edits included: an open text, or else bytes. Undefined if it is absent. */
  read(uri: string): Promise<TextDocument | Uint8Array | undefined>;
  ignoredFindings(uri: string): Promise<readonly string[]>;
}

/**
 * Findings by file. They may include files other than the document, and the document is checked again
 * whenever a file that it read through the workspace changes.
 */
export type FindingsByUri = Map<string, Lsp.Diagnostic[]>;

/** The editor features of one kind of document, as plain functions. */
export interface LanguageService {
  findings(document: TextDocument, workspace: Workspace): Awaitable<FindingsByUri>;
  hover?(document: TextDocument, position: Lsp.Position, workspace: Workspace): Awaitable<Lsp.Hover | undefined>;
  completion?(document: TextDocument, position: Lsp.Position, workspace: Workspace): Awaitable<Lsp.CompletionItem[]>;
  /** `target` is the file that the actions are asked in: the document, or another that it has findings in. */
  actions?(document: TextDocument, target: Lsp.Location, workspace: Workspace): Awaitable<Lsp.CodeAction[]>;
  symbols?(document: TextDocument): Lsp.DocumentSymbol[];
  links?(document: TextDocument): Lsp.DocumentLink[];
  inlayHints?(document: TextDocument, range: Lsp.Range, workspace: Workspace): Awaitable<Lsp.InlayHint[]>;
  highlights?(document: TextDocument, position: Lsp.Position): Lsp.DocumentHighlight[] | undefined;
  folding?(document: TextDocument): Lsp.FoldingRange[];
  colors?(document: TextDocument): Lsp.SemanticTokens | undefined;
  lenses?(document: TextDocument, command: string): Lsp.CodeLens[];
  format?(document: TextDocument, settings: Settings): Lsp.TextEdit[];
  fixAll?(document: TextDocument, settings: Settings, onSave: boolean): Lsp.TextEdit[];
  beforeSave?(document: TextDocument, settings: Settings): Lsp.TextEdit[];
}

/** The server's side of one of the product's own requests. A UserError that it throws reaches the user. */
export interface Handler {
  readonly method: string;
  answer(params: unknown, workspace: Workspace): unknown;
}

export function handler<Params, Result>(
  request: Request<Params, Result>,
  answer: (params: Params, workspace: Workspace) => Awaitable<Result>,
): Handler {
  return { method: request.method, answer: (params, workspace) => answer(params as Params, workspace) };
}
