/** The parts of a PDF besides its text, as the commands print them. Pages count from 1; boxes are in page space. */
import type { GeoPoint } from './document-info';
import type { Box } from '../geometry';

export interface DocumentDetails {
  readonly pages: number;
  readonly pdfVersion: string | null;
  readonly encryption: Encryption | null;
  /** The Info dictionary, with its dates in ISO 8601. */
  readonly info: Readonly<Record<string, string>>;
  /** The XMP packet, unparsed. */
  readonly xmp: string | null;
  readonly tagged: boolean;
  readonly location: GeoPoint | null;
  readonly bookmarks: readonly Bookmark[];
  readonly attachments: readonly Attachment[];
}

export interface Encryption {
  readonly method: string;
  readonly bits: number;
  readonly revision: number;
  /** What the document allows. */
  readonly permissions: readonly string[];
}

export interface Destination {
  readonly page: number | null;
  /** The place on the page, if the destination gives one. */
  readonly point: readonly [x: number, y: number] | null;
  readonly url: string | null;
}

export interface Bookmark extends Destination {
  readonly title: string;
  readonly children: readonly Bookmark[];
}

export interface Attachment {
  readonly name: string;
  readonly description: string | null;
  readonly bytes: number | null;
  /** Null if the file is attached to the whole document. */
  readonly page: number | null;
  /** The id of the stream object that holds the file. */
  readonly object: string;
}

export interface Annotation {
  readonly page: number;
  readonly type: string;
  readonly box: Box;
  readonly author: string | null;
  readonly contents: string | null;
  readonly url: string | null;
  /** The page that a link leads to. */
  readonly targetPage: number | null;
  /** The page's text under a highlight, an underline or the like. */
  readonly text: string | null;
  /** As `#rrggbb`. */
  readonly color: string | null;
  /** In ISO 8601. */
  readonly created: string | null;
  readonly modified: string | null;
  /** Whether this annotation answers another. If so, it is also listed in that annotation's `replies`. */
  readonly isReply: boolean;
  /** The replies to this annotation, and the replies to those, in the order of the file. */
  readonly replies: readonly Reply[];
}

export type Reply = Pick<Annotation, 'author' | 'contents' | 'created' | 'modified'>;

export type FieldType = 'text' | 'checkbox' | 'radio' | 'choice' | 'button' | 'signature';
export type FormValue = string | boolean | readonly string[] | null;

export interface FormField {
  readonly name: string;
  readonly type: FieldType;
  /** A check box has true or false, and a list that takes several choices has a list. */
  readonly value: FormValue;
  readonly page: number | null;
  readonly box: Box | null;
  readonly options: readonly string[];
  /** What a reader shows for each option. */
  readonly labels: readonly string[];
  readonly tooltip: string | null;
  readonly readOnly: boolean;
  readonly multiline: boolean;
  readonly multiple: boolean;
  /** Whether a choice takes other text than its options. */
  readonly editable: boolean;
  readonly maxLength: number | null;
}

/** What one widget of a form shows. */
export interface ShownValue {
  readonly box: Box;
  readonly text: string;
  readonly isTickBox: boolean;
}

export interface Form {
  readonly fields: readonly FormField[];
  /** A dynamic XFA form has its fields and pages in XML that only Adobe's readers lay out. */
  readonly dynamicXfa: boolean;
}

export const DYNAMIC_XFA = 'it is a dynamic XFA form, whose fields only Adobe Acrobat and Reader can show and fill';

export interface ImageEntry {
  readonly page: number;
  /** The image's place among those of its page, from 0. */
  readonly index: number;
  readonly box: Box;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** Pixels to the inch, across and down. */
  readonly resolution: readonly [number, number];
  readonly format: 'jpeg' | 'png';
  /** The number of strips or tiles that the image is joined from. */
  readonly parts: number;
  /** Identifies the image: every place where the same image is painted has the same key. */
  readonly key: string;
}
