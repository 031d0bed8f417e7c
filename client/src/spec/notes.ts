import * as vscode from 'vscode';
import { plural } from '../../../server/src/shared';

/** Reports what a command did. Its notes go to an output channel, where untrusted text cannot become a link. */
export class Notes implements vscode.Disposable {
  private channel: vscode.OutputChannel | undefined;

  show(title: string, notes: readonly string[]): void {
    if (!notes.length) return void vscode.window.setStatusBarMessage(title, 5000);
    this.channel ??= vscode.window.createOutputChannel('EDID Panel Specs');
    this.channel.appendLine(
      [`${title}, with ${plural(notes.length, 'note')}:`, ...notes.map((note) => `  ${note}`), ''].join('\n'),
    );
    this.channel.show(true);
  }

  dispose(): void {
    this.channel?.dispose();
  }
}
