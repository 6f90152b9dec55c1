import type { Command } from 'commander';
import { FINDING_TITLES, remarksOn, type Finding } from '../../../inspect/finding-kinds';
import { allFindings } from '../../../inspect/survey';
import { surveyDocument } from '../../../service/jobs/survey';
import { withPdf } from '../../io/open';
import { addCommand, type CommonOptions } from '../../io/options';
import { printJson, printLines } from '../../io/output';

const HAS_FINDINGS = 1;

export function addDiagnoseCommand(program: Command): void {
  addCommand(program, 'diagnose <file>', 'list covered, removed, invisible and unmapped text, and other faults')
    .option('--exit-code', 'end with 1 if anything is found, and with 2 if the file cannot be read')
    .option('--json', 'print JSON')
    .action((file: string, options: CommonOptions & { readonly exitCode?: boolean }) =>
      withPdf(file, options, async (session, { wordGap }) => {
        const findings = allFindings(await surveyDocument(session, { withFindings: true }, { wordGap }));
        if (options.exitCode && findings.length > 0) process.exitCode = HAS_FINDINGS;
        if (options.json) return printJson(findings);
        const lines = Object.entries(FINDING_TITLES).flatMap(([kind, title]) => {
          const ofKind = findings.filter((finding) => finding.kind === kind);
          return ofKind.length === 0 ? [] : [title, ...ofKind.flatMap(linesOf)];
        });
        return printLines(lines.length > 0 ? lines : ['Nothing was found amiss.']);
      }),
    );
}

function linesOf(finding: Finding): string[] {
  const { page, detail } = finding;
  return [`  p. ${page}${detail && `: ${detail}`}`, ...remarksOn(finding).map((remark) => `    ${remark}`)];
}
