import assert from 'node:assert/strict';
import { test } from 'node:test';
import { extractText } from '../../../../src/text/page-text';
import { mergedStatements } from '../../../samples/merged.mjs';
import { withDocument } from '../../../support/read.mjs';

test('a file with new fonts on every page does not keep them all, and reads the same when it loads one again', () =>
  withDocument(mergedStatements(160), async (pdf) => {
    const textOn = async (number) => extractText(await pdf.page(number), {}).text;
    const first = await textOn(1);
    for (let number = 2; number <= pdf.pageCount; number++) assert.match(await textOn(number), /^Statement \d+\n/);
    assert.ok(pdf.core.catalog.fontCache.size < 20);
    assert.equal(await textOn(1), first);
  }));
