/** What PDF/UA-1 asks of a file as a whole, of its languages, and of the files inside it. */
import { rulesOn, type Rule } from './rule';
import { DUBLIN_CORE, PDF_UA, valueOf, valuesOf } from './xmp';

/** The form of a language tag in RFC 3066. */
const LANGUAGE_TAG = /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i;
const STATE_LANGUAGE = "Set the document's language, which is /Lang in the catalog.";
const NAME_ATTACHMENT = 'Give its file specification both /F and /UF.';

export const DOCUMENT_RULES: readonly Rule[] = [
  ...rulesOn('document', [
    {
      id: 'ua-identifier',
      clause: '5',
      problem: 'The metadata does not say that the file is PDF/UA-1',
      fix: 'Once the other findings are mended, export as PDF/UA-1, which sets pdfuaid:part to 1.',
      // A file without any metadata is told so by the rule no-title.
      test: (document) => document.xmp !== undefined && valueOf(document, PDF_UA, 'part') !== '1',
    },
    {
      id: 'ua-prefix',
      clause: '5',
      problem: 'A PDF/UA property of the metadata has the wrong prefix',
      fix: 'Write it with the prefix pdfuaid.',
      test: ({ xmp }) => xmp?.find(({ namespace, prefix }) => namespace === PDF_UA && prefix !== 'pdfuaid')?.name,
    },
    {
      id: 'pdf-version',
      clause: '6.1',
      problem: 'The first line does not name a version from PDF 1.0 to 1.7',
      fix: 'Export as PDF 1.7, on which PDF/UA-1 is built.',
      test: ({ header }) => !/^%PDF-1\.[0-7]$/.test(header),
    },
    {
      id: 'not-marked',
      clause: '6.2',
      problem: 'The file does not say that it is tagged',
      fix: 'Export with tags, which sets /Marked in /MarkInfo.',
      test: ({ isMarked }) => !isMarked,
    },
    {
      id: 'no-tags',
      clause: '7.1',
      problem: 'The file has no tags',
      fix: 'Export it as a tagged PDF.',
      test: ({ hasTagTree }) => !hasTagTree,
    },
    {
      id: 'suspect-tags',
      clause: '7.1',
      problem: 'The file says that its tags may be wrong',
      fix: 'Review the tags, and then remove /Suspects from /MarkInfo.',
      test: ({ hasSuspects }) => hasSuspects,
    },
    {
      id: 'no-title',
      clause: '7.1',
      problem: 'The XMP metadata has no title',
      fix: "Set the document's title, so that it is written as dc:title.",
      test: (document) => valueOf(document, DUBLIN_CORE, 'title') === undefined,
    },
    {
      id: 'title-not-shown',
      clause: '7.1',
      problem: "Readers are not told to show the title in place of the file's name",
      fix: 'Set /DisplayDocTitle to true in /ViewerPreferences.',
      test: ({ displaysTitle }) => !displaysTitle,
    },
    {
      id: 'title-language',
      clause: '7.2',
      problem: 'The title has no language',
      fix: STATE_LANGUAGE,
      test(document) {
        const titles = valuesOf(document, DUBLIN_CORE, 'title');
        const isStated = titles.some(({ language = 'x-default' }) => language !== 'x-default');
        return titles.length > 0 && !isStated && !document.hasLanguage;
      },
    },
    {
      id: 'bookmark-language',
      clause: '7.2',
      problem: 'The bookmarks have no language',
      fix: STATE_LANGUAGE,
      test: ({ hasBookmarks, hasLanguage }) => hasBookmarks && !hasLanguage,
    },
    {
      id: 'layer-name',
      clause: '7.10',
      problem: 'A configuration of layers has no name',
      fix: 'Give each configuration in /OCProperties a /Name.',
      test: ({ layerConfigurations }) => layerConfigurations.some(({ name }) => name === ''),
    },
    {
      id: 'layer-auto-state',
      clause: '7.10',
      problem: 'A configuration of layers switches them by itself',
      fix: 'Remove its /AS entry.',
      test: ({ layerConfigurations }) => layerConfigurations.some(({ switchesByItself }) => switchesByItself),
    },
    {
      id: 'dynamic-xfa',
      clause: '7.15',
      problem: 'The file is a dynamic XFA form',
      fix: 'Save it as a static form.',
      test: ({ isDynamicXfa }) => isDynamicXfa,
    },
    {
      id: 'screen-reader-permission',
      clause: '7.16',
      problem: 'The encryption forbids screen readers to take the text',
      fix: 'Allow extraction for accessibility when you encrypt the file.',
      test: ({ encryption }) => encryption?.allowsScreenReaders === false,
    },
  ]),
  ...rulesOn('language', [
    {
      id: 'language-code',
      clause: '7.2',
      problem: 'A language is not given as a language tag',
      fix: 'Write /Lang as a tag such as en or pt-BR.',
      test: ({ code }) => !LANGUAGE_TAG.test(code) && `"${code}"`,
    },
  ]),
  ...rulesOn('phrase', [
    {
      id: 'description-language',
      clause: '7.2',
      problem: 'A text that is read out in place of content has no language',
      fix: STATE_LANGUAGE,
      test: ({ key, hasLanguage }) => !hasLanguage && `/${key}`,
    },
  ]),
  ...rulesOn('attachment', [
    {
      id: 'attachment-name',
      clause: '7.11',
      problem: 'An attached file lacks one of its two names',
      fix: NAME_ATTACHMENT,
      test: ({ name, unicodeName }) => !name || !unicodeName,
    },
    {
      id: 'attachment-annotation',
      clause: '7.18.7',
      problem: 'The file of an attachment annotation lacks one of its two names',
      fix: NAME_ATTACHMENT,
      test: ({ name, unicodeName, isInAnnotation }) => isInAnnotation && (!name || !unicodeName),
    },
  ]),
];
