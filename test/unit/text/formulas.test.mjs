// The formulas are set as TeX sets them, and are painted in its order.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { cidFont } from '../../support/fonts.mjs';
import { show, unicode } from '../../support/pdf.mjs';
import { textOf } from '../../support/read.mjs';
import { prose, rolesOf, withStructure } from '../../support/structure.mjs';

/** Its codes are Unicode, and each glyph is half an em wide. */
const font = (name) =>
  cidFont({ name })
    .replace('/Identity-H', '/Identity-H /ToUnicode /Identity-H')
    .replace('/Flags 4', '/Flags 4 /ItalicAngle -14');
const fonts = { Math: font('CMMI10'), Tall: font('CMEX10') };

/** Places count from the start of the formula's baseline. */
const put = (name, size) => (x, y, text) => `BT /${name} ${size} Tf ${200 + x} ${500 + y} Td ${unicode(text)} Tj ET\n`;
const math = put('Math', 10);
const small = put('Math', 7);
const tiny = put('Math', 5);
const tall = put('Tall', 10);
const bar = (from, to, y = 2.5) => `0.4 w ${200 + from} ${500 + y} m ${200 + to} ${500 + y} l S\n`;

/** What follows the prose above the formula, in paragraphs and without escapes. */
const markdownOf = (...content) =>
  withStructure(
    [prose(6) + content.join('')],
    async (ask, scope) => (await ask.markdown(scope, [1])).replaceAll('\\', '').trim().split('\n\n').slice(2),
    { fonts },
  );
const plainOf = (content, options) => textOf(content.join(''), { fonts, ...options });

const SUM = [math(0, 0, 's ='), small(22, 12.5, 'n'), tall(21, 9.5, '∑'), small(18.25, -12, 'i=1'), math(32, 0, 'x')];
const FRACTION = [math(0, 0, 'y ='), math(20, 6.8, 'a + b'), bar(20, 45), math(30, -6.9, 'c'), math(48, 0, '+ 1')];

describe('an operator', () => {
  it('has its limits after it', async () => assert.deepEqual(await markdownOf(...SUM), ['s = ∑ⁿᵢ₌₁ x']));

  it('has the limits that stand beside it', async () => {
    const integral = [tall(0, 13.6, '∫'), small(9, 11, '∞'), small(5, -9, '0'), math(16, 0, 'f dx')];
    assert.deepEqual(await markdownOf(...integral), ['∫<sup>∞</sup>₀ f dx']);
  });

  it('has the limits that are shifted for its slant', async () => {
    const integral = [small(4.5, 16, 'n'), tall(0, 13.6, '∫'), small(-2, -14, '0'), math(11, 0, 'x')];
    assert.deepEqual(await markdownOf(...integral), ['∫ⁿ₀ x']);
  });

  it('has a limit of two rows', async () => {
    const rows = [small(0, -12, 'i<m'), small(0, -19, 'j<m')];
    assert.deepEqual(await markdownOf(tall(2.75, 9.5, '∑'), ...rows, math(13, 0, 'x')), ['∑<sub>i<m j<m</sub> x']);
  });

  it('may be a word', async () => {
    const limit = [math(0, 0, 'lim'), small(2.25, -7, 'h→0'), math(18, 0, 'g(h) = 1')];
    assert.deepEqual(await markdownOf(...limit), ['lim <sub>h→0</sub> g(h) = 1']);
  });

  it('does not take the small type of its line for limits', async () =>
    assert.equal(
      await plainOf([put('Math', 8)(0, 0, 'a ='), tall(14, 8, '∑'), put('Math', 8)(21, 0, 'x')]),
      'a = ∑ x',
    ));
});

