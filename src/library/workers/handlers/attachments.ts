import type { PdfDocument } from '../../../pdf/document';
import { readAttachmentBytes } from '../../../pdf/metadata/attachment-bytes';
import { readAttachedPdf, readAttachments } from '../../../pdf/metadata/attachments';
import { listTextAttachments, readTextAttachment } from '../../../pdf/metadata/text-attachments';
import type { AttachmentRequests } from '../../../protocol/pdf-worker';
import type { Handlers } from '../../../protocol/rpc';

export function attachmentHandlers(pdf: PdfDocument): Handlers<AttachmentRequests> {
  return {
    attachments: () => readAttachments(pdf),
    attachmentBytes: (object) => readAttachmentBytes(pdf, object),
    textAttachments: () => listTextAttachments(pdf),
    textAttachment: (object) => readTextAttachment(pdf, object),
    attachedPdf: (name, maxBytes) => readAttachedPdf(pdf, name, maxBytes),
  };
}
