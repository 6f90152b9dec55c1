/** Where the bytes of a file are. */

export const SIZE_KINDS = {
  images: 'Images',
  fonts: 'Fonts',
  content: 'Page content',
  'color-profiles': 'Colour profiles',
  annotations: 'Annotations and fields',
  tags: 'Tags',
  navigation: 'Bookmarks and destinations',
  attachments: 'Attachments',
  metadata: 'Metadata',
  signatures: 'Signatures',
  'editing-data': 'Private data of editors',
  other: 'Other objects',
  unused: 'Unused objects',
  revisions: 'Replaced objects',
  structure: 'Cross-references and page tree',
} as const;
export type SizeKind = keyof typeof SIZE_KINDS;

export interface SizedObject {
  readonly object: number;
  readonly kind: SizeKind;
  readonly bytes: number;
  /** The name of a font or an attachment, or an image's size in pixels. */
  readonly name: string | null;
  /** The first page that uses it. */
  readonly page: number | null;
}

export interface Duplicate {
  readonly kind: SizeKind;
  readonly name: string | null;
  readonly objects: readonly number[];
  /** The bytes of all the copies but the smallest. */
  readonly wastedBytes: number;
}

export interface OversizedImage {
  readonly object: number;
  readonly page: number;
  readonly bytes: number;
  /** In pixels to the inch, where it is shown largest. */
  readonly resolution: number;
}

/** Every list is sorted by bytes, the most first, except that of the pages. */
export interface SizeReport {
  readonly bytes: number;
  /** They add up to `bytes`. */
  readonly kinds: readonly { readonly kind: SizeKind; readonly bytes: number }[];
  /** The bytes that only one page uses. With `sharedBytes` and `documentBytes` they add up to `bytes`. */
  readonly pages: readonly { readonly page: number; readonly bytes: number }[];
  readonly sharedBytes: number;
  readonly documentBytes: number;
  readonly objects: readonly SizedObject[];
  readonly duplicates: readonly Duplicate[];
  readonly oversizedImages: readonly OversizedImage[];
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
