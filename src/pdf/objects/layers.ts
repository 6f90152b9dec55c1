import { attempt } from '../../page/failure';
import type { Catalog } from '../pdfjs/core';

/** A group's id, which is null if it is written inline, or an operator and its operands. */
type Expression = string | null | readonly Expression[];

/** What pdf.js makes of an optional content group or membership dictionary. */
interface Membership {
  readonly id?: string;
  readonly ids?: readonly (string | null)[];
  readonly policy?: string | null;
  readonly expression?: Expression;
}

/** Which optional content a document shows when it is opened. */
export class Layers {
  readonly #on: ReadonlySet<string>;
  readonly #off: ReadonlySet<string>;
  readonly #onByDefault: boolean;

  constructor(catalog: Catalog) {
    const config = attempt(() => catalog.optionalContentConfig);
    this.#on = new Set(config?.on);
    this.#off = new Set(config?.off);
    this.#onByDefault = config?.baseState !== 'OFF';
  }

  hides(membership: unknown): boolean {
    const { id, ids, policy, expression } = (membership ?? {}) as Membership;
    if (expression) return !this.#holds(expression);
    const shown = (ids ?? (id ? [id] : [])).map((group) => this.#holds(group));
    if (shown.length === 0) return false;
    if (policy === 'AllOn') return shown.includes(false);
    if (policy === 'AllOff') return shown.includes(true);
    return !shown.includes(policy !== 'AnyOff');
  }

  #holds(expression: Expression): boolean {
    // A group that is written inline has no id, so no configuration can turn it off.
    if (expression === null) return true;
    if (typeof expression === 'string') {
      return !this.#off.has(expression) && (this.#onByDefault || this.#on.has(expression));
    }
    const [operator, ...operands] = expression;
    const values = operands.map((operand) => this.#holds(operand));
    return operator === 'Not' ? !values[0] : operator === 'Or' ? values.includes(true) : !values.includes(false);
  }
}
