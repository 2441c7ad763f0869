import { createHash, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';

/** The only two style attributes that Plotly sets as text: an empty one, and one for crisp pixels. */
const PLOTLY_STYLES = [
  '',
  ['optimizeSpeed', '-moz-crisp-edges', '-o-crisp-edges', '-webkit-optimize-contrast']
    .concat('optimize-contrast', 'crisp-edges', 'pixelated')
    .map((value) => `image-rendering: ${value}; `)
    .join(''),
];

/**
 * Loads the panel's page, which may run its one script and fetch nothing. Script and styles are
 * inline because VS Code serves linked files by a service worker that each new webview replaces:
 * a request made meanwhile goes to the network instead, and leaves the panel blank.
 */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri): void {
  const dist = vscode.Uri.joinPath(extensionUri, 'dist');
  const [script, styles] = ['webview.js', 'webview.css'].map((name) =>
    vscode.Uri.joinPath(dist, name),
  );
  // The bundler escapes closing tags, but an open comment could still hide the real one.
  const code = readFileSync(script.fsPath, 'utf8').replaceAll('<!--', '\\x3C!--');
  const [nonce, styleNonce] = [0, 1].map(() => randomBytes(18).toString('base64'));
  const hashes = PLOTLY_STYLES.map(
    (style) => `'sha256-${createHash('sha256').update(style).digest('base64')}'`,
  );
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${styleNonce}'`,
    `style-src-attr 'unsafe-hashes' ${hashes.join(' ')}`,
    'img-src data: blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  webview.options = { enableScripts: true, localResourceRoots: [dist] };
  // The toolkit looks for csp-nonce.
  // The id and class on the sheet tell Plotly that its rules are there already.
  // The source URL names the script in stack traces, and leads a debugger to its map.
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta property="csp-nonce" content="${styleNonce}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Permutation symmetry</title>
<style nonce="${styleNonce}" id="plotly.js-style-global" class="no-inline-styles">${readFileSync(styles.fsPath, 'utf8')}</style>
</head>
<body>
<div id="root"></div>
<script nonce="${nonce}">${code}
//# sourceURL=${webview.asWebviewUri(script).toString()}
</script>
</body>
</html>`;
}
