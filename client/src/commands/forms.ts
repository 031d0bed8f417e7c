import * as vscode from 'vscode';
import { mayHoldEdid, UserError } from '../../../server/src/shared';
import { exportEdid, FORMS, holdsMore, withoutExtension, type Exported } from '../../../server/src/shared/document';
import { fileName } from '../editor/disk';
import { exists, folderOf, freeFile, write } from '../spec/new-files';
import { uriOption, type Options } from './options';
import { pickUnlessNamed, plain, tell, warn } from './prompts';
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

/** Undefined where the user cancels. */
type Warnings = readonly string[] | undefined;

export class FormCommands implements vscode.Disposable {
  private channel: vscode.OutputChannel | undefined;

  constructor(private readonly targets: Targets) {}

  /** Gives the warnings that it has shown, as `export` does. */
  async copy(options: Options): Promise<Warnings> {
    const subject = await this.targets.toRead(options);
    const texts = CHOICES.filter(({ binary }) => !binary);
    const choice = subject && (await pickUnlessNamed(texts, options.form, { what: 'form', title: 'Copy As' }));
    if (!subject || !choice) return;
    const { uri, bytes } = subject;
    const saved = `edid${choice.extension}`;
    const exported = exportEdid(bytes, choice.form, { name: stemOf(uri), fileName: saved, csv: choice.csv });
    await vscode.env.clipboard.writeText(new TextDecoder().decode(exported.content));
    this.report(`Copied as ${choice.label}`, exported, `Save it as ${saved}.`);
    return exported.notes;
  }

  /** The save dialog asks before it replaces a file. The option `to` never replaces one. */
  async export(options: Options): Promise<Warnings> {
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
    const { uri, bytes, from } = subject;
    if (`${target}` === `${uri}` && holdsMore(from.document))
      throw new UserError(`${fileName(uri)} holds more than this EDID, and was kept. Export it under another name.`);
    const exported = exportEdid(bytes, choice.form, { fileName: fileName(target), csv: choice.csv, from });
    await write(target, exported.content);
    this.report(`Exported ${fileName(target)}`, exported);
    return exported.notes;
  }

  dispose(): void {
    this.channel?.dispose();
  }

  /** The steps stay in an output channel, from which their commands can be copied. */
  private report(done: string, { notes, advice }: Exported, first = ''): void {
    tell(done);
    warn(done, notes);
    if (!advice) return;
    this.channel ??= vscode.window.createOutputChannel('EDID Overrides');
    this.channel.replace(`${done}. ${first}\n${advice}\n`);
    this.channel.show(true);
  }
}