describe('a fraction', () => {
  it('is in its line, also in plain text', async () => {
    assert.equal(await plainOf(FRACTION), 'y = (a + b)/c + 1');
    assert.deepEqual(await markdownOf(...FRACTION), ['y = (a + b)/c + 1']);
  });

  it('keeps its places in the layout', async () =>
    assert.equal((await plainOf(FRACTION, { mode: 'layout' })).split('\n').filter(Boolean).length, 3));

  it('may hold a sum, and another fraction', async () => {
    const numerator = [tall(20, 15, '∑'), small(25, 4.5, 'i'), math(31, 7.5, 'x')];
    const denominator = [small(26.25, -3.5, '1'), bar(26.25, 29.75, -5), small(26.25, -11, '2')];
    const formula = [math(0, 0, 'm ='), ...numerator, bar(20, 36), ...denominator];
    assert.deepEqual(await markdownOf(...formula), ['m = (∑ᵢ x)/(1/2)']);
  });

  it('does not touch the number before it', async () => {
    const mixed = [math(0, 0, '3'), small(6, 4, '1'), bar(6, 9.5), small(6, -3.5, '2')];
    assert.equal(await plainOf(mixed), '3 1/2');
  });

  it('has brackets before a factor, and none before a word', async () => {
    const before = (after) => plainOf([small(0, 4, '1'), bar(0, 3.5), small(0, -3.5, 'n'), after]);
    assert.equal(await before(math(4.5, 0, '(x)')), '(1/n)(x)');
    assert.equal(await before(put('U', 10)(8, 0, 'of it')), '1/n of it');
  });

  it('is not a line between an operator and its limit', async () =>
    assert.doesNotMatch(
      await plainOf([math(0, 0, 's ='), tall(20, 9.5, '∑'), bar(20, 25, 0), small(20.75, -12, 'n')]),
      /\//,
    ));

  it('is not the rule between two rows of a table', async () => {
    const row = (y, left, right) => math(0, y, left) + math(40, y, right);
    assert.equal(await plainOf([row(7, 'ab', 'cd'), bar(0, 50), row(-7, 'ef', 'gh')]), 'ab cd\nef gh');
  });
});

describe('a root', () => {
  const root = (text) => [math(0, 0, 'r ='), math(20, 8, '√'), bar(25, 25 + 5 * text.length, 8.2), math(25, 0, text)];

  it('shows how far it reaches', async () => assert.deepEqual(await markdownOf(...root('a + b')), ['r = √(a + b)']));

  it('has no overbar', async () => assert.deepEqual(await markdownOf(...root('w')), ['r = √w']));
});

describe('tall brackets', () => {
  it('are in their line, with their exponent', async () => {
    const squared = [math(0, 0, 'z ='), tall(20, 14, '('), math(25, 0, 'x'), tall(30, 14, ')'), small(35, 12, '2')];
    assert.equal(await plainOf(squared), 'z = (x)²');
  });

  it('hold a matrix, and may be built of pieces', async () => {
    const left = [tall(20, 20, '\uf8eb'), tall(20, 2, '\uf8ed')];
    const right = [tall(50, 20, '\uf8f6'), tall(50, 2, '\uf8f8')];
    const cells = [math(27, 6, 'a'), math(42, 6, 'b'), math(27, -6, 'c'), math(42, -6, 'd')];
    assert.deepEqual(await markdownOf(math(0, 0, 'M ='), ...left, ...cells, ...right), ['M = (a, b; c, d)']);
  });

  it('hold a small matrix, whose cells stand close', async () => {
    const cells = [small(26, 3, 'a'), small(32.5, 3, '−b'), small(26, -3, 'c'), small(34, -3, 'd')];
    assert.equal(await plainOf([math(0, 0, 'M ='), tall(20, 8, '['), ...cells, tall(40, 8, ']')]), 'M = [a, −b; c, d]');
  });

  it('hold cases, without the number of the formula', async () => {
    const cases = [math(26, 7, '1'), math(41, 7, 'if x'), math(26, -7, '0'), math(41, -7, 'else')];
    const formula = [math(0, 0, 'f ='), tall(20, 17, '{'), ...cases, math(200, 0, '(4)')];
    assert.deepEqual(await markdownOf(...formula), ['f = {1, if x; 0, else (4)']);
  });
});

