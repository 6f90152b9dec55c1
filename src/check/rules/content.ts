/** What PDF/UA-1 asks of what the pages paint, and of their annotations. */
import type { AnnotationSubject } from '../../page/document/subjects';
import { rulesOn, type Rule } from './rule';

/** These annotations have rules of their own for the tag that holds them. */
const TAGGED_OTHERWISE = ['Widget', 'Link', 'PrinterMark'];

function isShown({ type, isPresented }: AnnotationSubject, wanted: string): boolean {
  return isPresented && type === wanted;
}

export const CONTENT_RULES: readonly Rule[] = [
  ...rulesOn('content', [
    {
      id: 'untagged-content',
      clause: '7.1',
      problem: 'Content is neither tagged nor marked as an artifact',
      fix: 'Tag it if it means something, and mark it as an artifact if it is decoration.',
      test: ({ isTagged, isArtifact }, { hasTagTree }) => hasTagTree && !isTagged && !isArtifact,
    },
    {
      id: 'tagged-artifact',
      clause: '7.1',
      problem: 'Content is both tagged and marked as an artifact',
      fix: 'End the one marked-content sequence before the other begins.',
      test: ({ isTagged, isArtifact }) => isTagged && isArtifact,
    },
    {
      id: 'text-language',
      clause: '7.2',
      problem: 'Text has no language',
      fix: "Set the document's language, or /Lang on the text's tag.",
      test: ({ hasText, isArtifact, hasLanguage }) => hasText && !isArtifact && !hasLanguage,
    },
  ]),
  ...rulesOn('form', [
    {
      id: 'reference-xobject',
      clause: '7.20',
      problem: 'A form XObject imports a page of another file',
      fix: 'Put the content into this file, and remove /Ref.',
      test: ({ importsPage }) => importsPage,
    },
    {
      id: 'reused-tagged-form',
      clause: '7.20',
      problem: 'A form XObject with tagged content is painted more than once',
      fix: 'Tag each place that paints it, and not the content inside it.',
      test: ({ hasTaggedContent, uses }) => hasTaggedContent && uses > 1,
    },
  ]),
  ...rulesOn('page', [
    {
      id: 'page-not-checked',
      problem: 'A page could not be read in full, so its findings may be missing',
      fix: 'Export the file again.',
      test: ({ damage }) => damage ?? false,
    },
    {
      id: 'tab-order',
      clause: '7.18.3',
      problem: 'The Tab key does not follow the tags on a page with annotations',
      fix: "Set the page's /Tabs to /S.",
      test: ({ hasAnnotations, tabOrder }) => hasAnnotations && tabOrder !== 'S',
    },
  ]),
  ...rulesOn('annotation', [
    {
      id: 'annotation-tag',
      clause: '7.18.1',
      problem: 'An annotation is not in an Annot tag',
      fix: 'Put it in an Annot tag, at its place in the reading order.',
      test: ({ type, isPresented, tag }) =>
        isPresented && !TAGGED_OTHERWISE.includes(type) && tag?.role !== 'Annot' && type,
    },
    {
      id: 'annotation-description',
      clause: '7.18.1',
      problem: 'An annotation has no description',
      fix: 'Give it /Contents, or its tag an /Alt.',
      test: ({ type, isPresented, contents, tag }) =>
        isPresented && type !== 'Widget' && !contents && !tag?.alt && type,
    },
    {
      id: 'field-description',
      clause: '7.18.1',
      problem: 'A form field has no description',
      fix: 'Give the field a tooltip, which is /TU, or its tag an /Alt.',
      test: (widget) => isShown(widget, 'Widget') && !widget.tooltip && !widget.tag?.alt,
    },
    {
      id: 'trap-net',
      clause: '7.18.2',
      problem: 'The page has a TrapNet annotation',
      fix: 'Remove it, since it serves only the printing press.',
      test: (annotation) => isShown(annotation, 'TrapNet'),
    },
    {
      id: 'field-tag',
      clause: '7.18.4',
      problem: 'A form field is not in a Form tag',
      fix: 'Put its widget in a Form tag, at its place in the reading order.',
      test: (widget) => isShown(widget, 'Widget') && widget.tag?.role !== 'Form',
    },
    {
      id: 'link-tag',
      clause: '7.18.5',
      problem: 'A link is not in a Link tag',
      fix: 'Put the annotation and its text in one Link tag.',
      test: (link) => isShown(link, 'Link') && link.tag?.role !== 'Link',
    },
    {
      id: 'link-description',
      clause: '7.18.5',
      problem: 'A link does not say where it leads',
      fix: 'Describe its target in /Contents.',
      test: (link) => isShown(link, 'Link') && !link.contents,
    },
    {
      id: 'printer-mark',
      clause: '7.18.8',
      problem: "A printer's mark is tagged",
      fix: 'Take it out of the tag tree, since it is an artifact.',
      test: (mark) => isShown(mark, 'PrinterMark') && mark.tag !== undefined,
    },
  ]),
  ...rulesOn('mediaClip', [
    {
      id: 'media-type',
      clause: '7.18.6.2',
      problem: 'A media clip does not state its type',
      fix: 'Give it /CT, such as video/mp4.',
      test: ({ hasContentType }) => !hasContentType,
    },
    {
      id: 'media-description',
      clause: '7.18.6.2',
      problem: 'A media clip has no description',
      fix: 'Give it /Alt, with a language and a text for each description.',
      test: ({ descriptions: pairs }) =>
        pairs.length === 0 || pairs.length % 2 === 1 || pairs.some((text, i) => i % 2 === 1 && text === ''),
    },
  ]),
];
