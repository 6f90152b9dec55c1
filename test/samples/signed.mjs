// PDFs that OpenSSL has signed, and the certificates for that.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from '../support/paths.mjs';
import { makePdf, show } from '../support/pdf.mjs';

const SIGNATURE_DIGITS = 6000;
const OPEN_RANGE = `[${' '.repeat(40)}]`;

/** A root, a signer that it has certified, and a root of somebody else. `sign` takes flags of `openssl cms`. */
export function authority() {
  const cwd = temporaryFolder();
  const openssl = (line, input) => execFileSync('openssl', line.split(' '), { cwd, input, stdio: 'pipe' });
  const certify = (name, more = '') =>
    openssl(
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.pem${more}`,
    );
  certify('Root');
  certify('Other');
  certify('Alice', ' -CA Root.pem -CAkey Root.key');
  const sign = (flags = '-md sha256') => {
    const open = makePdf(
      { content: show(72, 700, 'Pay 100'), entries: '/Annots [@field]' },
      {
        catalog: '/AcroForm << /Fields [@field] /SigFlags 3 >>',
        objects: {
          field: '<< /Subtype /Widget /FT /Sig /T (Approval) /Rect [0 0 0 0] /V @value >>',
          value: `<< /Type /Sig /SubFilter /adbe.pkcs7.detached /Reason (Agreed) /ByteRange ${OPEN_RANGE} /Contents <${'0'.repeat(SIGNATURE_DIGITS)}> >>`,
        },
      },
    ).toString('latin1');
    const start = open.indexOf('<000');
    const end = start + SIGNATURE_DIGITS + 2;
    const ranged = open.replace(OPEN_RANGE, `[0 ${start} ${end} ${open.length - end}]`.padEnd(OPEN_RANGE.length));
    const signed = Buffer.from(ranged.slice(0, start) + ranged.slice(end), 'latin1');
    const cms = openssl(`cms -sign -binary -outform DER -signer Alice.pem -inkey Alice.key ${flags}`, signed);
    const digits = cms.toString('hex').padEnd(SIGNATURE_DIGITS, '0');
    return Buffer.from(`${ranged.slice(0, start)}<${digits}>${ranged.slice(end)}`, 'latin1');
  };
  const pem = (name) => fs.readFileSync(path.join(cwd, `${name}.pem`));
  return { sign, root: pem('Root'), otherRoot: pem('Other') };
}

export const replaced = (pdf, old, now) => Buffer.from(pdf.toString('latin1').replace(old, now), 'latin1');
