import { createHash, randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** The only two style attributes that Plotly sets as text: an empty one, and one for crisp pixels. */
const PLOTLY_STYLES = [
  '',
  ['optimizeSpeed', '-moz-crisp-edges', '-o-crisp-edges', '-webkit-optimize-contrast']
    .concat('optimize-contrast', 'crisp-edges', 'pixelated')
    .map((value) => `image-rendering: ${value}; `)
    .join(''),
];

/** Loads the panel's page, which may run its one script and reach nothing outside dist/. */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri): void {
  const dist = vscode.Uri.joinPath(extensionUri, 'dist');
  const address = (name: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  const [nonce, styleNonce] = [0, 1].map(() => randomBytes(18).toString('base64'));
  const hashes = PLOTLY_STYLES.map(
    (style) => `'sha256-${createHash('sha256').update(style).digest('base64')}'`,
  );
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource} 'nonce-${styleNonce}'`,
    `style-src-attr 'unsafe-hashes' ${hashes.join(' ')}`,
    'img-src data: blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  webview.options = { enableScripts: true, localResourceRoots: [dist] };
  // The toolkit looks for csp-nonce.
  // The id and class on the link tell Plotly that its rules are in that sheet already.
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta property="csp-nonce" content="${styleNonce}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Permutation symmetry</title>
<link rel="stylesheet" id="plotly.js-style-global" class="no-inline-styles" href="${address('webview.css')}">
</head>
<body>
<div id="root"></div>
<script nonce="${nonce}" src="${address('webview.js')}"></script>
</body>
</html>`;
}
