import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { guideTo } from '../../../../src/inspect/operator-guide';
import { documentHandlers } from '../../../../src/library/workers/handlers/document';
import { EvaluatorPreprocessor } from '../../../../src/pdf/pdfjs/core';
import { objectWith, taggedLeaflet } from '../../../samples/inside.mjs';
import { encrypted } from '../../../support/cli.mjs';
import { makePdf, show, stream, unicode } from '../../../support/pdf.mjs';
import { assertClose, withDocument } from '../../../support/read.mjs';
import { seeded } from '../../../support/seeded.mjs';

const asking = (bytes, work, password) =>
  withDocument(bytes, (pdf) => work(documentHandlers(pdf, () => undefined)), password);
const listed = (bytes) => asking(bytes, async (ask) => (await ask.operators(1)).operators);
const lineOf = async (ask, text) => (await ask.operatorText(1)).split('\n').findIndex((line) => line.includes(text));
const leaflet = taggedLeaflet();

describe('operators', () => {
  it('are listed as the file spells them, with their places and glyphs', async () => {
    const content = "BT /F 12 Tf 14 TL (ab)' % a remark\n[(c) -250.0 <64>]TJ ET";
    const operators = await listed(makePdf(content));
    assert.deepEqual(
      operators.map(({ operator, operands, glyphs }) => [operator, operands, glyphs]),
      [
        ['BT', [], []],
        ['Tf', ['/F', 12], []],
        ['TL', [14], []],
        ["'", ['u:ab'], [0, 1]],
        ['TJ', [['u:c', -250, 'u:d']], [2, 3]],
        ['ET', [], []],
      ],
    );
    assert.equal(operators[4].source, '[(c) -250.0 <64>] TJ');
    for (const { operator, offset } of operators) assert.ok(content.startsWith(operator, offset));
  });

  it("a form's follow its Do, and an annotation's the page's", async () => {
    const shown = (await listed(leaflet)).filter(({ glyphs }) => glyphs.length > 0);
    assert.deepEqual(
      shown.map(({ depth }) => depth),
      [0, 2, 0, 0],
    );
    assert.equal(shown[1].object, objectWith(leaflet, /High water/));
    const stamped = makePdf(
      { content: show(72, 700, 'a'), entries: '/Annots [<< /Subtype /Stamp /Rect [0 0 99 99] /AP << /N @stamp >> >>]' },
      { objects: { stamp: stream('/BBox [0 0 99 99]', show(9, 9, 'b')) } },
    );
    const { depth, annotation, glyphs } = (await listed(stamped)).findLast(({ operator }) => operator === 'Tj');
    assert.deepEqual([depth, annotation, glyphs], [1, true, [1]]);
  });

  it('an operator may have its operands in the stream before', async () => {
    const pdf = makePdf(
      { content: '', entries: '/Contents [@a @b]' },
      { objects: { a: stream('', 'BT /F 9 Tf (x)'), b: stream('', ' Tj ET') } },
    );
    const { object, offset, glyphs } = (await listed(pdf))[2];
    assert.deepEqual([object, offset, glyphs], [2, 1, [0]]);
  });

  it('every glyph leads to the operator that shows it, whatever stands around that', async () => {
    const noise = [
      'q',
      'Q',
      'Qq',
      '1 2',
      'zz',
      '[ Tj ]',
      '<< /A q >> DP',
      'cm',
      '/None Do',
      'BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI',
      '0 0 9 9 re f',
      '% (\n',
    ];
    await fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom(...noise, 'text', 'text'), { maxLength: 20 }), async (parts) => {
        const content = parts
          .map((part, i) => (part === 'text' ? show(72, 700, String.fromCharCode(97 + i)) : part))
          .join(' ');
        await asking(makePdf(content), async (ask) => {
          const [{ operators }, { glyphs }] = [await ask.operators(1), await ask.glyphs(1, {})];
          for (const [glyph, { text }] of glyphs.entries())
            assert.equal(operators[await ask.operatorThatPainted(1, { glyph })].source, `(${text}) Tj`);
        });
      }),
      seeded(60),
    );
  });

  it('the text is indented by groups and forms, and says what strings and names stand for', async () => {
    const text = await asking(leaflet, (ask) => ask.operatorText(1));
    assert.match(text, /^ {4}\/Chart Do {2}% form 1 0 R\n {6}0 0 1 rg$/m);
    assert.match(text, /^ {10}\(High water\) Tj$/m);
    const hidden = await asking(makePdf(`BT /U 9 Tf ${unicode('水\n%')} Tj ET`), (ask) => ask.operatorText(1));
    assert.match(hidden, /^ {2}<6c34000a0025> Tj {2}% 水.%\nET\n$/m);
  });

  it('a damaged stream shows all that can be read, and where it breaks', async () => {
    const operators = await listed(makePdf('1 2 3 w /Gone Do foo ) 0 g [(open'));
    assert.deepEqual(
      operators.slice(0, 6).map(({ source, problem }) => [source, problem]),
      [
        ['1 2 3 w', 'it takes 1 operand, and has 3'],
        ['/Gone Do', 'the resources have no such XObject'],
        ['f', undefined],
        ['oo', 'no such operator'],
        [')', 'a ) closes no string'],
        ['0 g', undefined],
      ],
    );
    assert.match(operators[6].problem, /ends inside an array/);
  });

  it('a form that paints itself is listed once', async () => {
    const pdf = makePdf('/X Do', {
      resources: '/XObject << /X @x >>',
      objects: { x: stream('/Subtype /Form /BBox [0 0 9 9]', '/X Do') },
    });
    assert.ok((await listed(pdf)).length < 6);
  });

  it('the guide has every operator that pdf.js knows', () => {
    const known = Object.keys(EvaluatorPreprocessor.opMap).filter((name) => EvaluatorPreprocessor.opMap[name]);
    assert.deepEqual([known.length, known.filter((name) => !guideTo(name))], [73, []]);
  });
});

