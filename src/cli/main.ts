import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { tuneEngine } from '../platform/engine';
import { isFailure, messageOf, stackOf } from '../page/failure';
import { addAttachmentsCommand } from './commands/attachments';
import { addCheckCommand } from './commands/checking/check';
import { addCompareCommand } from './commands/compare';
import { addDiagnoseCommand } from './commands/inspection/diagnose';
import { addExportCommand } from './commands/export';
import { addFontsCommand } from './commands/inspection/fonts';
import { addFormsCommand } from './commands/forms';
import { addGlyphsCommand } from './commands/inspection/glyphs';
import { addImagesCommand } from './commands/images';
import { addIndexCommand } from './commands/index';
import { addInfoCommand } from './commands/info';
import { addMarkCommand } from './commands/mark';
import { addMcpCommand } from './mcp/command';
import { addMergeCommand } from './commands/merge';
import { addModelCommand } from './commands/model';
import { addObjectsCommand } from './commands/inspection/objects';
import { addOperatorsCommand } from './commands/inspection/operators';
import { addOutlineCommand } from './commands/outline';
import { addPagesCommand } from './commands/pages';
import { addFiguresCommand, addRenderCommand } from './commands/pictures';
import { addPublishCommand } from './commands/publish';
import { addRegionsCommand } from './commands/regions';
import { addRevisionsCommand } from './commands/inspection/revisions';
import { addSearchCommand } from './commands/search';
import { addSearchableCommand } from './commands/searchable';
import { addSignaturesCommand } from './commands/checking/signatures';
import { addSizeCommand } from './commands/checking/size';
import { addTablesCommand } from './commands/tables';
import { addTemplateCommand } from './commands/template';
import { addTextCommand } from './commands/text';
import { warnOfIdleFlags, warnOfRepeatedFlags } from './io/idle-flags';
import { offerOutputFile } from './io/out-flag';
import { logStack, warn } from './io/output';
import { finishOutput } from './io/writer';

const FAILED = 1;
const WRONG_CALL = 2;

tuneEngine();
const program = new Command('pdf-loupe')
  .description(description)
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (message) => warn(message.replace(/^error: /, '')) });
const commands = [
  addIndexCommand,
  addSearchCommand,
  addModelCommand,
  addMcpCommand,
  addPublishCommand,
  addExportCommand,
  addTextCommand,
  addOutlineCommand,
  addRegionsCommand,
  addTemplateCommand,
  addTablesCommand,
  addGlyphsCommand,
  addFontsCommand,
  addDiagnoseCommand,
  addCheckCommand,
  addSignaturesCommand,
  addSizeCommand,
  addObjectsCommand,
  addOperatorsCommand,
  addRevisionsCommand,
  addCompareCommand,
  addInfoCommand,
  addAttachmentsCommand,
  addImagesCommand,
  addFiguresCommand,
  addRenderCommand,
  addFormsCommand,
  addMarkCommand,
  addPagesCommand,
  addMergeCommand,
  addSearchableCommand,
];
for (const add of commands) add(program);
program.commands.forEach(offerOutputFile);
program.commands.forEach(warnOfRepeatedFlags);

// The writer is told of each error too.
process.stdout.on('error', () => undefined);
process.stderr.on('error', () => undefined);

// Afterwards, so that the error of a wrong call stands alone.
program.hook('postAction', (_, command) => warnOfIdleFlags(command));

let failureCode = FAILED;
program.hook('preAction', (_, command) => {
  // A script must be able to tell a failure from a difference.
  if (command.opts().exitCode) failureCode = WRONG_CALL;
});
program
  .parseAsync(process.argv.slice(2), { from: 'user' })
  .then(finishOutput)
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
    } else if (!isFailure(error, 'cancelled')) {
      warn(messageOf(error));
      logStack(stackOf(error));
      process.exitCode = isFailure(error, 'usage') ? WRONG_CALL : failureCode;
    }
  });
