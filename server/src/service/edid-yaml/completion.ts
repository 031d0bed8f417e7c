import type { TextDocument } from 'vscode-languageserver-textdocument';
import { CompletionItemKind, InsertTextMode, type CompletionItem, type Position } from 'vscode-languageserver-types';
import type { KeyOption } from '../../core/formats/yaml/faults';
import { VERSION, VERSION_KEY } from '../../core/formats/yaml/model';
import { scalarText } from '../../core/formats/yaml/print';
import { suggestionsAt } from '../../core/formats/yaml/suggest';
import type { Choice, FieldNode } from '../../core/layout';

const FLAG_CHOICES: readonly Choice[] = [true, false].map((value) => ({ value, label: String(value) }));

function choicesOf({ control }: FieldNode): readonly Choice[] {
  if (control.kind === 'flag') return FLAG_CHOICES;
  return control.kind === 'choice' || control.kind === 'number' ? (control.choices ?? []) : [];
}

/** What follows a key. `indent` is that of the key itself. */
function openingOf({ shape }: KeyOption, isFlow: boolean, indent: string): string {
  if (isFlow || shape === 'value') return ': ';
  return `:\n${indent}  ${shape === 'list' ? '- ' : ''}`;
}

export function completeEdidYaml(document: TextDocument, position: Position): CompletionItem[] {
  const text = document.getText();
  if (!text.trim()) return [{ label: `${VERSION_KEY}: ${VERSION}`, kind: CompletionItemKind.Property }];
  const found = suggestionsAt(text, document.offsetAt(position));
  if (!found) return [];
  const range = { start: document.positionAt(found.span.start), end: document.positionAt(found.span.end) };
  const inOrder = (index: number): string => String(index).padStart(4, '0');
  if ('field' in found) {
    return choicesOf(found.field).map(({ value, label }, index) => {
      const newText = scalarText({ kind: 'scalar', text: String(value), style: 'plain' });
      return {
        label: String(value),
        kind: CompletionItemKind.EnumMember,
        detail: label === String(value) ? undefined : label,
        filterText: text[found.span.start] === '"' ? `"${value}"` : undefined,
        sortText: inOrder(index),
        textEdit: { range, newText },
      };
    });
  }
  const indent = ' '.repeat(range.start.character);
  return found.keys.map((option, index) => ({
    label: option.key,
    kind: option.shape === 'value' ? CompletionItemKind.Property : CompletionItemKind.Struct,
    detail: option.name,
    documentation: option.help,
    sortText: inOrder(index),
    insertTextMode: InsertTextMode.asIs,
    textEdit: { range, newText: option.key + (found.hasColon ? '' : openingOf(option, found.isFlow, indent)) },
  }));
}
