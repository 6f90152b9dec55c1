// Preloaded into the processes and threads that unit tests start. Each would compile megabytes of dist/ anew, so this gives
// them V8's code for those bundles, as NODE_COMPILE_CACHE does from Node 22 on. test/unit/run.mjs makes it for each run.
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const { Script } = require('node:vm');
const { parentPort } = require('node:worker_threads');

const dist = path.resolve(__dirname, '../../dist');
const { PDF_LOUPE_COMPILED: cache, PDF_LOUPE_COMPILE: isFilling } = process.env;
const compile = Module.prototype._compile;

/**
 * A thread writes with each answer, so that the code has the functions that were called too. The main one writes at once,
 * since it goes on to set V8's flags, and V8 refuses code that was written under other flags.
 */
function keep(script, file) {
  const write = () => {
    fs.writeFileSync(`${file}.part`, script.createCachedData());
    fs.renameSync(`${file}.part`, file);
  };
  if (!parentPort) return write();
  const post = parentPort.postMessage;
  parentPort.postMessage = (...args) => {
    write();
    post.apply(parentPort, args);
  };
}

Module.prototype._compile = function (source, filename, ...rest) {
  const kept = path.join(cache, path.basename(filename));
  const isKept = path.dirname(filename) === dist && (isFilling || fs.existsSync(kept));
  if (!isKept) return compile.call(this, source, filename, ...rest);
  const cachedData = fs.existsSync(kept) ? fs.readFileSync(kept) : undefined;
  const script = new Script(Module.wrap(source.replace(/^#!/, '//')), { filename, cachedData });
  if (isFilling) keep(script, kept);
  return script
    .runInThisContext()
    .call(this.exports, this.exports, Module.createRequire(filename), this, filename, dist);
};
