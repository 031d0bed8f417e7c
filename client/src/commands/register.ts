import * as vscode from 'vscode';
import { messageOf, sentence } from '../../../server/src/shared';
import { focusSettled, plain } from './prompts';

/** A failure is shown, and its caller gets `{ error }`. */
export function command(id: string, run: (...args: unknown[]) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (...args: unknown[]) => {
    try {
      await focusSettled();
      return await run(...args);
    } catch (failure) {
      const error = sentence(messageOf(failure));
      void vscode.window.showErrorMessage(plain(error));
      return { error };
    }
  });
}
