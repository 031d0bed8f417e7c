// The thread that holds one sheet. It takes one task at a time.
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf, UserError } from '../core/errors';
import { SheetDocument } from './document';
import { importDocument } from './import-document';
import type { Reply, Task, WorkerStart } from './messages';
import { Pdfium } from './pdfium';
import { renderPng } from './render';

const reply = (message: Reply): void => parentPort?.postMessage(message);
let opened: Promise<SheetDocument> | undefined;

async function run(task: Task): Promise<unknown> {
  opened ??= Pdfium.load(__dirname).then((pdfium) => new SheetDocument(pdfium, (workerData as WorkerStart).bytes));
  const sheet = await opened;
  if (task.do === 'import') return importDocument(sheet, __dirname, (progress) => reply({ progress }));
  if (task.do === 'render') return sheet.withPage(task.page, (page) => renderPng(page, task));
  return Array.from({ length: sheet.pageCount }, (_, at) =>
    sheet.withPage(at + 1, ({ box }) => ({ width: box.right, height: box.bottom })),
  );
}

parentPort?.on('message', (task: Task) =>
  run(task).then(
    (result) => reply({ result }),
    (error) => reply({ error: messageOf(error), isUserError: error instanceof UserError }),
  ),
);
