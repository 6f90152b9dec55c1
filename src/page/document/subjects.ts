/** The things in a PDF that rules are about, as plain facts. `pdf/audit` reads them, and `check` judges them. */
import type { Box } from '../geometry';

export interface Place {
  readonly page: number | null;
  readonly box: Box | null;
  /** The number of the object that has to be changed. */
  readonly object: number | null;
}

export interface Subjects {
  document: DocumentSubject;
  page: PageSubject;
  content: ContentSubject;
  form: FormSubject;
  tag: TagSubject;
  annotation: AnnotationSubject;
  font: FontSubject;
  phrase: PhraseSubject;
  language: Place & { readonly code: string };
  attachment: AttachmentSubject;
  mediaClip: Place & { readonly hasContentType: boolean; readonly descriptions: readonly string[] };
  action: Place & { readonly type: string };
  /** A link or a bookmark that leads to a place in the same file. */
  jump: Place & { readonly isBookmark: boolean; readonly hasTarget: boolean };
  /** A page with content that is not among the file's pages. */
  strayPage: Place;
}

export type Visit = <Kind extends keyof Subjects>(kind: Kind, subject: Subjects[Kind]) => void;

/** A property of the XMP metadata. */
export interface XmpProperty {
  readonly namespace: string;
  readonly prefix: string;
  readonly name: string;
  /** One value, or one for each language. */
  readonly values: readonly { readonly text: string; readonly language: string | undefined }[];
}

export interface DocumentSubject extends Place {
  /** The file's first line. */
  readonly header: string;
  readonly hasId: boolean;
  /** Undefined if the catalog has no metadata stream. */
  readonly xmp: readonly XmpProperty[] | undefined;
  readonly hasLanguage: boolean;
  readonly isMarked: boolean;
  readonly hasSuspects: boolean;
  readonly hasTagTree: boolean;
  readonly displaysTitle: boolean;
  readonly hasBookmarks: boolean;
  readonly isDynamicXfa: boolean;
  /** Undefined if the file is not encrypted. */
  readonly encryption: { readonly allowsScreenReaders: boolean } | undefined;
  readonly layerConfigurations: readonly { readonly name: string; readonly switchesByItself: boolean }[];
}

export interface PageSubject extends Place {
  readonly hasAnnotations: boolean;
  readonly tabOrder: string | undefined;
  readonly damage: string | null;
}

/** What a page paints between two marked-content operators. */
export interface ContentSubject extends Place {
  readonly hasText: boolean;
  readonly isTagged: boolean;
  readonly isArtifact: boolean;
  readonly hasLanguage: boolean;
}

/** A form XObject. */
export interface FormSubject extends Place {
  readonly importsPage: boolean;
  readonly hasTaggedContent: boolean;
  readonly uses: number;
}

/** An element of the structure tree. */
export interface TagSubject extends Place {
  readonly type: string;
  /** The standard type that the role map leads to, if it leads to one. */
  readonly role: string | undefined;
  readonly mapping: 'sound' | 'missing' | 'circular' | 'remapped';
  /** The parent and the children, looking through the elements that only group others, such as `NonStruct`. */
  readonly parent: TagSubject | undefined;
  readonly children: readonly TagSubject[];
  /** Why some of the element's children were not read. */
  readonly fault: 'cycle' | 'too-deep' | 'unreadable' | undefined;
  readonly namesParent: boolean;
  readonly alt: string | undefined;
  readonly actualText: string | undefined;
  readonly hasLanguage: boolean;
  readonly id: string | undefined;
  readonly sharesId: boolean;
  /** The number of entries in its /K, and how many of those are annotations. */
  readonly kidCount: number;
  readonly annotationCount: number;
  /** The heading before this element in reading order, among those that have a level. */
  readonly headingBefore: TagSubject | undefined;
  /** Whether an `H`, which has no level, comes before this element. */
  readonly hasPlainHeadingBefore: boolean;
  readonly attributes: TagAttributes;
}

export interface TagAttributes {
  readonly rowSpan: number;
  readonly columnSpan: number;
  readonly scope: string | undefined;
  readonly headers: readonly string[];
  /** Whether the element stands for a field that cannot be filled in, as on a printed form. */
  readonly isPrintField: boolean;
}

export interface AnnotationSubject extends Place {
  readonly type: string;
  /** False for a pop-up, and for an annotation that is hidden or lies outside the page. */
  readonly isPresented: boolean;
  readonly tag: TagSubject | undefined;
  readonly contents: string | undefined;
  /** The description of a widget's field, /TU. */
  readonly tooltip: string | undefined;
}

/** A text that is read out and is not on the page, such as a figure's description. */
export interface PhraseSubject extends Place {
  readonly key: string;
  readonly hasLanguage: boolean;
}

export interface AttachmentSubject extends Place {
  readonly name: string | undefined;
  readonly unicodeName: string | undefined;
  readonly isInAnnotation: boolean;
}

export interface CharacterCollection {
  readonly registry: string | undefined;
  readonly ordering: string | undefined;
  readonly supplement: number | undefined;
}

export interface FontSubject extends Place {
  readonly name: string;
  /** The /Subtype, which for a composite font is that of its descendant. */
  readonly type: string;
  readonly isEmbedded: boolean;
  /** Whether it paints anything. The text layer of a scan does not. */
  readonly isRendered: boolean;
  readonly isSymbolic: boolean;
  readonly encoding:
    | { readonly base: string | undefined; readonly hasDifferences: boolean; readonly differsByUnknownName: boolean }
    | undefined;
  /** The subtables of a TrueType program's cmap, such as `3,1`. Undefined if there is no readable program. */
  readonly cmaps: readonly string[] | undefined;
  readonly composite: CompositeFacts | undefined;
  /** Whether the descriptor's CharSet or CIDSet differs from the glyphs that the program has. */
  readonly misstatesSubset: boolean;
  readonly glyphs: readonly GlyphFacts[];
}

export interface CompositeFacts {
  readonly hasGlyphMap: boolean;
  readonly collection: CharacterCollection;
  /** The name of the CMap, if it is not embedded. */
  readonly cmapName: string | undefined;
  readonly embeddedCmap:
    | {
        readonly collection: CharacterCollection;
        readonly writingModesAgree: boolean;
        /** The names of the CMaps that it builds on. */
        readonly bases: readonly string[];
      }
    | undefined;
}

/** A code that is in use, and the first place where it is. */
export interface GlyphFacts extends Place {
  readonly code: number;
  readonly isRendered: boolean;
  /** The text that the font states for it. What can only be guessed does not count. */
  readonly unicode: string | undefined;
  /** What the code selects in the font program. */
  readonly selects: 'glyph' | 'notdef' | 'nothing' | 'unknown';
  /** In thousandths of an em. */
  readonly statedWidth: number;
  readonly programWidth: number | undefined;
}
