/** Runs content streams (ISO 32000, 7.8.2): it reads their operators, and hands each to its action. */
import { messageOf } from '../../page/failure';
import { unlessFault } from '../../runtime/faults';
import { entry, nameAt } from '../objects/entries';
import { Dict, Name, type BaseStream } from '../pdfjs/core';
import { ContentLexer } from '../syntax/lexer';
import { OperatorReader } from '../syntax/operator-reader';
import { ACTIONS, type Running } from './actions';
import { streamContent, type ContentBytes } from './page-content';
import { PathBuilder } from './path-builder';
import type { Replay } from './replay';
import type { Resources } from './resources';

/** Runs one content stream. A form has an interpreter of its own. */
export class Interpreter implements Running {
  readonly path = new PathBuilder();
  /** The number of marked-content sequences that this stream has opened and not closed. */
  #openSequences = 0;

  /** `openForms` are the ids of the forms that this stream runs inside of. */
  constructor(
    readonly replay: Replay,
    readonly resources: Resources,
    private readonly openForms: readonly string[] = [],
  ) {}

  /** A stream that breaks keeps what it has painted, and the replay notes the damage. */
  async run(content: ContentBytes): Promise<void> {
    const { replay, resources } = this;
    const reader = new OperatorReader(new ContentLexer(content.bytes), resources.evaluator.xref);
    replay.observer?.onContent?.(content, resources.dict);
    replay.damage ??= content.problem ?? null;
    try {
      for (let wait = this.#runUntilWait(reader); wait; wait = this.#runUntilWait(reader)) await wait;
    } catch (error) {
      replay.damage ??= messageOf(unlessFault(error));
    }
    replay.observer?.onContentEnd?.();
    while (this.#openSequences > 0) this.endSequence();
  }

  /** Runs operators up to the end, or up to one that must wait for a font or a form. */
  #runUntilWait(reader: OperatorReader): Promise<void> | undefined {
    for (let operator = reader.next(); operator; operator = reader.next()) {
      this.replay.observer?.onOperator?.(reader.offset);
      const wait = ACTIONS.get(operator.text)?.(this, reader.operands);
      if (wait) return wait;
    }
    return undefined;
  }

  beginSequence(tag: unknown, properties: unknown): void {
    const { replay, resources } = this;
    const name = tag instanceof Name ? tag.name : 'OC';
    this.#openSequences++;
    if (name === 'OC') return replay.beginLayer(resources.layer(properties));
    const dict = properties instanceof Name ? resources.find('Properties', properties) : properties;
    replay.beginSequence(name, dict instanceof Dict ? dict : undefined);
  }

  endSequence(): void {
    if (this.#openSequences === 0) return;
    this.#openSequences--;
    this.replay.endSequence();
  }

  paintImage(image: BaseStream): void {
    const { dict: resources, evaluator } = this.resources;
    this.replay.paintImage({ image, resources, evaluator });
  }

  /** An object that is missing or broken is damage, and the rest of the stream still runs. */
  async paintXObject(name: unknown): Promise<void> {
    try {
      const object = this.resources.xObject(name);
      const type = nameAt(object.dict, 'Subtype');
      if (type === 'Image') this.paintImage(object);
      else if (type === 'Form') await this.paintForm(object);
      else if (type !== 'PS') throw new Error('an XObject is neither an image nor a form');
    } catch (error) {
      this.replay.damage ??= messageOf(unlessFault(error));
    }
  }

  async paintForm(form: BaseStream): Promise<void> {
    const { replay, openForms } = this;
    const id = form.dict?.objId ?? '';
    if (id && openForms.includes(id)) {
      const problem = `the form ${id} paints itself`;
      replay.damage ??= problem;
      return replay.observer?.onEndlessForm?.(problem);
    }
    const resources = this.resources.ofForm(form);
    const content = await streamContent(form);
    const layer = resources.layer(entry(form.dict, 'OC'));
    if (layer) replay.beginLayer(layer);
    replay.beginForm(form.dict);
    await new Interpreter(replay, resources, [...openForms, id]).run(content);
    replay.endForm();
    if (layer) replay.endSequence();
  }
}
