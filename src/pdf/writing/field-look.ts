/** Draws a field's value so that all of it shows. The library draws it at the form's size, and cuts it off at the field's edge. */
import type { DropdownField, PDF, PdfStream, TextField } from '@libpdf/core';

type AcroForm = NonNullable<ReturnType<NonNullable<ReturnType<PDF['getForm']>>['acroForm']>>;

/** In ems: how far the letters of a text face reach above and below the baseline, and the library's distance of lines. */
const ASCENT = 0.74;
const DESCENT = 0.22;
const LEADING = 1.2;
/** In points: the library's clip is this far inside the field, and its text twice as far from the sides. */
const INSET = 1;
/** In points. A value is not made smaller than this to fit. */
const MIN_SIZE = 4;
const SHRINK_STEP = 0.95;

/** The parts of the library's content stream that place the text. */
const CLIP = /[-\d. ]+ re\s+W\s+n\s+(?=BT)/;
const FONT = /(\/\S+)\s+(\d*\.?\d+)\s+Tf/;
const FIRST_LINE = /[-\d.]+ ([-\d.]+) Td/;

interface Look {
  readonly stream: PdfStream;
  readonly content: string;
  readonly width: number;
  readonly height: number;
  readonly size: number;
  readonly baseline: number;
  readonly textWidth: number;
  readonly textHeight: number;
}

/**
 * Draws a field, shrinking its font until `text` fits. Returns false if some of it is cut off even at the least size.
 */
export function drawWhole(form: AcroForm, field: TextField | DropdownField, text: string): boolean {
  const fits = (look: Look): boolean => look.textHeight <= look.height && look.textWidth <= look.width - 4 * INSET;
  // The library would take the size of the old look, which may have been shrunk for a longer value.
  const [, , statedSize] = FONT.exec(field.defaultAppearance ?? form.defaultAppearance) ?? [];
  if (statedSize !== undefined) field.setFontSize(Number(statedSize));
  for (;;) {
    form.updateFieldAppearance(field);
    const looks = text.trim() === '' ? [] : looksOf(form, field, text);
    const tooLarge = looks.find((look) => !fits(look));
    if (!tooLarge || tooLarge.size <= MIN_SIZE) {
      for (const look of looks) centreIfCut(look);
      return !tooLarge;
    }
    field.setFontSize(Math.max(Number((tooLarge.size * SHRINK_STEP).toFixed(2)), MIN_SIZE));
  }
}

function looksOf(form: AcroForm, field: TextField | DropdownField, text: string): Look[] {
  const isMultiline = field.type === 'text' && field.isMultiline;
  const isComb = field.type === 'text' && field.isComb;
  return field.getWidgets().flatMap((widget) => {
    const stream = widget.getNormalAppearance();
    const content = Buffer.from(stream?.getDecodedData() ?? []).toString('latin1');
    const [, fontName, size] = FONT.exec(content) ?? [];
    const [, baseline] = FIRST_LINE.exec(content) ?? [];
    if (!stream || size === undefined || baseline === undefined || widget.width * widget.height === 0) return [];
    const isTurned = (widget.getAppearanceCharacteristics()?.rotation ?? 0) % 180 !== 0;
    const lineCount = isMultiline ? (content.match(/ Tj$/gm)?.length ?? 1) : 1;
    const font = field.getFont() ?? form.getExistingFont(fontName);
    return {
      stream,
      content,
      width: isTurned ? widget.height : widget.width,
      height: isTurned ? widget.width : widget.height,
      size: Number(size),
      baseline: Number(baseline),
      textWidth: isMultiline || isComb ? 0 : (font?.getTextWidth(text, Number(size)) ?? 0),
      textHeight: (ASCENT + DESCENT + LEADING * (lineCount - 1)) * Number(size),
    };
  });
}

/** Widens the clip to the whole field, and centres the text vertically if the library's clip would have cut it. */
function centreIfCut({ stream, content, width, height, size, baseline, textHeight }: Look): void {
  const top = baseline + ASCENT * size;
  const isInside = top <= height - INSET && top - textHeight >= INSET;
  const shift = isInside ? 0 : Math.min((height + textHeight) / 2, height) - top;
  const [right, upper, up] = [width, height, shift].map((length) => length.toFixed(2));
  stream.setData(Buffer.from(content.replace(CLIP, `0 0 ${right} ${upper} re W n 1 0 0 1 0 ${up} cm\n`), 'latin1'));
}
