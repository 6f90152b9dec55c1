import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { commandLine } from '../../support/cli.mjs';
import { lines, makePdf, show, stream } from '../../support/pdf.mjs';

const TEXTS = ['Ships wait outside the harbour.', 'Pilots come aboard at dawn.', 'Cranes unload the grain by noon.'];
const pages = ({ foot = 'Account 1234', paint = '', font = 'F', x = 72 } = {}) =>
  TEXTS.map((text) => `${show(72, 30, foot, 8)} ${paint} ${lines(`${text}\nIt takes all day.`, { font, x, y: 600 })}`);
const [one, two, three] = pages();
const linked = (target) => ({
  content: one,
  entries: `/Annots [<< /Subtype /Link /Rect [72 590 99 610] /Border [0 0 0] ${target} >>]`,
});
const toAddress = (address) => linked(`/A << /S /URI /URI (${address}) >>`);
const CHANGED = {
  link: [toAddress('https://a.example/'), two, three],
  rotation: [one, { content: two, entries: '/Rotate 90' }, three],
  'page-size': [one, { content: two, entries: '/MediaBox [0 0 650 792]' }, three],
  'page-added': [one, '', two, three],
  'color rendering': pages({ paint: '1 g' }),
  'strike rendering': [`${one} 72 603.5 60 .6 re f`, two, three],
  'font rendering': pages({ font: 'Serif' }),
  'layout rendering': pages({ x: 90 }),
  'running-head rendering': pages({ foot: 'Account <b>9' }),
};
const cli = commandLine({
  'old.pdf': makePdf(pages()),
  'same.pdf': makePdf(pages(), { info: { ModDate: 'D:2020' }, objects: { first: 'null' } }),
  ...Object.fromEntries(Object.entries(CHANGED).map(([kinds, content]) => [`${kinds}.pdf`, makePdf(content)])),
});

describe('compare --strict', () => {
  for (const kinds of Object.keys(CHANGED)) {
    it(`finds ${kinds}`, () => {
      const { status, stdout } = cli.run('compare', 'old.pdf', `${kinds}.pdf`, '--strict', '--json', '--exit-code');
      const { changes, appearance } = JSON.parse(stdout);
      assert.deepEqual([status, changes, [...new Set(appearance.map(({ kind }) => kind))].join(' ')], [1, [], kinds]);
    });
  }

  it('finds a link that leads elsewhere, and not one whose page has only a new number', () => {
    const files = commandLine({
      'a.pdf': makePdf([toAddress('https://a.example/'), two, three]),
      'b.pdf': makePdf([toAddress('https://b.example/'), two, three]),
      'third.pdf': makePdf([linked('/Dest [@page3 /Fit]'), two, three]),
      'second.pdf': makePdf([linked('/Dest [@page2 /Fit]'), two, three]),
      'longer.pdf': makePdf([linked('/Dest [@page4 /Fit]'), '', two, three]),
    });
    const compare = (old, now) => files.output('compare', old, now, '--strict');
    assert.equal(compare('a.pdf', 'b.pdf'), 'p. 1: link: https://a.example/ → https://b.example/\n');
    assert.equal(compare('third.pdf', 'second.pdf'), 'p. 1: link: p. 3 → p. 2\n');
    assert.equal(compare('third.pdf', 'longer.pdf'), 'p. 2: added page\n');
  });

  it('finds no other font where TeX has only numbered a bitmap font anew', () => {
    const inType3 = (name) =>
      makePdf(show(72, 700, 'aa', 12, 'T'), {
        fonts: {
          T: `<< /Type /Font /Subtype /Type3 /Name /${name} /FontBBox [0 0 0 0] /FontMatrix [.001 0 0 .001 0 0]
            /FirstChar 97 /LastChar 97 /Widths [600] /Encoding << /Differences [97 /a] >> /CharProcs << /a @a >> >>`,
        },
        objects: { a: stream('', '600 0 d0 0 0 500 500 re f') },
      });
    const files = commandLine({ 'a.pdf': inType3('F52'), 'b.pdf': inType3('F53') });
    assert.equal(files.output('compare', 'a.pdf', 'b.pdf', '--strict'), 'Nothing differs.\n');
  });

  it('does not mix the report with the changes', () =>
    cli.fails(2, /both go to stdout/, 'compare', 'old.pdf', 'same.pdf', '--report', '-'));

  it('counts no date and no object number', () =>
    assert.equal(cli.output('compare', 'old.pdf', 'same.pdf', '--strict', '--exit-code'), 'Nothing differs.\n'));

  it('is named in one line when it is left out', () => {
    const { status, stderr } = cli.run('compare', 'old.pdf', 'running-head rendering.pdf', '--exit-code');
    assert.equal(status, 0);
    assert.match(stderr, /^pdf-loupe: there are differences of other kinds \(running head or foot\).*\n$/);
  });

  it('writes a report in which text stays text', () => {
    cli.output('compare', 'old.pdf', 'running-head rendering.pdf', '--report', 'report.html');
    const report = String(cli.read('report.html'));
    assert.deepEqual(
      [report.match(/<img /g).length, /<b>|https?:/.test(report), /1234 → &#60;b/.test(report)],
      [6, false, true],
    );
  });
});
