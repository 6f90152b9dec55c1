import type { VNode } from 'preact';
import { formatBytes } from '../../../src/inspect/reports';
import type { Attachment } from '../../../src/page/document/document-parts';
import { IconButton } from '../../common/controls';
import { host } from '../document/host';
import { usePart, useShowMore } from '../panel/panel-parts';

/** The list of a PDF's attachments. Each can be saved, and a PDF or a text can be opened. */
export function Attachments({ attachments }: { attachments: readonly Attachment[] }): VNode {
  const { value: pdfs = [] } = usePart(() => host.attachedPdfs());
  const { value: texts = [] } = usePart(() => host.textAttachments());
  const [shown, more] = useShowMore(attachments);
  return (
    <>
      <h3>Attachments</h3>
      {shown.map(({ name, description, bytes, object }, i) => (
        <div key={object} class="bar">
          <span class="ellipsis" title={description ?? name}>
            {name} <span class="muted">{bytes !== null && formatBytes(bytes)}</span>
          </span>
          {pdfs.includes(name) && (
            <IconButton icon="go-to-file" label={`Open ${name}`} onClick={() => host.openAttachedPdf(name)} />
          )}
          {texts.includes(object) && (
            <IconButton icon="go-to-file" label={`Open ${name}`} onClick={() => host.openTextAttachment(object)} />
          )}
          <IconButton icon="save" label={`Save ${name}`} onClick={() => host.saveAttachment(i)} />
        </div>
      ))}
      {more}
    </>
  );
}
