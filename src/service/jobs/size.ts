import type { PdfSession } from '../../library/workers/pdf-session';
import type { SizeReport } from '../../page/document/size-model';
import { pageChunks } from './survey';

/** Where a file's bytes are. The pages are read too, for the size at which each image is shown. */
export async function measureDocument(session: PdfSession): Promise<SizeReport> {
  const shown = new Map<number, { page: number; resolution: number }>();
  for (const pages of pageChunks(session)) {
    for (const { key, page, resolution: across } of await session.ask.images(pages)) {
      const resolution = Math.min(...across);
      // An image's key has the id of each of its parts, such as `12R`.
      for (const [, number] of key.matchAll(/(?:^|,)(\d+)R/g))
        if (resolution < (shown.get(Number(number))?.resolution ?? Infinity))
          shown.set(Number(number), { page, resolution });
    }
  }
  return session.run((remote) => remote.measure(session.bytes, session.password, shown));
}
