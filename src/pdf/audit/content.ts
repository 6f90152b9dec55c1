/** Follows the replay of pages, and tells for all that is painted how it is marked and which font it uses. */
import type { FormSubject, Place, TagSubject, Visit } from '../../page/document/subjects';
import { roundedBox, unite, type Box } from '../../page/geometry';
import { glyphBox, type Glyph } from '../../page/page';
import type { PlacedImage, Shape } from '../../page/shape';
import type { ReplayObserver } from '../content/observer';
import type { Replay } from '../content/replay';
import type { PdfDocument } from '../document';
import { sourceOf } from '../images/image-source';
import { numberAt, textAt } from '../objects/entries';
import type { Dict } from '../pdfjs/core';
import type { FontUses } from './font-uses';
import { visitPhrases } from './phrases';
import { objectOf } from './places';
import type { Tags } from './tags';

/** What holds for the content inside the open marked-content sequences and forms. */
interface Marking {
  /** The page or the form whose stream is running. Undefined in an appearance that is made up for an annotation. */
  readonly owner: Dict | undefined;
  readonly tag: TagSubject | undefined;
  readonly isTagged: boolean;
  readonly isArtifact: boolean;
  readonly hasLanguage: boolean;
}

type FormUse = { -readonly [Key in keyof FormSubject]: FormSubject[Key] };

interface Context {
  readonly pdf: PdfDocument;
  readonly tags: Tags;
  readonly fonts: FontUses;
  readonly forms: Map<string, FormUse>;
  readonly hasLanguage: boolean;
  readonly visit: Visit;
}

/** Visits the content of one page, and notes its fonts and forms. Gives the reason why a part could not be read. */
export async function visitContent(context: Context, number: number, pageDict: Dict): Promise<string | null> {
  let watcher: ContentWatcher | undefined;
  const { damage } = await context.pdf.page(
    number,
    true,
    (replay) => (watcher = new ContentWatcher(context, number, pageDict, replay)),
  );
  watcher?.endRun();
  return damage;
}

class ContentWatcher implements ReplayObserver {
  #marking: Marking;
  readonly #outer: { readonly marking: Marking; readonly isForm: boolean }[] = [];
  #run: { box: Box; hasText: boolean } | undefined;
  /** Annotations are tagged as wholes, so only their fonts count. */
  #isInAnnotation = false;

  constructor(
    private readonly context: Context,
    private readonly page: number,
    private readonly pageDict: Dict,
    private readonly replay: Replay,
  ) {
    const { hasLanguage } = context;
    this.#marking = { owner: pageDict, tag: undefined, isTagged: false, isArtifact: false, hasLanguage };
  }

  onAnnotation(): void {
    this.endRun();
    this.#isInAnnotation = true;
  }

  endRun(): void {
    if (!this.#run) return;
    const { tag, isTagged, isArtifact, hasLanguage } = this.#marking;
    const place = this.#placeAt(roundedBox(this.#run.box));
    if (tag) this.context.tags.place(tag, place);
    this.context.visit('content', { ...place, hasText: this.#run.hasText, isTagged, isArtifact, hasLanguage });
    this.#run = undefined;
  }

  onSequenceEnd(): void {
    if (this.#outer.at(-1)?.isForm === false) this.#leave();
  }

  onFormEnd(): void {
    this.#leave();
  }

  onText(glyphs: readonly Glyph[]): void {
    const { font, paint } = this.replay.state;
    if (font && this.#marking.owner) this.context.fonts.add(font, paint.renderMode, glyphs, this.page);
    for (const glyph of glyphs) if (glyph.character.kind !== 'space') this.#extendRun(glyphBox(glyph), true);
  }

  onPaint(paint: Shape | PlacedImage): void {
    const image = 'source' in paint ? sourceOf(paint).image.dict : undefined;
    const tag = image?.has('StructParent') ? this.context.tags.ofObject(image) : undefined;
    if (tag) this.#enter(this.#inside(tag), false);
    const [left, bottom, right, top] = paint.clip.box;
    const { box } = paint;
    const shown: Box = [
      Math.max(box[0], left),
      Math.max(box[1], bottom),
      Math.min(box[2], right),
      Math.min(box[3], top),
    ];
    this.#extendRun(shown[0] <= shown[2] && shown[1] <= shown[3] ? shown : box, false);
    if (tag) this.#leave();
  }

  #extendRun(box: Box, isText: boolean): void {
    if (!this.#isInAnnotation)
      this.#run = { box: unite(this.#run?.box ?? box, box), hasText: isText || this.#run?.hasText === true };
  }

  onSequence(type: string, properties: Dict | undefined): void {
    const { tags, forms, visit } = this.context;
    const { owner } = this.#marking;
    const mcid = numberAt(properties, 'MCID');
    const isNumbered = mcid !== undefined && owner !== undefined;
    const tag = isNumbered ? (tags.ofContent(owner, mcid) ?? tags.ofContent(this.pageDict, mcid)) : undefined;
    const form = isNumbered ? forms.get(owner.objId ?? '') : undefined;
    if (form) form.hasTaggedContent = true;
    const inside = this.#inside(tag);
    const marking = {
      ...inside,
      isTagged: inside.isTagged || (isNumbered && tags.isPartial),
      isArtifact: inside.isArtifact || type === 'Artifact',
      hasLanguage: inside.hasLanguage || Boolean(textAt(properties, 'Lang')),
    };
    this.#enter(marking, false);
    if (!this.#isInAnnotation) visitPhrases(properties, this.#placeAt(null), marking.hasLanguage, visit);
  }

  onForm(formDict: Dict | undefined): void {
    const { tags, forms } = this.context;
    const dict = formDict?.objId ? formDict : undefined;
    this.#enter({ ...this.#inside(dict && tags.ofObject(dict)), owner: dict }, true);
    if (!dict?.objId || this.#isInAnnotation) return;
    const form = forms.get(dict.objId) ?? {
      ...this.#placeAt(null),
      importsPage: dict.has('Ref'),
      hasTaggedContent: false,
      uses: 0,
    };
    form.uses++;
    forms.set(dict.objId, form);
  }

  #inside(tag: TagSubject | undefined): Marking {
    const outer = this.#marking;
    return tag ? { ...outer, tag, isTagged: true, hasLanguage: outer.hasLanguage || tag.hasLanguage } : outer;
  }

  #enter(marking: Marking, isForm: boolean): void {
    this.endRun();
    this.#outer.push({ marking: this.#marking, isForm });
    this.#marking = marking;
  }

  #leave(): void {
    this.endRun();
    this.#marking = this.#outer.pop()?.marking ?? this.#marking;
  }

  #placeAt(box: Box | null): Place {
    return { page: this.page, box, object: objectOf(this.#marking.owner) };
  }
}
