import { Cmd, EvaluatorPreprocessor, type Parser } from 'pdfjs-core';

/** Follows the evaluator through the streams that it reads. */
export interface OperatorWatcher {
  /** Called when the previous operator has had its effect, just before the next is read. */
  beforeRead(): void;
  /** Called for each operator that is read, even one that the evaluator then skips. */
  onOperator(): void;
}

/**
 * Runs `work` with a watcher. pdf.js is patched only meanwhile, so that other reading costs nothing. Calls must not
 * overlap.
 */
export async function watchOperators<T>(watcher: OperatorWatcher, work: () => Promise<T>): Promise<T> {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- It is called with a preprocessor below.
  const { read } = EvaluatorPreprocessor.prototype;
  EvaluatorPreprocessor.prototype.read = function (this: EvaluatorPreprocessor, operation: unknown): boolean {
    const { parser } = this;
    // A parser with a `getObj` of its own has been patched already.
    if (!Object.hasOwn(parser, 'getObj')) reportOperators(parser, () => watcher.onOperator());
    watcher.beforeRead();
    return read.call(this, operation);
  };
  try {
    return await work();
  } finally {
    EvaluatorPreprocessor.prototype.read = read;
  }
}

/**
 * Makes a parser report each operator. It calls itself inside arrays and dictionaries, where a keyword is not an
 * operator.
 */
function reportOperators(parser: Parser, onOperator: () => void): void {
  const getObj = parser.getObj.bind(parser);
  let depth = 0;
  parser.getObj = (): unknown => {
    depth++;
    const value = getObj();
    if (--depth === 0 && value instanceof Cmd) onOperator();
    return value;
  };
}
