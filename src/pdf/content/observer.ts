import type { Glyph } from '../../page/page';
import type { PlacedImage, Shape } from '../../page/shape';
import type { Dict } from '../pdfjs/core';
import type { ContentBytes } from './page-content';

/** Follows a page's replay, for the operator list and for checks. Indexing has none. */
export interface ReplayObserver {
  /** Called before the operators of the page, of a form or of an annotation's appearance run. */
  onContent?(content: ContentBytes, resources: Dict): void;
  /** Called before an operator runs, with the place of its keyword. */
  onOperator?(offset: number): void;
  /** Called after a content's last operator, while what it left open is still in force. */
  onContentEnd?(): void;
  /** Called in place of `onContent` for a form that is painted from inside itself. */
  onEndlessForm?(problem: string): void;
  /** Called just before text is shown, when the pen is at its start. */
  onTextStart?(): void;
  onText?(glyphs: readonly Glyph[]): void;
  onPaint?(paint: Shape | PlacedImage): void;
  onSequence?(tag: string, properties: Dict | undefined): void;
  onSequenceEnd?(): void;
  /** `dict` is that of the form's stream. */
  onForm?(dict: Dict | undefined): void;
  onFormEnd?(): void;
  onAnnotation?(): void;
}
