/** The `when` clauses that several menus and keys share. */

export const VIEWER_IS_ACTIVE = 'activeCustomEditorId == pdfLoupe.viewer';
export const HAS_RESULTS = 'pdfLoupe.hasResults';

/** A key goes to the editor, and not to a text box or to a view beside it. */
const EDITOR_HAS_KEYS = '!inputFocus && !sideBarFocus && !panelFocus && !auxiliaryBarFocus';
export const VIEWER_HAS_KEYS = `${VIEWER_IS_ACTIVE} && ${EDITOR_HAS_KEYS}`;
export const COMPARISON_HAS_KEYS = `pdfLoupe.viewer.isComparing && ${EDITOR_HAS_KEYS}`;
/** For the keys that move within a PDF, which work from the outline and the search results too. */
export const VIEWER_OR_SIDEBAR_HAS_KEYS = `${VIEWER_IS_ACTIVE} && !inputFocus && !panelFocus`;

// What a menu was opened on.
export const ON_PAGE = 'webviewId == pdfLoupe.viewer && webviewSection == pages';
export const ON_SELECTION = `${ON_PAGE} && hasSelection`;
export const IN_MORE_MENU = 'webviewId == pdfLoupe.viewer && webviewSection == more';
export const ON_RESULT = 'webviewId == pdfLoupe.searchView && webviewSection == result';
export const IN_SEARCH_VIEW = 'view == pdfLoupe.searchView';
export const ON_PDF_FILE = 'resourceExtname =~ /^\\.pdf$/i';
export const IN_OPERATOR_LISTING = 'resourceScheme == pdf-loupe-source && resourceExtname == .pdfops';
