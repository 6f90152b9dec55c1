/** A page's text for screen readers, which see nothing of the canvas. */
import { TextLayer, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { StructTreeLayerBuilder } from 'pdfjs-dist/legacy/web/pdf_viewer.mjs';
import type { VNode } from 'preact';
import type { ReadingBlock } from '../../../src/page/structure-model';
import { useDelayed } from '../../common/use-async';
import { textVersion } from '../document/document';
import { host } from '../document/host';

/** The structure is loaded after this delay, so that drawing and the plain text go first. */
const DELAY_MS = 400;

/**
 * Renders a page by the PDF's tags, or else by the blocks that were found from its layout. Until either has loaded, it
 * renders the plain text.
 */
export function Reading({ page, text }: { page: PDFPageProxy; text: string | undefined }): VNode {
  const { value: structure } = useDelayed(
    DELAY_MS,
    async () => (await taggedText(page).catch(() => undefined)) ?? host.readingBlocks(page.pageNumber),
    [page, textVersion.value],
  );
  if (structure && 'elements' in structure) {
    const attach = (holder: HTMLElement | null): void => {
      if (!holder || holder.contains(structure.elements[0])) return;
      holder.replaceChildren(...structure.elements);
      structure.builder.updateTextLayer();
    };
    return <div key="tags" class="for-readers" ref={attach} />;
  }
  return <div class="for-readers">{structure ? structure.map(blockView) : text}</div>;
}

/** pdf.js's tree of the page's tags, and the text layer that it points into. Undefined if no tag holds any text. */
async function taggedText(
  page: PDFPageProxy,
): Promise<{ elements: HTMLElement[]; builder: StructTreeLayerBuilder } | undefined> {
  const viewport = page.getViewport({ scale: 1 });
  const builder = new StructTreeLayerBuilder(page, viewport.rawDims);
  const tree = (await builder.render()) as unknown as HTMLElement | null;
  // A tag points to its text with `aria-owns`.
  if (!tree?.querySelector('[aria-owns]')) return undefined;
  const container = document.createElement('div');
  const textContentSource = page.streamTextContent({ includeMarkedContent: true });
  await new TextLayer({ textContentSource, container, viewport }).render();
  return { elements: [tree, container], builder };
}

function blockView(block: ReadingBlock): VNode {
  switch (block.type) {
    case 'heading':
      return (
        <div role="heading" aria-level={block.level}>
          {block.text}
        </div>
      );
    case 'list':
      return (
        <ul>
          {block.items.map((item, i) => (
            <li key={i}>{item}</li>
          ))}
        </ul>
      );
    case 'table':
      return (
        <table>
          {block.rows.map((row, r) => (
            <tr key={r}>
              {row.map((cell, c) => (r === 0 && cell ? <th key={c}>{cell}</th> : <td key={c}>{cell}</td>))}
            </tr>
          ))}
        </table>
      );
    case 'code':
      return <pre>{block.text}</pre>;
    case 'paragraph':
      return <p>{block.text}</p>;
  }
}
