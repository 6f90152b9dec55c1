import type { CheckFinding } from '../../../check/finding';
import { Linter } from '../../../check/linter';
import { claimsOf, PROFILES } from '../../../check/profiles';
import type { Visit } from '../../../page/document/subjects';
import { readCatalog } from '../../../pdf/audit/catalog';
import { objectOf } from '../../../pdf/audit/places';
import { walkFile } from '../../../pdf/audit/walk';
import { PdfDocument } from '../../../pdf/document';
import { verifySignatures } from '../../../pdf/signatures/verify';
import { ObjectFile } from '../../../pdf/source/object-file';
import type { AuditRequest } from '../../../protocol/pdf-worker';

/** Tries a profile's rules on a file, and those of the standards that the file claims, in one walk. */
export async function auditFile(
  bytes: Uint8Array,
  password: string | undefined,
  { profile, diagnosis }: AuditRequest,
  onProgress: () => void,
): Promise<CheckFinding[]> {
  // pdf.js repairs fonts in place, unless the bytes are shared.
  const pdf = await PdfDocument.open(
    bytes.buffer instanceof SharedArrayBuffer ? bytes : new Uint8Array(bytes),
    password,
  );
  try {
    const document = readCatalog(pdf);
    const linter = new Linter(PROFILES[profile], document);
    const claims = profile === 'default' ? claimsOf(document) : [];
    const claimLinters = claims.map(({ rules }) => new Linter(rules, document));
    const linters = [linter, ...claimLinters];
    const visit: Visit = (kind, subject) => linters.forEach((each) => each.visit(kind, subject as never));
    const withPages = profile === 'accessibility' || claims.length > 0;
    const pristine = (): ObjectFile['xref'] => ObjectFile.open(bytes, password).xref;
    await walkFile(pdf, { document, withPages, pristine, visit, onProgress });

    const pages = await pdf.corePages();
    for (const finding of diagnosis)
      linter.visit('diagnosis', { ...finding, object: objectOf(pages.get(finding.page)?.pageDict) });
    for (const signature of profile === 'default' ? await verifySignatures(bytes, password, [], onProgress) : [])
      linter.visit('signature', signature);
    claims.forEach(({ standard, rules }, i) => {
      const broken = [...new Set(claimLinters[i].findings.map(({ rule }) => rule))];
      const tried = rules.map(({ id }) => id);
      linter.visit('claim', { page: null, box: null, object: document.object, standard, tried, broken });
    });
    return linter.findings;
  } finally {
    pdf.close();
  }
}