describe('scripts', () => {
  it('are not shuffled where one stands over the other', async () => {
    const formula = [math(0, 0, 'b'), small(5, 5, '(λ)'), small(5, -3, 'ij'), math(18, 0, '= 1, and more')];
    assert.deepEqual(await markdownOf(...formula), ['b<sup>(λ)</sup><sub>ij</sub> = 1, and more']);
  });

  it('keep a script of their own', async () =>
    assert.deepEqual(await markdownOf(math(0, 0, 'y = e'), small(25, 4, 'αz'), tiny(32, 7, '2')), [
      'y = e<sup>αz²</sup>',
    ]));

  it('are not the small type after a large bullet', async () =>
    assert.deepEqual(await markdownOf(show(72, 497, '*', 14), show(82, 501, 'Quite so', 9)), ['* Quite so']));

  it('are not the lines beside a large figure', async () => {
    const lines = [put('Math', 30)(0, 0, '7'), math(17, 18, 'days'), math(17, 0, 'left')];
    assert.doesNotMatch((await markdownOf(...lines)).join(), /<su[bp]>/);
  });
});

describe('the line of a formula', () => {
  it('has a slash in the sign that it negates', async () =>
    assert.equal(await plainOf([math(0, 0, 'i'), put('U', 10)(5, 0, '\u0338'), math(5, 0, '=j')]), 'i≠j'));

  it('has one sign where TeX builds it of two', async () => {
    assert.equal(await plainOf([math(0, 0, 'x'), math(9, 0, '/'), math(8, 0, '∈ R')]), 'x ∉ R');
    assert.equal(await plainOf([math(0, 0, 'x ↦'), math(10, 0, '→ y')]), 'x ↦ y');
    assert.equal(await plainOf([math(0, 0, 'x/=y')]), 'x/=y');
  });

  it('is a paragraph of its own where it is displayed', async () => {
    const lead = (y, text) => show(72, 500 + y, text, 11);
    const paragraphs = await markdownOf(
      lead(28, 'The law has the density'),
      math(0, 14, 'f = a + b + c + d + e'),
      math(0, 0, 'g = a + b + c + d + f'),
      lead(-14, 'where all of them are known.'),
    );
    assert.equal(paragraphs.length, 4);
  });

  it('is no running foot, although its number counts with the pages', async () => {
    const page = (n) => prose(30) + math(0, -440, 'y = ' + 'a + '.repeat(n) + 'b') + math(300, -440, `(${n})`);
    assert.deepEqual((await rolesOf([1, 2, 3].map(page), { fonts })).flat(), []);
  });

  it('keeps its thin spaces, although it has many gaps', async () => {
    const spaced = [...'a+b=c'].map((sign, i) => math(7.5 * i, 0, sign));
    assert.equal(await plainOf(spaced), 'a + b = c');
  });

  it('has no space after a slanted letter', async () =>
    assert.equal(await plainOf([math(0, 0, 'y = f'), math(27, 0, '(x)')]), 'y = f(x)'));

  it('is no item of a list', async () => assert.deepEqual(await markdownOf(math(0, 0, '· (a + b)')), ['· (a + b)']));

  it('takes turns with the short lines between formulas', async () => {
    const formula = (y) => math(50, y, 'a + b + c = d + e');
    const lead = (y, text) => show(72, 500 + y, text, 10);
    const turns = [lead(40, 'it may be written as'), formula(26), lead(14, 'and it then follows that'), formula(0)];
    assert.deepEqual((await plainOf(turns)).split(/\n+/), [
      'it may be written as',
      'a + b + c = d + e',
      'and it then follows that',
      'a + b + c = d + e',
    ]);
  });

  it("does not make a heading of a theorem's label", async () =>
    assert.equal(
      (await markdownOf(show(72, 530, 'Lemma 3.1.', 11, 'Bold'), ...SUM, prose(3, { y: 460 })))[0],
      '**Lemma 3.1.**',
    ));
});