describe('at an operator', () => {
  it('the state is what q, Q and forms leave in force', () =>
    asking(
      makePdf('[2 1] 0 d 0 1 1 0 k q 1 J 1 0 0 rg Q 2 0 0 2 5 5 cm BT /Bold 9 Tf 7 8 Td (Hi) Tj ET'),
      async (ask) => {
        const [before, after] = [
          await ask.explainOperator(1, await lineOf(ask, 'Td')),
          await ask.explainOperator(1, await lineOf(ask, 'Tj')),
        ];
        const state = Object.fromEntries(before.state);
        assert.deepEqual(
          [state['Matrix (CTM)'], state.Line, state.Font, state['Text matrix']],
          ['2 0 0 2 5 5', '1 w, [2 1] 0 d', 'Helvetica-Bold, size 9', '1 0 0 1 7 8'],
        );
        assert.match(state.Fill, /, 0 1 1 0 k$/);
        assert.deepEqual(after.strings, ['Hi']);
      },
    ));

  it('a name leads to its object, or to its place inside another', () =>
    asking(makePdf('/G gs BT /F 9 Tf ET', { resources: '/ExtGState << /G << /ca 0.5 >> >>' }), async (ask) => {
      assert.deepEqual((await ask.explainOperator(1, 0)).resource.address, { object: 9, path: ['ExtGState', 'G'] });
      assert.deepEqual((await ask.explainOperator(1, 2)).resource, { name: '/F', address: { object: 1, path: [] } });
    }));

  it('what it paints is lit: its path, its group or its form', () =>
    asking(leaflet, async (ask) => {
      const boxAt = async (text) => (await ask.paintedBy(1, await lineOf(ask, text), await lineOf(ask, text)))?.box;
      assertClose(await boxAt('0 0 100 100 re'), [72, 520, 172, 620]);
      assertClose(await boxAt('/Chart Do'), [72, 520, 352, 620]);
      assertClose(await boxAt('/MCID 2'), [400, 520, 500, 620]);
      assert.equal(await boxAt('0 0 1 rg'), undefined);
    }));

  it('a path or an image under the pointer leads to its operator', () =>
    asking(leaflet, async (ask) => {
      const [[path], [image], none] = [
        await ask.paintsAt(1, [300, 550], 2),
        await ask.paintsAt(1, [450, 550], 2),
        await ask.paintsAt(1, [380, 550], 2),
      ];
      assert.deepEqual([path.facts[0], image.facts[0], none], [['Fill', '#ff0000'], ['Pixels', '2 × 1'], []]);
      assert.equal(await ask.operatorThatPainted(1, path), (await lineOf(ask, '200 0 80 60 re')) + 1);
      assert.equal(await ask.operatorThatPainted(1, image), await lineOf(ask, '/Photo Do'));
    }));

  for (const [name, bytes, password] of [
    ['', leaflet],
    [', in an encrypted file', encrypted(leaflet, 'key'), 'key'],
  ]) {
    it(`the page is drawn up to there, also inside forms${name}`, () =>
      asking(
        bytes,
        async (ask) => {
          const drawn = async (text) =>
            withDocument(await ask.pageUpTo(1, await lineOf(ask, text)), async (pdf) => {
              const { glyphs, shapes, images } = await pdf.page(1);
              return [glyphs.map(({ character }) => character.text).join(''), shapes.length, images.length];
            });
          assert.deepEqual(await drawn('110 80 Td'), ['Tide Tables', 1, 0]);
          assert.deepEqual(await drawn('(High water)'), ['Tide TablesHigh water', 1, 0]);
          assert.deepEqual(await drawn('/Photo Do'), ['Tide TablesHigh water', 2, 1]);
        },
        password,
      ));
  }
});

