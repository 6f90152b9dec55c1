import { Failure } from '../../page/failure';
import type { TextOptions } from '../../page/text-model';
import type { DraftedTemplate, Example } from '../../regions/examples/draft-template';
import type { Template } from '../../regions/region';
import { namedRows, type Extraction } from '../../formats/region-output';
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

/** A template that reads the examples from the open PDF. It is tried there, and what it doubts is added to its warnings. */
export async function makeTemplate(
  session: PdfSession,
  examples: readonly Example[],
  locale: string | undefined,
  { wordGap }: TextOptions,
): Promise<DraftedTemplate> {
  const drafted = await session.ask.draftTemplate(examples, locale, { wordGap });
  const tried = await readRegions(session, [{ ...drafted, fromTop: false }], { wordGap });
  return { ...drafted, warnings: [...drafted.warnings, ...namedRows(tried).flatMap(({ warnings = [] }) => warnings)] };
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
