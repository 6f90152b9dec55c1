import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { verifySignatures } from '../../../src/pdf/signatures/verify';
import { parseCertificates } from '../../../src/platform/certificates';
import { objectWith, savedAgain } from '../../samples/inside.mjs';
import { authority, replaced } from '../../samples/signed.mjs';
import { commandLine } from '../../support/cli.mjs';
import { show, stream } from '../../support/pdf.mjs';

const { sign, root, otherRoot } = authority();
const signed = sign();
const repainted = savedAgain(signed, { [objectWith(signed, /FlateDecode/)]: stream('', show(72, 700, 'Pay 900')) });
const verify = async (pdf, pem) =>
  (await verifySignatures(new Uint8Array(pdf), undefined, pem ? parseCertificates(String(pem)) : [], () => {}))[0];

describe('a signature', () => {
  it('is intact and trusted as two answers', async () => {
    const answers = await Promise.all([undefined, root, otherRoot].map((pem) => verify(signed, pem)));
    assert.deepEqual(
      answers.map(({ trusted }) => trusted),
      [null, true, false],
    );
    assert.ok(answers.every(({ intact, coversWholeFile, signer }) => intact && coversWholeFile && signer === 'Alice'));
    assert.deepEqual(answers[1].chain, ['Alice', 'Root']);
  });

  it('is verified without signed attributes, and with a signer named by its key', async () => {
    for (const flags of ['-noattr', '-keyid', '-cades']) {
      const pdf = sign(flags);
      assert.equal((await verify(pdf)).intact, true, flags);
      assert.equal((await verify(replaced(pdf, 'Agreed', 'Denied'))).intact, false, flags);
    }
  });

  it('is not checked if its algorithm is unknown or its certificate is missing', async () => {
    for (const flags of ['-md sha224', '-nocerts']) assert.equal((await verify(sign(flags))).intact, null, flags);
  });

  it('is broken by a change to the range or the padding, and is then not trusted', async () => {
    for (const pdf of [
      replaced(signed, 'Range [0 ', 'Range [1 '),
      replaced(signed, '00> >>', '01> >>'),
      signed.subarray(0, -1),
    ]) {
      const { intact, trusted, coversWholeFile } = await verify(pdf, root);
      assert.deepEqual([intact, trusted, coversWholeFile], [false, null, false]);
    }
  });

  it('says what a later save has changed', async () => {
    const { intact, coversWholeFile, laterChanges } = await verify(repainted);
    assert.deepEqual([intact, coversWholeFile, laterChanges], [true, false, [{ kind: 'content', pages: [1] }]]);
  });

  it('fails a check if it is broken or its pages have changed', () => {
    const cli = commandLine({
      'a.pdf': signed,
      'b.pdf': replaced(signed, 'Agreed', 'Denied'),
      'c.pdf': repainted,
      'root.pem': root,
      'empty.pem': '',
    });
    const errors = JSON.parse(cli.run('check', '.', '--json').stdout).map(({ findings }) =>
      findings.flatMap(({ rule, severity }) => (severity === 'error' ? rule : [])),
    );
    assert.deepEqual(errors, [[], ['broken-signature'], ['pages-changed-after-signing']]);
    assert.match(
      cli.output('signatures', 'a.pdf', '--trust', 'root.pem'),
      /Trusted, through Root\. Revocation was not/,
    );
    cli.fails(2, /no certificate/, 'signatures', 'a.pdf', '--trust', 'empty.pem');
  });
});
