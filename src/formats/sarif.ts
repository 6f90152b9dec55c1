/** Findings in SARIF 2.1.0, which code scanning services read. */
import type { CheckFinding } from '../check/finding';
import { RULES } from '../check/profiles';
import type { FileFailure } from './failures';

export interface SarifInput {
  readonly version: string;
  /** Each file is given as a URI, which may be relative. */
  readonly reports: readonly { readonly file: string; readonly findings: readonly CheckFinding[] }[];
  readonly failures: readonly FileFailure[];
}

export function toSarif({ version, reports, failures }: SarifInput): object {
  const used = new Set(reports.flatMap(({ findings }) => findings.map(({ rule }) => rule)));
  const rules = [...RULES.values()]
    .filter(({ id }) => used.has(id))
    .map(({ id, problem, fix, severity, clause }) => ({
      id,
      shortDescription: { text: `${problem}.` },
      help: { text: fix },
      defaultConfiguration: { level: severity },
      properties: { clause },
    }));
  const results = reports.flatMap(({ file, findings }) =>
    findings.map(({ rule, severity, message, page, box, object }) => ({
      ruleId: rule,
      level: severity,
      message: { text: asPlainText(page === null ? message : `Page ${page}: ${message}`) },
      locations: [locationOf(file)],
      properties: { page, box, object },
    })),
  );
  const toolExecutionNotifications = failures.map(({ file, error }) => ({
    level: 'error',
    message: { text: asPlainText(error) },
    locations: [locationOf(file)],
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'PDF Loupe', version, rules } },
        invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications }],
        results,
      },
    ],
  };
}

/** A PDF has no lines, but some services drop a result that names none. */
function locationOf(uri: string): object {
  return { physicalLocation: { artifactLocation: { uri }, region: { startLine: 1 } } };
}

/** In a SARIF message, square brackets make a link and braces a placeholder. */
function asPlainText(text: string): string {
  return text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&');
}
