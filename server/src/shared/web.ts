// For the extension's web build alone, where the server runs in the client's worker.
export { startServerOnPort } from '../lsp/worker';
