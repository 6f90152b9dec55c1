import { temporaryFolder } from './paths.mjs';

/** Runs inside VS Code. The reload flushes the storage, and the status bar then says that the values came back. */
async function activate(vscode, context, { workspaceState = {}, secrets = {} }) {
  if (context.workspaceState.keys().length + (await context.secrets.keys()).length > 0)
    return void vscode.window.setStatusBarMessage('The values are stored');
  for (const [key, value] of Object.entries(workspaceState)) await context.workspaceState.update(key, value);
  for (const [key, value] of Object.entries(secrets)) await context.secrets.store(key, value);
  await vscode.commands.executeCommand('workbench.action.reloadWindow');
}

/** Writes an extension with PDF Loupe's id, and so with its storage, that only stores these values. Gives its folder. */
export function standInExtension(values) {
  return temporaryFolder({
    'package.json': JSON.stringify({
      publisher: 'pdf-loupe',
      name: 'pdf-loupe',
      version: '0.0.0',
      engines: { vscode: '^1.100.0' },
      main: 'main.js',
      activationEvents: ['*'],
    }),
    'main.js': `exports.activate = (context) => (${activate})(require('vscode'), context, ${JSON.stringify(values)});`,
  });
}
