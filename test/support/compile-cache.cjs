// Preloaded into the processes and threads that tests start. Each would compile megabytes of bundles anew, so this gives them
// V8's code for those, as NODE_COMPILE_CACHE does from Node 22 on. The first to load a bundle writes the code for the others.
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const { cachedDataVersionTag } = require('node:v8');
const { Script } = require('node:vm');
const { parentPort, threadId } = require('node:worker_threads');

/** The product's bundles, and the packages that the unit tests share. */
const FOLDERS = ['../../dist', '../../.test-output/unit/shared'].map((folder) => path.resolve(__dirname, folder));
const compile = Module.prototype._compile;

/** V8 refuses code that was written under other flags, and the product sets some. So each set of flags has its own file. */
function codeFileOf(bundle) {
  return path.join(process.env.PDF_LOUPE_COMPILED, `${path.basename(bundle)}.${cachedDataVersionTag()}`);
}

function readCode(bundle) {
  try {
    return fs.readFileSync(codeFileOf(bundle));
  } catch {
    return undefined;
  }
}

function writeCode(bundle, script) {
  const part = `${codeFileOf(bundle)}.${process.pid}.${threadId}`;
  try {
    fs.writeFileSync(part, script.createCachedData());
    fs.renameSync(part, codeFileOf(bundle));
  } catch {
    // A test has filled the disk, or taken all file handles.
  }
}

/**
 * The code holds the functions that have been called so far, so it is written again later. A thread is ended without
 * notice, and so writes before its 1st, 2nd, 4th, 8th... answer.
 */
function keepCode(bundle, script) {
  const write = () => writeCode(bundle, script);
  write();
  if (!parentPort) return void process.once('exit', write);
  const post = parentPort.postMessage;
  let answers = 0;
  parentPort.postMessage = (...args) => {
    if (Number.isInteger(Math.log2(++answers))) write();
    post.apply(parentPort, args);
  };
}

Module.prototype._compile = function (source, filename, ...rest) {
  const isBundle = filename.endsWith('.js') && FOLDERS.some((folder) => filename.startsWith(folder + path.sep));
  if (!isBundle) return compile.call(this, source, filename, ...rest);
  const cachedData = readCode(filename);
  const script = new Script(Module.wrap(source.replace(/^#!/, '//')), { filename, cachedData });
  if (!cachedData) keepCode(filename, script);
  return script
    .runInThisContext()
    .call(this.exports, this.exports, Module.createRequire(filename), this, filename, path.dirname(filename));
};
