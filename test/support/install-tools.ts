// Installs what the editor and end-to-end tests need, so that this can run beside the other checks.
import { installServer } from '../../scripts/lib/vscode-server';
import { ensureBrowser } from './browser';

installServer();
ensureBrowser();
