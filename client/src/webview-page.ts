import { Uri, type Webview } from 'vscode';

/**
 * The page of a webview: dist/webview/BUNDLE.js and BUNDLE.css around an empty `#root`. Nothing else may run or
 * load, and styles may be set through the DOM but not by markup.
 */
export function webviewHtml(webview: Webview, extensionUri: Uri, bundleName: string, title: string): string {
  const asset = (extension: string): Uri =>
    webview.asWebviewUri(Uri.joinPath(extensionUri, 'dist', 'webview', `${bundleName}.${extension}`));
  const nonce = crypto.randomUUID();
  const source = webview.cspSource;
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${source}; font-src ${source}; img-src data:; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)}</title>
<link rel="stylesheet" href="${asset('css')}">
</head>
<body>
<div id="root"></div>
<script nonce="${nonce}" src="${asset('js')}"></script>
</body>
</html>`;
}