describe('the tag tree', () => {
  it('has the elements with their roles, text and alt text', () =>
    asking(leaflet, async (ask) => {
      const [document] = await ask.tagChildren(0, 0, await ask.tagCount());
      const children = await ask.tagChildren(document.id, 0, document.childCount);
      assert.deepEqual(
        children.map(({ type, role, alt, excerpt, page }) => [type, role, alt, excerpt, page]),
        [
          ['H1', 'H1', null, 'Tide Tables', 1],
          ['Figure', 'Figure', 'Heights of the tide', 'High water', 1],
          ['Picture', 'Figure', null, '', 1],
        ],
      );
      assertClose((await ask.areasOfTag(children[2].id))[0].box, [400, 520, 500, 620]);
    }));

  it('leads from the page to the element, and tells what has none', () =>
    asking(leaflet, async (ask) => {
      const tag = await ask.tagOf(1, { paint: 0 });
      assert.deepEqual(
        [tag.path.map(({ type, index }) => [type, index]), tag.alt],
        [
          [
            ['Document', 0],
            ['Figure', 1],
          ],
          'Heights of the tide',
        ],
      );
      assert.deepEqual(
        (await ask.tagAreas(1)).map(({ kind }) => kind),
        ['tagged', 'tagged', 'tagged', 'artifact', 'untagged'],
      );
      assert.deepEqual(await ask.untagged([1]), [{ page: 1, operators: 1, excerpt: 'Forgotten line' }]);
    }));

  it('survives an element that holds itself, and a file without tags', async () => {
    const looped = makePdf('', { catalog: '/StructTreeRoot << /K @a >>', objects: { a: '<< /S /Sect /K [@a] >>' } });
    assert.equal(await asking(looped, async (ask) => (await ask.tagChildren(0, 0, 1))[0].childCount), 0);
    assert.equal(await asking(makePdf(''), (ask) => ask.tagCount()), null);
  });
});
