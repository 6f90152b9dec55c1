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

/** A page as its tags describe it, or else as our structure does. Until either has loaded, it is the plain text. */
export function Reading({ page, text }: { page: PDFPageProxy; text: string | undefined }): VNode {
  const { value: read } = useDelayed(
    DELAY_MS,
    async () => (await taggedText(page).catch(() => undefined)) ?? host.readingBlocks(page.pageNumber),
    [page, textVersion.value],
  );
  if (read && 'elements' in read) {
    const attach = (holder: HTMLElement | null): void => {
      if (!holder || holder.contains(read.elements[0])) return;
      holder.replaceChildren(...read.elements);
      read.builder.updateTextLayer();
    };
    return <div key="tags" class="for-readers" ref={attach} />;
  }
  return <div class="for-readers">{read ? read.map(blockView) : text}</div>;
}

async function taggedText(
  page: PDFPageProxy,
): Promise<{ elements: HTMLElement[]; builder: StructTreeLayerBuilder } | undefined> {
  const viewport = page.getViewport({ scale: 1 });
  const builder = new StructTreeLayerBuilder(page, viewport.rawDims);
  const tree = (await builder.render()) as unknown as HTMLElement | null;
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
