/** The parts of pdf.js's data of an annotation that the viewer reads. Coordinates are in the page's user space. */
export interface AnnotationData {
  /** The annotation's object, as in `12R`. */
  readonly id: string;
  readonly subtype: string;
  readonly rect: readonly number[];
  readonly quadPoints?: ArrayLike<number> | null;
  readonly annotationFlags: number;
  readonly hasAppearance: boolean;
  /** Whether pdf.js draws it on a canvas of its own, which does not turn with the page. */
  readonly hasOwnCanvas: boolean;
  readonly color: ArrayLike<number> | null;
  readonly titleObj?: { readonly str: string };
  readonly contentsObj?: { readonly str: string };
  readonly richText?: { readonly str: string };
  readonly modificationDate?: string | null;
  readonly creationDate?: string | null;
  readonly inReplyTo?: string | null;
  readonly replyType?: string;
  readonly state?: string | null;
  readonly file?: { readonly filename: string };

  readonly url?: string;
  readonly unsafeUrl?: string;
  readonly dest?: string | unknown[];
  readonly action?: string;

  readonly fieldType?: string;
  readonly fieldName?: string;
  readonly fieldFlags?: number;
  readonly fieldValue?: string | readonly string[] | null;
  readonly alternativeText?: string;
  readonly options?: readonly { readonly exportValue: string; readonly displayValue: string }[];
  /** What a check box and a radio button stand for. */
  readonly exportValue?: string;
  readonly buttonValue?: string | null;
}
