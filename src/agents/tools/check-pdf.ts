import * as v from 'valibot';
import { countOf, summarize } from '../../check/finding';
import { FOR_A_PERSON, PROFILE_NAMES } from '../../check/profile-names';
import { RULES } from '../../check/profiles';
import { formatLink } from '../../page/document/links';
import { formatSize } from '../../page/document/size-model';
import { groupBy, total } from '../../page/statistics';
import { checkDocument } from '../../service/jobs/check';
import { measureDocument } from '../../service/jobs/size';
import { Pager, PAGING } from '../paging';
import { defineTool, pdfPath } from '../tool';

const MAX_PAGES_NAMED = 10;

export const checkPdf = defineTool({
  name: 'check_pdf',
  title: 'Check PDF',
  description:
    'Finds faults such as failed redactions, broken signatures or missing tags, and says where the bytes are.',
  input: { file: pdfPath, profile: v.optional(v.picklist(PROFILE_NAMES)), ...PAGING },
  async run(desk, input, job) {
    const { profile = 'default' } = input;
    const { file, key } = await desk.freshFileAt(input.file, job);
    const pager = new Pager(input, key + profile);
    // The desk's own sessions leave hidden text out, and so could not find it.
    const { all, size } = await desk.host.loupe.withPdf(
      file,
      async (session, settings) => ({
        all: await checkDocument(session, profile, settings),
        size: await measureDocument(session),
      }),
      job,
    );
    // A finding's own message may quote hidden text, so the answer has only the words of its rule.
    const byRule = [...groupBy(all, ({ rule }) => rule).values()].map((ofRule) => {
      const [{ rule, severity, clause, fix, page, box, object }] = ofRule;
      const pages = [...new Set(ofRule.flatMap((finding) => finding.page ?? []))].slice(0, MAX_PAGES_NAMED);
      const link = formatLink({ path: desk.host.linkPath(file), page: page ?? 1, box: box ?? undefined });
      const message = `${RULES.get(rule)?.problem}.`;
      return { rule, severity, clause, message, fix, count: countOf(ofRule), page, box, object, pages, link };
    });
    const { bytes, kinds } = size;
    const duplicateBytes = total(size.duplicates, ({ wastedBytes }) => wastedBytes);
    const oversizedImageBytes = total(size.oversizedImages, (image) => image.bytes);
    const sizes = kinds.map((part) => `${part.kind} ${formatSize(part.bytes)}`).join(', ');
    const waste = `Copies waste ${formatSize(duplicateBytes)}. Oversized images take ${formatSize(oversizedImageBytes)}.`;
    return pager.answer(pager.itemsOf(byRule), (findings) => ({
      text: [
        `${file.path}: ${summarize(all)}`,
        ...findings.map(
          ({ severity, rule, count, pages, message, fix, link }) =>
            `${severity} ${rule} (${count}×${pages.length > 0 ? `, p. ${pages.join(', ')}` : ''}): ${message} ${fix} ${link}`,
        ),
        `${formatSize(bytes)}: ${sizes}. ${waste}`,
      ].join('\n'),
      data: { findings, size: { bytes, kinds, duplicateBytes, oversizedImageBytes } },
      notes: profile === 'accessibility' ? [FOR_A_PERSON] : [],
    }));
  },
});
