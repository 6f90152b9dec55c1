import { Failure } from '../../page/failure';
import type { TextOptions } from '../../page/text-model';
import type { Template } from '../../regions/region';
import type { Extraction } from '../../formats/region-output';
import type { PdfSession } from '../../library/workers/pdf-session';

/** Null if no template fits the document. */
export async function readRegions(
  session: PdfSession,
  templates: readonly Template[],
  { wordGap }: TextOptions,
): Promise<Extraction | null> {
  const found = await session.ask.regions(templates, { wordGap });
  return found && { template: templates[found.template], rows: found.rows };
}

/** In one batch, only one template can take the files that no other fits. */
export function checkTemplates(templates: readonly Template[]): void {
  const open = templates.filter(({ match }) => match === undefined).map(({ name }) => name);
  if (open.length > 1)
    throw new Failure('usage', `the templates ${open.join(' and ')} would each take every file; give them a "match"`);
}

export function templateName(fileName: string): string {
  return fileName.replace(/(\.regions|\.tabula-template)?\.json$/i, '');
}
