/**
 * VS Code tells a custom editor nothing of the problem that was clicked, but it does open that problem's URI, and lists
 * URIs that differ only in their fragment under one file. So a problem's fragment names its place, as a link's does, and
 * the tab that opens for it sends the file's viewer there and closes.
 */
import * as vscode from 'vscode';
import { findLinks, formatLink, type PdfLink } from '../../../page/document/links';
import type { Viewers } from './viewers';

/** The Problems panel sorts a file's problems by their URIs as text, so page numbers get this many digits. */
const PAGE_DIGITS = 6;

type Place = Pick<PdfLink, 'page' | 'box'>;

export function placeUri(file: vscode.Uri, place: Place): vscode.Uri {
  const [, fragment] = formatLink({ path: '', ...place }).split('#');
  return file.with({ fragment: fragment.replace(/\d+/, (page) => page.padStart(PAGE_DIGITS, '0')) });
}

/** What is opened for a URI that names a place. It reads no file. */
export class PlaceDocument implements vscode.CustomDocument {
  static of(uri: vscode.Uri): PlaceDocument | undefined {
    const link = findLinks(`file.pdf#${uri.fragment}`).at(0);
    return link && new PlaceDocument(uri, { page: link.page, box: link.box });
  }

  private constructor(
    readonly uri: vscode.Uri,
    private readonly place: Place,
  ) {}

  /** The viewer's tab is kept open, since the next place's tab would replace a preview. */
  async handOver(panel: vscode.WebviewPanel, viewers: Viewers): Promise<void> {
    const options = { viewColumn: panel.viewColumn, preserveFocus: true, preview: false };
    await viewers.open(this.uri.with({ fragment: '' }), this.place, options).finally(() => void panel.dispose());
  }

  dispose(): void {
    // Nothing is held.
  }
}
