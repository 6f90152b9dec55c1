import { readOutline } from '../../../service/jobs/structure';
import type { Bookmark } from '../../../page/document/document-parts';
import type { Point } from '../../../page/geometry';
import { textOptions } from '../../host/settings';
import type { ViewerDocument } from '../../documents/viewer-document';

/** A heading up to this many points below the line that is being read counts as reached. */
const REACHED_SLACK = 2;

export interface SectionNode {
  readonly title: string;
  readonly page: number | null;
  readonly point: Point | null;
  /** The address of a bookmark that leads to the web. */
  readonly url: string | null;
  readonly parent: SectionNode | undefined;
  readonly children: SectionNode[];
}

const known = new WeakMap<ViewerDocument, { version: string; sections: Promise<SectionNode[]> }>();

/** Every section, each before its children. Bookmarks are there at once; without any, the pages are read for headings. */
export function sectionsOf(document: ViewerDocument, recognizedPages: number): Promise<SectionNode[]> {
  const version = `${document.source.content?.version} ${recognizedPages}`;
  const before = known.get(document);
  if (before?.version === version) return before.sections;
  const sections = readSections(document);
  known.set(document, { version, sections });
  sections.catch(() => known.delete(document));
  return sections;
}

async function readSections({ session }: ViewerDocument): Promise<SectionNode[]> {
  const all: SectionNode[] = [];
  const add = ({ title, page, point, url }: Omit<Bookmark, 'children'>, parent?: SectionNode): SectionNode => {
    const node = { title: title.replace(/[\s\p{Cc}]+/gu, ' ').trim(), page, point, url, parent, children: [] };
    parent?.children.push(node);
    all.push(node);
    return node;
  };
  const addBookmarks = (bookmarks: readonly Bookmark[], parent?: SectionNode): void => {
    for (const bookmark of bookmarks) addBookmarks(bookmark.children, add(bookmark, parent));
  };
  addBookmarks((await session.ask.details()).bookmarks);
  if (all.length > 0) return all;

  const open: { level: number; node: SectionNode }[] = [];
  for (const { title, level, page, box } of await readOutline(session, textOptions())) {
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    open.push({ level, node: add({ title, page, point: [box[0], box[3]], url: null }, open.at(-1)?.node) });
  }
  return all;
}

/** The section that begins last before a height of a page. Bookmarks need not be in the order of the pages. */
export function sectionAt(sections: readonly SectionNode[], page: number, y: number): SectionNode | undefined {
  const heightOf = ({ point }: SectionNode): number => point?.[1] ?? Infinity;
  let nearest: SectionNode | undefined;
  for (const section of sections) {
    if (section.page === null || section.page > page) continue;
    if (section.page === page && heightOf(section) < y - REACHED_SLACK) continue;
    const pagesOn = section.page - (nearest?.page ?? 0);
    if (!nearest || pagesOn > 0 || (pagesOn === 0 && heightOf(section) <= heightOf(nearest))) nearest = section;
  }
  return nearest;
}

/** The section and those that it is part of, outermost first. */
export function pathTo(section: SectionNode | undefined): SectionNode[] {
  return section ? [...pathTo(section.parent), section] : [];
}
