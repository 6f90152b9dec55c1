import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import { verifySignatures } from '../../../src/pdf/signatures/verify';
import { parseCertificates } from '../../../src/platform/certificates';
import { readTrustedRoots } from '../../../src/service/trusted-roots';
import { objectWith, savedAgain } from '../../samples/inside.mjs';
import { authority, replaced } from '../../samples/signed.mjs';
import { rulesOf } from '../../support/audit.mjs';
import { commandLine } from '../../support/cli.mjs';
import { temporaryFolder } from '../../support/paths.mjs';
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

  it('does not take a field that paints over the page for a further signature', async () => {
    const page = objectWith(signed, /\/Type \/Page /);
    const field = objectWith(signed, /\/FT \/Sig/);
    const value = objectWith(signed, /\/Type \/Sig /);
    const [pageBody] = /<< \/Type \/Page .*>>/.exec(signed.toString('latin1'));
    const kindsWith = async (entries) => {
      const widget = `<< /Subtype /Widget ${entries} /AP << /N 91 0 R >> >>`;
      const look = stream('/Subtype /Form /BBox [0 0 99 20]', '1 g 0 0 99 20 re f');
      const pdf = savedAgain(signed, { [page]: pageBody.replace('/Annots [', '$&90 0 R '), 90: widget, 91: look });
      const signatures = await verifySignatures(new Uint8Array(pdf), undefined, [], () => {});
      return signatures.find(({ intact }) => intact).laterChanges.map(({ kind }) => kind);
    };
    const over = '/Rect [72 695 171 715]';
    assert.deepEqual(await kindsWith(`/FT /Sig /T (Empty) ${over}`), ['form']);
    assert.deepEqual(await kindsWith(`/Parent ${field} 0 R ${over}`), ['form']);
    assert.deepEqual(await kindsWith(`/FT /Sig /T (Copy) /V ${value} 0 R ${over}`), ['form']);
    assert.deepEqual(await kindsWith('/FT /Sig /T (Unseen) /Rect [0 0 0 0]'), ['signatures']);
    assert.deepEqual(await kindsWith(`/FT /Sig /T (Next) /V << /Contents <01> >> ${over}`), ['signatures']);
  });

  it('is still listed after a later save has removed it, which is a warning', async () => {
    const cleared = savedAgain(repainted, {
      [objectWith(signed, /\/FT \/Sig/)]: '<< /Subtype /Widget /FT /Sig /T (Approval) /Rect [0 0 0 0] >>',
    });
    const { signer, laterChanges } = await verify(cleared);
    assert.deepEqual([signer, laterChanges.map(({ kind }) => kind)], ['Alice', ['removal', 'content', 'form']]);
    assert.match(
      commandLine({ 'a.pdf': cleared }).output('check', 'a.pdf'),
      /warning changed-after-signing\n.*removal/,
    );
  });

  it('is broken, and listed once, if a later save overwrites its value', async () => {
    const [range] = /\/ByteRange \[.*?\]/.exec(signed.toString('latin1'));
    const pdf = savedAgain(signed, { [objectWith(signed, /\/Type \/Sig /)]: `<< ${range} /Contents <3000> >>` });
    const signatures = await verifySignatures(new Uint8Array(pdf), undefined, [], () => {});
    assert.deepEqual(
      signatures.map(({ intact }) => intact),
      [false],
    );
  });

  it('gives a warning if it is of a kind that cannot be checked', async () =>
    assert.equal(await rulesOf(sign('-md sha224'), 'default'), 'unchecked-signature'));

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

describe('the setting of trusted roots', () => {
  const home = temporaryFolder({
    'both.pem': `${otherRoot}${root}`,
    'wide.pem': Buffer.from(`\ufeff${root}`, 'utf16le'),
    'other.pem': otherRoot,
    'empty.pem': 'nothing',
  });
  const trustBy = async (setting) => {
    const warnings = [];
    const roots = await readTrustedRoots(setting, (warning) => warnings.push(warning));
    const [{ trusted }] = await verifySignatures(new Uint8Array(signed), undefined, roots, () => {});
    return [trusted, ...warnings.map((warning) => warning.replace(home + path.sep, ''))];
  };
  const inHome = (...names) => names.map((name) => path.join(home, name));

  it('trusts each certificate of its files, and no other', async () => {
    for (const name of ['both.pem', 'wide.pem']) assert.deepEqual(await trustBy(inHome(name)), [true], name);
    assert.deepEqual(await trustBy(inHome('other.pem')), [false]);
    for (const setting of [undefined, [], inHome('both.pem')[0]]) assert.deepEqual(await trustBy(setting), [null]);
  });

  it('names a file that it cannot use, and goes on', async () => {
    const [trusted, missing, empty] = await trustBy(inHome('gone.pem', 'empty.pem', 'both.pem'));
    assert.equal(trusted, true);
    assert.match(missing, /^gone\.pem in pdfLoupe\.check\.trustedRoots is left out/);
    assert.match(empty, /^empty\.pem .* no certificate/);
  });

  it('starts a relative path at the home folder', async (test) => {
    const before = process.env.HOME;
    test.after(() => (process.env.HOME = before));
    process.env.HOME = home;
    assert.deepEqual([await trustBy(['both.pem']), await trustBy(['~/both.pem'])], [[true], [true]]);
  });
});
