import * as vscode from 'vscode';
import { mayHoldEdid, UserError } from '../../../server/src/shared';
import { FORMS, installAdvice, withoutExtension, writeForm } from '../../../server/src/shared/document';
import { fileName } from '../editor/disk';
import { exists, folderOf, freeFile, write } from '../spec/new-files';
import { uriOption, type Options } from './options';
import { pickUnlessNamed, plain, tell } from './prompts';
import type { Targets } from './targets';

/** The table comes as Markdown and as CSV. */
const CHOICES = FORMS.flatMap((form) => {
  const choice = { ...form, form: form.id, csv: false, description: form.extension };
  if (form.id !== 'table') return [choice];
  return [
    { ...choice, label: `${form.label}, Markdown` },
    { ...choice, id: 'csv', label: `${form.label}, CSV`, csv: true, extension: '.csv', description: '.csv' },
  ];
});

const stemOf = (uri: vscode.Uri): string => withoutExtension(fileName(uri));

/** A text editor saves text whatever the name, and a `.bin` is what people give to a kernel or a programmer. */
export async function warnOfTextNamedBinary(document: vscode.TextDocument): Promise<void> {
  const { uri } = document;
  if (!/\.bin$/i.test(uri.path) || !mayHoldEdid(document.getText())) return;
  const message = plain(`${fileName(uri)} holds text, which a driver or an EEPROM cannot use as an EDID.`);
  if (await vscode.window.showWarningMessage(message, 'Export as Binary…')) {
    await vscode.commands.executeCommand('edid.exportAs', { uri: uri.toString(), form: 'bin' });
  }
}

export class FormCommands implements vscode.Disposable {
  private channel: vscode.OutputChannel | undefined;

  constructor(private readonly targets: Targets) {}

  async copy(options: Options): Promise<void> {
    const subject = await this.targets.toRead(options);
    const texts = CHOICES.filter(({ binary }) => !binary);
    const choice = subject && (await pickUnlessNamed(texts, options.form, { what: 'form', title: 'Copy As' }));
    if (!subject || !choice) return;
    const name = stemOf(subject.uri);
    const content = writeForm(choice.form, subject.bytes, { name, csv: choice.csv });
    await vscode.env.clipboard.writeText(new TextDecoder().decode(content));
    const saved = `edid${choice.extension}`;
    this.report(`Copied as ${choice.label}`, installAdvice(choice.form, subject.bytes, saved), `Save it as ${saved}.`);
  }

  /** The save dialog asks before it replaces a file. The option `to` never replaces one. */
  async export(options: Options): Promise<void> {
    const subject = await this.targets.toRead(options);
    const choice = subject && (await pickUnlessNamed(CHOICES, options.form, { what: 'form', title: 'Export As' }));
    if (!subject || !choice) return;
    const given = uriOption(options.to);
    if (given && (await exists(given))) throw new UserError(`${fileName(given)} is there already, and was kept.`);
    const folder = folderOf(subject.uri);
    const target =
      given ??
      (await vscode.window.showSaveDialog({
        title: `Export as ${choice.label}`,
        defaultUri: folder && (await freeFile(folder, stemOf(subject.uri), choice.extension)),
      }));
    if (!target) return;
    await write(target, writeForm(choice.form, subject.bytes, { name: stemOf(target), csv: choice.csv }));
    this.report(`Exported ${fileName(target)}`, installAdvice(choice.form, subject.bytes, fileName(target)));
  }

  dispose(): void {
    this.channel?.dispose();
  }

  /** The steps stay in an output channel, from which their commands can be copied. */
  private report(done: string, advice: string | undefined, first = ''): void {
    tell(done);
    if (!advice) return;
    this.channel ??= vscode.window.createOutputChannel('EDID Overrides');
    this.channel.replace(`${done}. ${first}\n${advice}\n`);
    this.channel.show(true);
  }
}
